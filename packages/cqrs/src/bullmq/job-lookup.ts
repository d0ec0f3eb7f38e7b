import type { Queue } from "bullmq";
import { withDeadline } from "./call-limits";
import { decodeFailedReason, decodeReturnValue, type FinishedJob } from "./job-format";

// The states that BullMQ's `isFinished` returns.
const MISSING = -1;
const COMPLETED = 1;
const FAILED = 2;

/** Looks up single jobs in Redis. Each method rejects if Redis takes longer than `timeoutMs` to respond. */
export class JobLookup {
  constructor(
    readonly queue: Queue,
    readonly timeoutMs: number,
  ) {}

  /** Returns the finished job, or the reason why there is none. */
  async getFinishedJob(id: string): Promise<FinishedJob | "missing" | "unfinished"> {
    const response = this.queue.getBackend().isFinished(id, true);
    const [state, stored] = (await withDeadline(this.timeoutMs, response)) as [number, string];
    if (state === COMPLETED) return decodeReturnValue(stored);
    if (state === FAILED) return decodeFailedReason(stored);
    return state === MISSING ? "missing" : "unfinished";
  }

  /** Returns the name of the job with this id, or `undefined` if there is no such job. */
  async getJobName(id: string): Promise<string | undefined> {
    return (await withDeadline(this.timeoutMs, this.queue.getBackend().getJobData(id)))?.name;
  }

  async isWaitingToStart(id: string): Promise<boolean> {
    const state = await withDeadline(this.timeoutMs, this.queue.getJobState(id));
    return !["active", "completed", "failed", "unknown"].includes(state);
  }
}
