import { Queue, QueueEvents, Worker } from "bullmq";
import {
  type AsyncResult,
  defineErrors,
  type DomainError,
  type RemoteErrorData,
  type RemoteFaultData,
  Result,
  type ValidationError,
} from "resultant";
import { createProcessor, createSender } from "resultant/bullmq";
import { type Behavior, type Context, createDispatcher, defineCommand, defineQuery } from "resultant/cqrs";
import type { SchemaError } from "resultant/validation";
import { z } from "zod";
import { type Banned, type EmailExists, find, type NotFound, save, typeOf, type User } from "./fixtures";

type Refused = DomainError<"Remote.Error", RemoteErrorData>;
type Unreachable = DomainError<"Remote.Unreachable", RemoteFaultData>;
type Always =
  | Banned
  | DomainError<"Error.Exception", undefined>
  | DomainError<"Remote.Malformed", RemoteFaultData>
  | Refused
  | Unreachable;

export const SlotErrors = defineErrors("Slot", {
  Taken: { category: "internal", description: (d: { until: Date }) => `Taken until ${d.until.toJSON()}` },
});
type Taken = DomainError<"Slot.Taken", { until: string }>;
declare const book: () => Result<{ at: Date; cancel(): void }, ReturnType<typeof SlotErrors.Taken>>;
declare const authorize: Behavior<Banned>;

interface Tree {
  name: string;
  children: readonly Tree[];
}

const dispatcher = createDispatcher({
  context: { jobId: undefined as string | undefined },
  behaviors: [authorize],
  handlers: {
    register: defineCommand({
      input: z.object({ name: z.string(), born: z.iso.datetime().transform((text) => new Date(text)) }),
      handle: ({ name }, { jobId }: Context<{ jobId: string | undefined }>) =>
        save({ id: jobId ?? "", name }),
    }),
    getUser: defineQuery({ handle: (id: string) => find(id) }),
    book: defineCommand({ handle: book }),
    bookAll: defineCommand({ handle: () => Result.collect([book()]).map(() => 1) }),
    sweep: defineCommand({ handle: () => Result.success() }),
    remind: defineCommand({ handle: (input: { at: Date }) => Result.success(input.at.getTime()) }),
    remindLoosely: defineCommand({
      handle: (input: { at: Date | string; note?: string }) => Result.success(input),
    }),
    count: defineCommand({ handle: (input: { ids: Set<string> } | bigint) => Result.success(typeof input) }),
    plant: defineCommand({ handle: (tree: Tree) => Result.success(tree.name) }),
  },
});

const connection = { host: "127.0.0.1", port: 1 };
const queue = new Queue("users", { connection });
export const sender = createSender<typeof dispatcher>(queue, new QueueEvents("users", { connection }));
declare const body: unknown;
declare const tree: Tree;

// The processor fits a Worker, and its context is checked against the dispatcher's.
new Worker("users", createProcessor(dispatcher), { connection });
new Worker("users", createProcessor(dispatcher, { context: (job) => ({ jobId: job.id }) }), { connection });
createProcessor(dispatcher, { context: async (job) => ({ jobId: job.id }) });
// @ts-expect-error a dependency of another type
createProcessor(dispatcher, { context: (job) => ({ jobId: job.attemptsMade }) });
// @ts-expect-error a dependency that the dispatcher does not have
createProcessor(dispatcher, { context: (job) => ({ jobID: job.id }) });

// A result has the errors of the handler, its schema, the behaviors and the queue.
typeOf(sender.send("getUser", "7")).is<AsyncResult<User, NotFound | Always>>();
typeOf(sender.send("register", { name: "Ada", born: "" }, { attempts: 2, signal: AbortSignal.abort() })).is<
  AsyncResult<number, EmailExists | ValidationError<SchemaError> | Always>
>();
typeOf(sender.send("sweep")).is<AsyncResult<void, Always>>();
typeOf(sender.enqueue("getUser", "7", { delay: 5 })).is<
  AsyncResult<{ jobId: string }, Refused | Unreachable>
>();

// Values and error data are as JSON delivers them, inside a list too.
typeOf(sender.send("book")).is<AsyncResult<{ at: string }, Taken | Always>>();
typeOf(sender.send("bookAll")).is<AsyncResult<number, ValidationError<Taken> | Always>>();

// An input must still be what the handler takes once it has been through JSON.
void sender.send("register", body);
void sender.send("sweep", undefined, { priority: 1 });
void sender.enqueue("sweep");
void sender.send("remindLoosely", { at: "2030-01-01" });
void sender.send("plant", tree);
// @ts-expect-error the handler would get a string
void sender.send("remind", { at: new Date() });
// @ts-expect-error the handler does not take a string
void sender.send("remind", { at: "2030-01-01" });
// @ts-expect-error the handler would get a string
void sender.enqueue("remind", { at: new Date() });
// @ts-expect-error a Set
void sender.send("count", { ids: new Set<string>() });
// @ts-expect-error a bigint
void sender.send("count", 1n);
// @ts-expect-error with no schema, nothing would check it
void sender.send("getUser", body);
// @ts-expect-error the input is missing
void sender.send("getUser");
// @ts-expect-error a field is missing
void sender.enqueue("register", { name: "Ada" });
// @ts-expect-error no such handler
void sender.send("regster", body);
// @ts-expect-error a context does not travel
void sender.send("getUser", "7", { context: {} });

void createSender<typeof dispatcher>(queue).enqueue("sweep");
// @ts-expect-error waiting needs QueueEvents
void createSender<typeof dispatcher>(queue).send("sweep");
