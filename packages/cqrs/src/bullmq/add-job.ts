import { Result } from "@resultant/domain-abstractions";
import { throwInvalidArgument, describeThrown, withoutUndefined } from "@resultant/errors/internal";
import type { JobsOptions, Queue } from "bullmq";
import { NoResponseError, withDeadline } from "./call-limits";
import { createClashFailure, createQueueFailure } from "./job-failures";
import { encodeJobData } from "./job-format";
import type { JobLookup } from "./job-lookup";
import type { SendJobOptions } from "./sender-types";

/** Without these options, BullMQ would make only one attempt. */
const DEFAULT_RETRY_OPTIONS: JobsOptions = {
  attempts: 5,
  backoff: { type: "exponential", delay: 1000, jitter: 0.5 },
};

/** A job that is ready to be added to the queue. */
export interface PreparedJob {
  readonly name: string;
  readonly data: object;
  readonly options: JobsOptions & { jobId: string };
  /** True if the caller chose the id. An older job may then have the same id. */
  readonly hasCustomId: boolean;
}

export function prepareJob(
  queue: Queue,
  name: string,
  input: unknown,
  sendOptions: SendJobOptions,
): PreparedJob {
  if (typeof name !== "string") throwInvalidArgument("the name of a handler", name);
  const options = {
    ...DEFAULT_RETRY_OPTIONS,
    ...withoutUndefined<JobsOptions>(queue.defaultJobOptions),
    ...withoutUndefined<SendJobOptions>({ ...sendOptions, signal: undefined }),
    // The id is chosen here, so that `send` can listen for the job's events before the job exists.
    jobId: sendOptions.jobId || crypto.randomUUID(),
  };
  return { name, data: encodeJobData(input), options, hasCustomId: !!sendOptions.jobId };
}

/** The id of the added job. If the job was deduplicated, this is the id of the job that BullMQ kept instead. */
type AddJobResult = Result<{ jobId: string }>;

/**
 * Adds a job to the queue. BullMQ treats any job with the same id or deduplication id as the same job, so this
 * returns a `Job.Clash` failure if the existing job has another name. If the job is deduplicated, `onDeduplicated` is
 * called with the id of the kept job as soon as that id is known.
 */
export async function addJob(
  job: PreparedJob,
  lookup: JobLookup,
  signal: AbortSignal,
  onDeduplicated?: (keptId: string) => void,
): Promise<AddJobResult> {
  const { name, options, hasCustomId } = job;
  signal.throwIfAborted();
  if (hasCustomId) {
    // The name is also checked before adding, because the existing job may finish and remove itself right afterwards.
    const existingName = (await lookup.getJobName(options.jobId)) ?? name;
    if (existingName !== name) return createClashFailure(name, options.jobId, existingName);
    signal.throwIfAborted();
  }

  const added = await callQueueAdd(job, lookup);
  if (added.isFailure) return added;
  const { jobId } = added.value;
  const isDuplicate = jobId !== options.jobId;
  if (!isDuplicate && !hasCustomId) return added;
  if (isDuplicate) onDeduplicated?.(jobId);

  const existingName = (await lookup.getJobName(jobId)) ?? name;
  if (existingName === name) return added;
  // With `keepLastIfActive`, BullMQ holds the duplicate of an active job, and runs it when that job has finished.
  const willRunNext =
    isDuplicate && options.deduplication?.keepLastIfActive && !(await lookup.isWaitingToStart(jobId));
  return willRunNext ? added : createClashFailure(name, jobId, existingName);
}

/** Returns a failure if the queue rejects the job, and throws if Redis is unreachable. */
async function callQueueAdd({ name, data, options }: PreparedJob, lookup: JobLookup): Promise<AddJobResult> {
  try {
    const job = await withDeadline(lookup.timeoutMs, lookup.queue.add(name, data, options));
    return Result.success({ jobId: job.id! });
  } catch (thrown) {
    if (thrown instanceof NoResponseError) throw thrown;
    // BullMQ throws a plain error both for a lost connection and for a rejected job. This lookup tells them apart,
    // because it throws too if the connection is lost.
    await lookup.getFinishedJob(options.jobId);
    return createQueueFailure(`The queue refused the job. ${describeThrown(thrown)}`, thrown);
  }
}
