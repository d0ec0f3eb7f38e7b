import { deserialize } from "@resultant/domain-abstractions";
import { fanOut, onAbort, type Outcome } from "@resultant/domain-abstractions/internal";
import type { Queue, QueueEvents } from "bullmq";
import { within } from "./deadline";
import { jobFault, readReason, readReturnValue } from "./job-format";

/** What BullMQ's `isFinished` answers. */
const [MISSING, COMPLETED, FAILED] = [-1, 1, 2];

const PING = "resultant-ping";

/** BullMQ's types leave out the events of a single job, which `waitUntilFinished` listens to as well. */
interface JobEvents {
  on(event: string, listener: (args: never) => void): unknown;
  off(event: string, listener: (args: never) => void): unknown;
}

/**
 * Learns how jobs end. It stands in for `Job.waitUntilFinished`, which cannot be cancelled, begins to
 * listen too late for a job that removes itself, and adds a listener to the queue for every job.
 */
export class JobWatcher {
  #listening: Promise<void> | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly events: QueueEvents,
    private readonly patience: number,
  ) {}

  /** Resolves once no event can be missed. Until it has heard one, `QueueEvents` skips to the stream's end. */
  ready(): Promise<void> {
    return (this.#listening ??= this.#catchUp(true).catch((thrown: unknown) => {
      this.#listening = undefined;
      throw thrown;
    }));
  }

  /** The result of a job, from its event. It listens until `until` aborts. */
  listen(id: string, until: AbortSignal): Promise<Outcome> {
    return new Promise((resolve) => void onAbort(until, this.#onEnd(id, resolve)));
  }

  /** The result of a job, by asking now and then. This is what notices that Redis or the job is gone. */
  async poll(id: string, until: AbortSignal, atOnce: boolean): Promise<Outcome> {
    if (!atOnce) await pause(this.patience, until);
    for (;;) {
      const [state, text] = await stateOf(this.queue, id, this.patience);
      if (state === COMPLETED) return readReturnValue(text);
      if (state === FAILED) return readReason(text);
      if (state === MISSING) {
        // If it removed itself when it ended, its event is on the way, and wins.
        await this.#catchUp(false);
        return jobFault(`Job ${id} was removed before its result was read.`);
      }
      await pause(this.patience, until);
    }
  }

  readonly #onEnd = fanOut<string, Outcome>((id, end) => {
    const stops = [
      this.#on(`completed:${id}`, (args: { returnvalue: unknown }) => end(deserialize(args.returnvalue))),
      this.#on(`failed:${id}`, (args: { failedReason: string }) => end(readReason(args.failedReason))),
    ];
    return () => stops.forEach((stop) => stop());
  });

  #on(event: string, listener: (args: never) => void): () => void {
    const events = this.events as JobEvents;
    events.on(event, listener);
    return () => void events.off(event, listener);
  }

  /** Publishes an event and waits to hear it, which shows that every earlier one has been handed out. */
  async #catchUp(repeat: boolean): Promise<void> {
    const jobId = crypto.randomUUID();
    const done = new AbortController();
    // The limit is for trimming the stream, which is left to the queue.
    const ping = (): Promise<string> =>
      this.queue.getBackend().publishEvent({ event: PING, jobId }, Number.MAX_SAFE_INTEGER);
    const heard = new Promise<void>(
      (resolve) =>
        void onAbort(
          done.signal,
          this.#on(`${PING}:${jobId}`, () => resolve()),
        ),
    );
    const pingAgain = async (): Promise<void> => {
      for (let ms = 10; ; ms = Math.min(ms * 2, 250)) {
        await pause(ms, done.signal);
        await ping();
      }
    };
    try {
      await within(this.patience, ping());
      await within(this.patience, repeat ? Promise.race([heard, pingAgain()]) : heard, "QueueEvents");
    } finally {
      done.abort();
    }
  }
}

/** Asks Redis whether a job has ended, and for its return value or reason. */
export function stateOf(queue: Queue, id: string, patience: number): Promise<[state: number, text: string]> {
  return within(patience, queue.getBackend().isFinished(id, true)) as Promise<[number, string]>;
}

/** Resolves after `ms`, or never once `until` has aborted. Either way no timer is left. */
function pause(ms: number, until: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (until.aborted) return;
    const release = onAbort(until, () => clearTimeout(timer));
    const timer = setTimeout(() => resolve(release()), ms);
  });
}
