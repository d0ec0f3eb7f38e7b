import type { UnknownResult } from "@resultant/domain-abstractions/internal";
import type { PreparedJob } from "./add-job";
import {
  createClashFailure,
  createDroppedFailure,
  createQueueFailure,
  createReplacedFailure,
} from "./job-failures";
import type { FinishedJob } from "./job-format";
import type { JobWatcher } from "./job-watcher";

/**
 * Waits for the result of one `send`. That is usually the result of its own job. If BullMQ deduplicates the job, it
 * can be the result of the "kept job", which is the existing job with the same deduplication id.
 *
 * Create it before the job is added, so that it misses no event.
 */
export class ResultWaiter {
  readonly #jobId: string;
  readonly #keepLastIfActive: boolean;
  readonly #finishedEvent: Promise<FinishedJob>;
  #keptJob: { readonly id: string; readonly finishedEvent: Promise<FinishedJob> } | undefined;
  /** True once BullMQ has created our job. With `keepLastIfActive`, it does that when the active job finishes. */
  #wasAdded = false;
  /** True if the kept job had started before our job arrived. Its result then does not count for our job. */
  #keptJobStartedEarlier = false;

  constructor(
    private readonly job: PreparedJob,
    private readonly watcher: JobWatcher,
    private readonly signal: AbortSignal,
  ) {
    this.#jobId = job.options.jobId;
    this.#keepLastIfActive = !!job.options.deduplication?.keepLastIfActive;
    this.#finishedEvent = watcher.listenUntilFinished(this.#jobId, signal, job.name);
    if (!this.#keepLastIfActive) return;
    watcher.on(`added:${this.#jobId}`, signal, () => (this.#wasAdded = true));
    // `queue.add` returns the same whether BullMQ held our job or dropped it. Only the order of the events tells.
    watcher.on("deduplicated", signal, ({ jobId: keptId, deduplicatedJobId }) => {
      if (deduplicatedJobId !== this.#jobId) return;
      this.#keptJobStartedEarlier = true;
      watcher.on(`active:${keptId}`, signal, () => (this.#keptJobStartedEarlier = false));
    });
  }

  /** Starts to listen for the job that BullMQ kept instead of ours. */
  followKeptJob(id: string): void {
    this.#keptJob = { id, finishedEvent: this.watcher.listenUntilFinished(id, this.signal) };
  }

  async waitForResult(): Promise<UnknownResult> {
    // With a custom id, an older job that has the id may have finished long ago, and then no event will come.
    if (!this.#keptJob) return this.#waitForOwnJob({ pollImmediately: this.job.hasCustomId });

    const { id: keptId, finishedEvent } = this.#keptJob;
    const finished = await Promise.race([
      finishedEvent,
      this.watcher.pollUntilFinished(keptId, this.signal, { immediately: true }),
    ]);
    if (this.#keepLastIfActive) {
      // Now that the kept job has finished, BullMQ may have added ours.
      await this.watcher.flushEvents();
      if (this.#wasAdded || (await this.watcher.lookup.getFinishedJob(this.#jobId)) !== "missing")
        return this.#waitForOwnJob({ pollImmediately: true });
      // Our job was held but never added, so a later duplicate took its place.
      if (this.#keptJobStartedEarlier && finished) return createReplacedFailure(this.#jobId);
    }
    return finished ? this.#getResultOrClash(keptId, finished) : createDroppedFailure(this.#jobId, keptId);
  }

  async #waitForOwnJob({ pollImmediately }: { pollImmediately: boolean }): Promise<UnknownResult> {
    const id = this.#jobId;
    const finished = await Promise.race([
      this.#finishedEvent,
      this.watcher.pollUntilFinished(id, this.signal, { immediately: pollImmediately }),
    ]);
    return finished
      ? this.#getResultOrClash(id, finished)
      : createQueueFailure(`Job ${id} was removed before its result was read.`);
  }

  /** Returns the result of a finished job, or a `Job.Clash` failure if that job has another name than ours. */
  #getResultOrClash(id: string, { result, name = this.job.name }: FinishedJob): UnknownResult {
    return name === this.job.name ? result : createClashFailure(this.job.name, id, name);
  }
}
