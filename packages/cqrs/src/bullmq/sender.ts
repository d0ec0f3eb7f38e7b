import { type AsyncResult, RemoteErrors, Result } from "@resultant/domain-abstractions";
import {
  AsyncResultBase,
  onAbort,
  type Outcome,
  signalOf,
  untilAborted,
} from "@resultant/domain-abstractions/internal";
import { expected, messageOf, outOfRange, withoutUndefined } from "@resultant/errors/internal";
import type { JobsOptions, Queue, QueueEvents } from "bullmq";
import { Silence, within } from "./deadline";
import { jobFault, writeData } from "./job-format";
import { JobWatcher, stateOf } from "./job-watcher";
import type { Sender, SendJobOptions, TypedDispatcher } from "./sender-types";
import { Turns } from "./turns";

/** The options of `createSender`. */
export interface SenderOptions {
  /** How many milliseconds Redis may take to answer one call. By default 5,000. A job may take any time. */
  readonly unreachableAfter?: number | undefined;
}

/** BullMQ's own default is a single attempt. */
const RETRIES: JobsOptions = { attempts: 5, backoff: { type: "exponential", delay: 1000, jitter: 0.5 } };

/**
 * Redis keeps a queue's last 10,000 events by default. A burst that is added in one go pushes results out of
 * them before this process gets to read any.
 */
const ADDS_AT_ONCE = 200;

/** A job that is ready to be added. */
interface Order {
  readonly name: string;
  readonly data: object;
  readonly options: JobsOptions & { jobId: string };
}

/**
 * Sends requests to the workers of a queue. It needs only the type of their dispatcher.
 *
 * @example
 * const sender = createSender<typeof dispatcher>(queue, queueEvents);
 */
export function createSender<D extends TypedDispatcher>(
  queue: Queue,
  queueEvents: QueueEvents,
  options?: SenderOptions,
): Sender<D>;
/** Without `QueueEvents`, a sender can enqueue, but cannot wait for a result. */
export function createSender<D extends TypedDispatcher>(
  queue: Queue,
  queueEvents?: undefined,
  options?: SenderOptions,
): Pick<Sender<D>, "enqueue">;
export function createSender(
  queue: Queue,
  queueEvents?: QueueEvents,
  { unreachableAfter: patience = 5000 }: SenderOptions = {},
): object {
  if (typeof queue?.add !== "function" || typeof queue.getBackend !== "function")
    expected("a Queue of BullMQ 6", queue);
  if (
    queueEvents !== undefined &&
    (typeof queueEvents?.run !== "function" || queueEvents.qualifiedName !== queue.qualifiedName)
  )
    expected(`the QueueEvents of ${queue.qualifiedName}`, queueEvents?.qualifiedName ?? queueEvents);
  if (typeof patience !== "number" || !(patience >= 1 && patience < 2 ** 31))
    outOfRange(`1 to ${2 ** 31 - 1} milliseconds as unreachableAfter`, patience);
  const watcher = queueEvents && new JobWatcher(queue, queueEvents, patience);
  const turns = new Turns(ADDS_AT_ONCE);

  function toOrder(name: string, input: unknown, given: SendJobOptions): Order {
    if (typeof name !== "string") expected("the name of a handler", name);
    const options = {
      ...RETRIES,
      ...withoutUndefined<JobsOptions>(queue.defaultJobOptions),
      ...withoutUndefined<SendJobOptions>({ ...given, signal: undefined }),
      // With the id known beforehand, the wait can begin before the job exists.
      jobId: given.jobId || crypto.randomUUID(),
    };
    return { name, data: writeData(input), options };
  }

  /** Gives the job's id, which is another job's if this one was deduplicated. */
  async function add({ name, data, options }: Order, until: AbortSignal): Promise<Result<{ jobId: string }>> {
    until.throwIfAborted();
    try {
      const job = await within(patience, queue.add(name, data, options));
      return Result.success({ jobId: job.id! });
    } catch (thrown) {
      if (thrown instanceof Silence) throw thrown;
      // A lost connection and a refusal are both plain errors. Only after a refusal does Redis still answer.
      await stateOf(queue, options.jobId, patience);
      return jobFault(`The queue refused the job. ${messageOf(thrown)}`, thrown);
    }
  }

  function enqueue(name: string, input: unknown, options: SendJobOptions = {}): AsyncResult<unknown> {
    const signal = signalOf(options);
    const order = toOrder(name, input, options);
    return call(signal, async (until) => {
      // Else BullMQ would add the job whenever Redis first comes up, long after the caller was told no.
      await within(patience, queue.waitUntilReady());
      return turns.take(() => add(order, until));
    });
  }

  function send(name: string, input: unknown, options: SendJobOptions = {}): AsyncResult<unknown> {
    if (!watcher)
      throw new TypeError("To wait for a result, give createSender the QueueEvents of the queue.");
    const signal = signalOf(options);
    const order = toOrder(name, input, options);
    return call(signal, async (until) => {
      await watcher.ready();
      until.throwIfAborted();
      let heard = watcher.listen(order.options.jobId, until);
      const added = await turns.take(() => add(order, until));
      if (added.isFailure) return added;
      until.throwIfAborted();
      const { jobId } = added.value;
      const isDuplicate = jobId !== order.options.jobId;
      if (isDuplicate) heard = watcher.listen(jobId, until);
      // An older job with this id may have ended long ago.
      return Promise.race([heard, watcher.poll(jobId, until, isDuplicate || !!options.jobId)]);
    });
  }

  return Object.freeze({ send, enqueue });
}

/** Runs `work`, where any exception means that Redis is out of reach. `until` aborts when the call is over. */
function call(
  signal: AbortSignal | undefined,
  work: (until: AbortSignal) => Promise<Outcome>,
): AsyncResult<unknown> {
  async function run(): Promise<Outcome> {
    signal?.throwIfAborted();
    const over = new AbortController();
    const release = onAbort(signal, () => over.abort());
    try {
      return await untilAborted(over.signal, () => work(over.signal));
    } catch (thrown) {
      signal?.throwIfAborted();
      return Result.failure(RemoteErrors.Unreachable({ reason: messageOf(thrown) }).withCause(thrown));
    } finally {
      release();
      over.abort("over");
    }
  }
  return new AsyncResultBase(run());
}
