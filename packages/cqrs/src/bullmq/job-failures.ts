// The failures that a sender returns when it has no result from a job's handler, and will never get one.

import { type Failure, RemoteErrors, Result } from "@resultant/domain-abstractions";
import { describeValue } from "@resultant/errors/internal";

/** Creates the failure for a problem in the queue itself, such as a job that was rejected, stalled or removed. */
export function createQueueFailure(description: string, cause?: unknown): Failure {
  return Result.failure(RemoteErrors.Error({ status: 500, description }).withCause(cause));
}

/** Creates the failure for a job that was not added, because a job with another name has its id or deduplication id. */
export const createClashFailure = (name: string, existingId: string, existingName: string): Failure =>
  createNeverRanFailure(
    "Job.Clash",
    `${describeValue(name)} was not added: it has the jobId or deduplication id of job ${existingId}, which is ${describeValue(existingName)}. Give each request an id of its own.`,
  );

/** Creates the failure for a job that a later job replaced, as in a debounce. */
export const createReplacedFailure = (id: string): Failure =>
  createNeverRanFailure(
    "Job.Replaced",
    `Job ${id} never ran: a later one with its deduplication id took its place.`,
  );

/** Creates the failure for a duplicate of the job `keptId`, as in a throttle, when that job has been removed. */
export const createDroppedFailure = (id: string, keptId: string): Failure =>
  createNeverRanFailure(
    "Job.Dropped",
    `Job ${id} never ran: it is a duplicate of job ${keptId}, whose result is gone.`,
  );

const createNeverRanFailure = (code: string, description: string): Failure =>
  Result.failure(RemoteErrors.Error({ status: 409, code, description }));
