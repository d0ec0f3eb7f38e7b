import { type AsyncResult, RemoteErrors, Result } from "@resultant/domain-abstractions";
import {
  AsyncResultBase,
  onAbort,
  type UnknownResult,
  getSignal,
  runUntilAborted,
} from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument, describeThrown, throwOutOfRange } from "@resultant/errors/internal";
import type { Queue, QueueEvents } from "bullmq";
import { addJob, prepareJob } from "./add-job";
import { ConcurrencyLimiter, withDeadline } from "./call-limits";
import { JobLookup } from "./job-lookup";
import { JobWatcher } from "./job-watcher";
import { ResultWaiter } from "./result-waiter";
import type { AnyDispatcher, Sender, SendJobOptions } from "./sender-types";

/** The options of `createSender`. */
export interface SenderOptions {
  /**
   * How many milliseconds Redis may take to respond to one call. The default is 5,000. This does not limit how long
   * a job may take.
   */
  readonly unreachableAfter?: number | undefined;
}

/**
 * By default, Redis keeps only the last 10,000 events of a queue. If a large burst of jobs were added at once, their
 * results would be pushed out of the event stream before this process could read them.
 */
const MAX_CONCURRENT_ADDS = 200;

/** `setTimeout` supports only delays below this number of milliseconds. */
const TIMER_LIMIT_MS = 2 ** 31;

/**
 * Creates a sender, which sends requests to the workers of a queue. It needs only the type of their dispatcher.
 *
 * @example
 * const sender = createSender<typeof dispatcher>(queue, queueEvents);
 */
export function createSender<AppDispatcher extends AnyDispatcher>(
  queue: Queue,
  queueEvents: QueueEvents,
  options?: SenderOptions,
): Sender<AppDispatcher>;
/** Creates a sender without `QueueEvents`. It can enqueue jobs, but cannot wait for their results. */
export function createSender<AppDispatcher extends AnyDispatcher>(
  queue: Queue,
  queueEvents?: undefined,
  options?: SenderOptions,
): Pick<Sender<AppDispatcher>, "enqueue">;
export function createSender(
  queue: Queue,
  queueEvents?: QueueEvents,
  { unreachableAfter: timeoutMs = 5000 }: SenderOptions = {},
): object {
  if (typeof queue?.add !== "function" || typeof queue.getBackend !== "function")
    throwInvalidArgument("a Queue from BullMQ 6", queue);
  if (
    queueEvents !== undefined &&
    (typeof queueEvents?.run !== "function" || queueEvents.qualifiedName !== queue.qualifiedName)
  )
    throwInvalidArgument(
      `the QueueEvents of ${queue.qualifiedName}`,
      queueEvents?.qualifiedName ?? queueEvents,
    );
  if (typeof timeoutMs !== "number" || !(timeoutMs >= 1 && timeoutMs < TIMER_LIMIT_MS))
    throwOutOfRange(`1 to ${TIMER_LIMIT_MS - 1} milliseconds as unreachableAfter`, timeoutMs);
  const lookup = new JobLookup(queue, timeoutMs);
  const watcher = queueEvents && new JobWatcher(lookup, queueEvents);
  const addLimiter = new ConcurrencyLimiter(MAX_CONCURRENT_ADDS);

  function enqueue(name: string, input: unknown, options: SendJobOptions = {}): AsyncResult<unknown> {
    const callerSignal = getSignal(options);
    const job = prepareJob(queue, name, input, options);
    return runQueueOperation(callerSignal, async (signal) => {
      // Without this wait, BullMQ would add the job whenever Redis first comes up, long after the caller got a failure.
      await withDeadline(timeoutMs, queue.waitUntilReady());
      return addLimiter.run(() => addJob(job, lookup, signal));
    });
  }

  function send(name: string, input: unknown, options: SendJobOptions = {}): AsyncResult<unknown> {
    if (!watcher)
      throw new TypeError("To wait for a result, give createSender the QueueEvents of the queue.");
    const callerSignal = getSignal(options);
    const job = prepareJob(queue, name, input, options);
    return runQueueOperation(callerSignal, async (signal) => {
      await watcher.waitUntilReady();
      signal.throwIfAborted();
      const waiter = new ResultWaiter(job, watcher, signal);
      const added = await addLimiter.run(() =>
        addJob(job, lookup, signal, (keptId) => waiter.followKeptJob(keptId)),
      );
      if (added.isFailure) return added;
      signal.throwIfAborted();
      return waiter.waitForResult();
    });
  }

  return Object.freeze({ send, enqueue });
}

/**
 * Runs `operation`, and turns any exception from it into a `Remote.Unreachable` failure. The signal that it receives
 * aborts when the caller aborts, and also when the operation has ended, which removes its listeners and timers.
 */
function runQueueOperation(
  callerSignal: AbortSignal | undefined,
  operation: (signal: AbortSignal) => Promise<UnknownResult>,
): AsyncResult<unknown> {
  async function run(): Promise<UnknownResult> {
    callerSignal?.throwIfAborted();
    const controller = new AbortController();
    const stopListening = onAbort(callerSignal, () => controller.abort());
    try {
      return await runUntilAborted(controller.signal, () => operation(controller.signal));
    } catch (thrown) {
      callerSignal?.throwIfAborted();
      return Result.failure(RemoteErrors.Unreachable({ reason: describeThrown(thrown) }).withCause(thrown));
    } finally {
      stopListening();
      controller.abort("over");
    }
  }
  return new AsyncResultBase(run());
}
