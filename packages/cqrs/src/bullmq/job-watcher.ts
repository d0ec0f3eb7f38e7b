import { shareSubscriptions, onAbort } from "@resultant/domain-abstractions/internal";
import type { QueueEvents } from "bullmq";
import { withDeadline } from "./call-limits";
import { createReplacedFailure } from "./job-failures";
import { decodeFailedReason, decodeResult, type FinishedJob } from "./job-format";
import type { JobLookup } from "./job-lookup";

const PING_EVENT = "resultant-ping";

/**
 * `QueueEvents` also emits events for a single job, such as `completed:<id>`. BullMQ's own `waitUntilFinished` uses
 * them, but its types leave them out.
 */
interface JobEventEmitter {
  on(event: string, listener: (args: JobEventArgs) => void): unknown;
  off(event: string, listener: (args: JobEventArgs) => void): unknown;
}

/** The fields that we read from events. Each kind of event has only some of them. */
interface JobEventArgs {
  readonly jobId: string;
  readonly returnvalue: unknown;
  readonly failedReason: string;
  readonly deduplicatedJobId: string;
}

/**
 * Waits for jobs to finish. It replaces `Job.waitUntilFinished`, which cannot be cancelled, starts listening too late
 * for a job that removes itself, and adds a listener to the queue for every job.
 */
export class JobWatcher {
  #ready: Promise<void> | undefined;

  constructor(
    readonly lookup: JobLookup,
    private readonly queueEvents: QueueEvents,
  ) {}

  /**
   * Resolves once no event can be missed. Until `QueueEvents` has received its first event, it skips to the end of
   * the stream, so it can miss a ping too, and the ping must be repeated.
   */
  waitUntilReady(): Promise<void> {
    return (this.#ready ??= this.flushEvents({ repeatPing: true }).catch((thrown: unknown) => {
      this.#ready = undefined;
      throw thrown;
    }));
  }

  /**
   * Listens to an event until `signal` aborts. It subscribes synchronously, so a listener that is added from inside
   * another listener misses no later event.
   */
  on(event: string, signal: AbortSignal, listener: (args: JobEventArgs) => void): void {
    if (signal.aborted) return;
    const unsubscribe = this.#subscribe(event, listener);
    onAbort(signal, unsubscribe);
  }

  /** All listeners to one event share a single listener on `QueueEvents`, so that Node does not warn of a leak. */
  readonly #subscribe = shareSubscriptions<string, JobEventArgs>((event, listener) => {
    const emitter = this.queueEvents as JobEventEmitter;
    emitter.on(event, listener);
    return () => void emitter.off(event, listener);
  });

  /**
   * Resolves when an event shows that the job has finished. If `expectedName` is given, it ignores a job that has the
   * same id but another name.
   */
  listenUntilFinished(id: string, signal: AbortSignal, expectedName?: string): Promise<FinishedJob> {
    return new Promise((resolve) => {
      const onFinished = (job: FinishedJob): void => {
        if (expectedName === undefined || (job.name ?? expectedName) === expectedName) resolve(job);
      };
      this.on(`completed:${id}`, signal, ({ returnvalue }) => onFinished(decodeResult(returnvalue)));
      this.on(`failed:${id}`, signal, ({ failedReason }) => onFinished(decodeFailedReason(failedReason)));
      // To debounce, BullMQ removes the delayed job, and then emits a `deduplicated` event with that job's id.
      this.on(`removed:${id}`, signal, () =>
        this.on("deduplicated", signal, ({ deduplicatedJobId }) => {
          if (deduplicatedJobId === id) onFinished({ result: createReplacedFailure(id) });
        }),
      );
    });
  }

  /**
   * Polls Redis until the job has finished. Unlike listening, this notices when Redis is unreachable (it rejects) and
   * when the job no longer exists (it resolves to `undefined`).
   */
  async pollUntilFinished(
    id: string,
    signal: AbortSignal,
    { immediately }: { immediately: boolean },
  ): Promise<FinishedJob | undefined> {
    if (!immediately) await sleep(this.lookup.timeoutMs, signal);
    for (;;) {
      const job = await this.lookup.getFinishedJob(id);
      if (job === "missing") {
        // The job may have removed itself when it finished. Then its event is on the way, and must arrive first.
        await this.flushEvents();
        return undefined;
      }
      if (job !== "unfinished") return job;
      await sleep(this.lookup.timeoutMs, signal);
    }
  }

  /**
   * Resolves once every earlier event has been delivered. To know that, it publishes a ping and waits to
   * receive it.
   */
  async flushEvents({ repeatPing = false }: { repeatPing?: boolean } = {}): Promise<void> {
    const { queue, timeoutMs } = this.lookup;
    const pingId = crypto.randomUUID();
    const cleanup = new AbortController();
    // The second argument is the length to trim the stream to. Trimming is left to the queue.
    const sendPing = (): Promise<string> =>
      queue.getBackend().publishEvent({ event: PING_EVENT, jobId: pingId }, Number.MAX_SAFE_INTEGER);
    const pingReceived = new Promise<void>((resolve) =>
      this.on(`${PING_EVENT}:${pingId}`, cleanup.signal, () => resolve()),
    );
    const keepPinging = async (): Promise<void> => {
      for (let delayMs = 10; ; delayMs = Math.min(delayMs * 2, 250)) {
        await sleep(delayMs, cleanup.signal);
        await sendPing();
      }
    };
    try {
      await withDeadline(timeoutMs, sendPing());
      const received = repeatPing ? Promise.race([pingReceived, keepPinging()]) : pingReceived;
      await withDeadline(timeoutMs, received, "QueueEvents");
    } finally {
      cleanup.abort();
    }
  }
}

/**
 * Resolves after `ms`. If `signal` aborts first, it clears the timer and never settles, which stops the
 * caller's loop.
 */
function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return;
    const stopListening = onAbort(signal, () => clearTimeout(timer));
    const timer = setTimeout(() => {
      stopListening();
      resolve();
    }, ms);
  });
}
