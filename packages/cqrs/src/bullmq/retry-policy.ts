// Decides what a failure means for its job: the job is completed, retried, failed permanently or postponed.

import type { SerializedResult } from "@resultant/domain-abstractions";
import { findRootException, isCommitUnknown } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { isDomainError } from "@resultant/errors/internal";
import {
  Backoffs,
  DelayedError,
  type Job,
  RATE_LIMIT_ERROR,
  UnrecoverableError,
  WaitingChildrenError,
  WaitingError,
} from "bullmq";
import { encodeFailedReason, summarizeFailure } from "./job-format";

/** Returns true for the exceptions that a handler throws to postpone its job. BullMQ's worker makes the same checks. */
export const postponesJob = (thrown: unknown): boolean =>
  (thrown as Error | null | undefined)?.message === RATE_LIMIT_ERROR ||
  [DelayedError, WaitingError, WaitingChildrenError].some((errorClass) => isBullMqError(thrown, errorClass));

/** Also compares the name, to recognize an error from another installed copy of BullMQ. */
const isBullMqError = (thrown: unknown, errorClass: new () => Error): boolean =>
  thrown instanceof errorClass || (thrown as Error | null | undefined)?.name === errorClass.name;

/**
 * Returns the exception that the processor must throw for a failure, or `undefined` if the failure completes the job.
 * If the job will be retried and the error has a `retryAfter`, this also lengthens the job's backoff.
 */
export function applyRetryPolicy(
  job: Job<unknown>,
  error: DomainError,
  serialized: SerializedResult,
): Error | undefined {
  const thrown = findRootException(error);
  if (postponesJob(thrown)) return thrown as Error;
  const maySucceedLater = error.transient || isCausedByException(error);
  if (!maySucceedLater && !hasParentFailureOption(job)) return undefined;

  // A job whose commit got no answer may have stored its writes, so it fails permanently.
  const shouldRetry =
    maySucceedLater && !isCommitUnknown(error) && !isBullMqError(thrown, UnrecoverableError);
  if (shouldRetry && error.retryAfter) setMinimumBackoff(job, Math.ceil(error.retryAfter * 1000));
  const failedReason = encodeFailedReason(serialized);
  const exception = shouldRetry ? new Error(failedReason) : new UnrecoverableError(failedReason);
  // BullMQ stores the stack of every attempt. The handler's stack is more useful than ours, and has no JSON in it.
  const { stack } = Object(thrown) as { stack?: unknown };
  exception.stack = summarizeFailure(serialized) + (typeof stack === "string" ? `\nCaused by: ${stack}` : "");
  return exception;
}

/**
 * Makes the job wait at least `minimumMs` before its next attempt. BullMQ reads the backoff from the job's options in
 * this worker when the attempt fails. Redis keeps the original options, so later attempts are not affected.
 * A custom backoff strategy is left alone, because it may also decide to stop the retries.
 */
function setMinimumBackoff({ opts, attemptsMade }: Job<unknown>, minimumMs: number): void {
  const { type, delay = 0, jitter } = Backoffs.normalize(opts.backoff ?? 0) ?? { type: "fixed" };
  const normalDelay = Backoffs.builtinStrategies[type]?.(delay, jitter)(attemptsMade + 1);
  if (typeof normalDelay === "number")
    opts.backoff = { type: "fixed", delay: Math.max(normalDelay, minimumMs) };
}

/** Returns true for a captured exception, and for a rollback that an exception caused. */
const isCausedByException = ({ code, cause }: DomainError): boolean =>
  code === "Error.Exception" ||
  (code === "Transaction.RolledBack" && isDomainError(cause) && isCausedByException(cause));

/**
 * Returns true if the job is a child in a flow, and has an option that says how its failure affects the parent.
 * Without such an option, the parent of a failed child would wait forever.
 */
const hasParentFailureOption = ({ parent, opts }: Job<unknown>): boolean =>
  !!parent &&
  !!(
    opts.failParentOnFailure ||
    opts.continueParentOnFailure ||
    opts.ignoreDependencyOnFailure ||
    opts.removeDependencyOnFailure
  );
