// Handlers, behaviors and a dispatcher that are exported with inferred types: each must be nameable.

import { defineErrors, Result, timeout } from "resultant";
import {
  type Behavior,
  type Context,
  createDispatcher,
  defineCommand,
  defineQuery,
  logError,
  logging,
  tracing,
  transactional,
  TransactionErrors,
} from "resultant/cqrs";
import { greaterThan, rule } from "resultant/validation";

export const OrderErrors = defineErrors("Order", { Closed: { description: "Closed" } });

declare const schema: {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => { readonly value: { min: number; max: number } };
    readonly types?: {
      readonly input: { min: string; max: string };
      readonly output: { min: number; max: number };
    };
  };
};
declare const tracer: Parameters<typeof tracing>[0];
declare function run(work: (transaction: { id: number }) => Promise<unknown>): Promise<void>;

export const count = defineQuery({ handle: () => Result.success(1) });
export const place = defineCommand({
  input: schema,
  rules: [greaterThan("max", "min"), rule(["max"], ({ max }) => max < 10, OrderErrors.Closed)],
  validate: ({ min }) => Result.create(min > 0, OrderErrors.Closed),
  before: async () => {},
  handle: (_, context: Context<{ transaction: { id: number } }, { count: typeof count }>) =>
    context.send("count"),
  after: (result) => result.status,
});
export class Close {
  async handle(id: string, { user }: Context<{ user: string }>) {
    return Result.create(id === user, () => logError(console, OrderErrors.Closed));
  }
}

const limit: Behavior = (_, next) => next();
export const behaviors = [logging(console), tracing(tracer), transactional(run), limit] as const;
export const dispatcher = createDispatcher({
  handlers: {
    count,
    place,
    close: new Close(),
    inline: { handle: (n: number): Result<number, never> => Result.success(n) },
  },
  context: { user: "guest" },
  behaviors: [...behaviors, (_, next) => timeout((signal) => next({ signal }), 100)],
});

export const { send, names } = dispatcher;
export const { handle, after, kind } = place;
export const placed = send("place", { min: "1", max: "2" });
export const errors = placed.then((result) => result.errors);
export const sender = (context: Context<unknown, { place: typeof place }>) => context.send;
export const passOn = (...[request, next]: Parameters<Behavior>) =>
  [request, request.kind, next, next()] as const;
export const withRepositories = transactional(run, (transaction) => ({ orders: [transaction] }));
export const again = { createDispatcher, defineCommand, tracing, transactional, TransactionErrors };
