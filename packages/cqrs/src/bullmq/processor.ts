import { Result, type SerializedResult } from "@resultant/domain-abstractions";
import type { Awaitable, Outcome } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { expected, isDomainError, messageOf, nameOf } from "@resultant/errors/internal";
import { type Job, type Processor, UnrecoverableError } from "bullmq";
import type { Dispatcher } from "../dispatcher";
import type { SendOptions } from "../dispatcher-types";
import { headline, readInput, writeReason, writeResult } from "./job-format";

/** The options of `createProcessor`. */
export interface ProcessorOptions<Dependencies = unknown> {
  /** Dependencies for one job alone, such as its id. They replace the dispatcher's of the same name. */
  readonly context?: ((job: Job<unknown>) => Awaitable<Partial<Dependencies>>) | undefined;
}

interface AnyDispatcher {
  readonly names: readonly string[];
  send(name: string, input: unknown, options: SendOptions<object>): PromiseLike<Outcome>;
}

/** What a handler throws to steer its job. BullMQ, too, knows these by name. */
const STEERING = ["DelayedError", "RateLimitError", "WaitingError", "WaitingChildrenError"];

/**
 * Makes the processor of a BullMQ `Worker`. A transient failure or an exception fails the attempt, so that
 * BullMQ retries it. Any other result, a business failure included, completes the job.
 *
 * @example
 * new Worker("users", createProcessor(dispatcher), { connection });
 */
export function createProcessor<Handlers, Added extends DomainError, Dependencies>(
  dispatcher: Dispatcher<Handlers, Added, Dependencies>,
  options?: ProcessorOptions<NoInfer<Dependencies>>,
): Processor<unknown, SerializedResult>;
export function createProcessor(
  given: object,
  { context }: ProcessorOptions<object> = {},
): Processor<unknown, SerializedResult> {
  const dispatcher = given as AnyDispatcher;
  if (typeof dispatcher?.send !== "function" || !Array.isArray(dispatcher.names))
    expected("a dispatcher from createDispatcher", given);
  if (context !== undefined && typeof context !== "function")
    expected("a function from the job to dependencies as context", context);

  function inputOf({ name, data }: Job<unknown>): unknown {
    if (!dispatcher.names.includes(name))
      throw new UnrecoverableError(
        `No handler is named ${nameOf(name)}. This worker has: ${dispatcher.names.join(", ")}.`,
      );
    try {
      return readInput(data);
    } catch (thrown) {
      throw new UnrecoverableError(messageOf(thrown));
    }
  }

  async function run(job: Job<unknown>, signal: AbortSignal | undefined): Promise<Outcome> {
    const input = inputOf(job);
    try {
      return await dispatcher.send(job.name, input, { signal, context: await context?.(job) });
    } catch (thrown) {
      // The worker cancelled the job, or `context` threw. Either way the command is still to be done.
      return Result.failure(DomainError.fromException(thrown));
    }
  }

  // BullMQ makes a signal only for a processor that declares three parameters.
  return async (job, _token, signal) => {
    const result = await run(job, signal);
    const written = writeResult(job.name, result);
    if (result.isSuccess) return written;
    const exception = exceptionBehind(result.error);
    if (!exception && !result.error.transient) return written;

    const thrown = exception?.cause instanceof Error ? exception.cause : undefined;
    if (thrown && STEERING.includes(thrown.name)) throw thrown;
    const error = new (thrown?.name === "UnrecoverableError" ? UnrecoverableError : Error)(
      writeReason(written),
    );
    // BullMQ keeps the stack of every attempt. The handler's tells more than ours, and has no JSON in it.
    const { stack } = Object((exception ?? result.error).cause) as { stack?: unknown };
    error.stack = headline(written) + (typeof stack === "string" ? `\nCaused by: ${stack}` : "");
    throw error;
  };
}

/** The captured exception that `error` is, or that rolled its transaction back. */
function exceptionBehind(error: DomainError): DomainError | undefined {
  if (error.code === "Error.Exception") return error;
  return error.code === "Transaction.RolledBack" && isDomainError(error.cause)
    ? exceptionBehind(error.cause)
    : undefined;
}
