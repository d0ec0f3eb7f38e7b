import { Result, type SerializedResult } from "@resultant/domain-abstractions";
import type { Awaitable, UnknownResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { throwInvalidArgument, describeThrown, describeValue } from "@resultant/errors/internal";
import { type Job, type Processor, UnrecoverableError } from "bullmq";
import { type InternalSendOptions, ON_THROWN } from "../context";
import type { Dispatcher } from "../dispatcher";
import type { SendOptions } from "../dispatcher-types";
import { decodeJobData, encodeResult } from "./job-format";
import { applyRetryPolicy, postponesJob } from "./retry-policy";

/** The options of `createProcessor`. */
export interface ProcessorOptions<Dependencies = unknown> {
  /** Returns dependencies for one job only, such as its id. They override those of the dispatcher. */
  readonly context?: ((job: Job<unknown>) => Awaitable<Partial<Dependencies>>) | undefined;
}

interface UntypedDispatcher {
  readonly names: readonly string[];
  send(
    name: string,
    input: unknown,
    options: SendOptions<object> & InternalSendOptions,
  ): PromiseLike<UnknownResult>;
}

/**
 * Creates the processor for a BullMQ `Worker`, which sends each job to the dispatcher. A transient failure or an
 * exception fails the attempt, so BullMQ retries the job. Any other result completes the job, even a business failure.
 * But if the job is a child in a flow and has an option such as `failParentOnFailure`, a business failure fails it.
 *
 * @example
 * new Worker("users", createProcessor(dispatcher), { connection });
 */
export function createProcessor<Handlers, BehaviorErrors extends DomainError, Dependencies>(
  dispatcher: Dispatcher<Handlers, BehaviorErrors, Dependencies>,
  options?: ProcessorOptions<NoInfer<Dependencies>>,
): Processor<unknown, SerializedResult>;
export function createProcessor(
  uncheckedDispatcher: object,
  { context }: ProcessorOptions<object> = {},
): Processor<unknown, SerializedResult> {
  const dispatcher = uncheckedDispatcher as UntypedDispatcher;
  if (typeof dispatcher?.send !== "function" || !Array.isArray(dispatcher.names))
    throwInvalidArgument("a dispatcher from createDispatcher", dispatcher);
  if (context !== undefined && typeof context !== "function")
    throwInvalidArgument("a function that takes the job and returns dependencies as context", context);

  /** Returns the job's input. An unknown name or malformed data fails the job without a retry. */
  function readJobInput({ name, data }: Job<unknown>): unknown {
    if (!dispatcher.names.includes(name))
      throw new UnrecoverableError(
        `No handler is named ${describeValue(name)}. This worker has: ${dispatcher.names.join(", ")}.`,
      );
    try {
      return decodeJobData(data);
    } catch (thrown) {
      throw new UnrecoverableError(describeThrown(thrown));
    }
  }

  async function dispatchJob(job: Job<unknown>, signal: AbortSignal | undefined): Promise<UnknownResult> {
    const input = readJobInput(job);
    // A postponed job has no result yet, so behaviors and hooks must see it as a cancelled request.
    const postponement = new AbortController();
    try {
      return await dispatcher.send(job.name, input, {
        signal: signal ? AbortSignal.any([signal, postponement.signal]) : postponement.signal,
        context: await context?.(job),
        [ON_THROWN]: (thrown) => {
          if (postponesJob(thrown)) postponement.abort(thrown);
        },
      });
    } catch (thrown) {
      // The job was cancelled or postponed, or `context` threw. In each case the command still has to run.
      return Result.failure(DomainError.fromException(postponement.signal.reason ?? thrown));
    }
  }

  // BullMQ creates a signal only for a processor that declares three parameters.
  return async (job, _token, signal) => {
    const result = await dispatchJob(job, signal);
    const serialized = encodeResult(job.name, result);
    if (result.isFailure) {
      const exception = applyRetryPolicy(job, result.error, serialized);
      if (exception) throw exception;
    }
    return serialized;
  };
}
