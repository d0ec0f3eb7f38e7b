import { Failure, Result } from "@resultant/domain-abstractions";
import type { UnknownResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import type { RequestScope } from "./context";
import type { Pipeline } from "./pipeline";
import { UnitOfWork } from "./unit-of-work";

/** Is called when the `after` hook of the handler `name` throws or returns a failure. */
export type OnAfterHookError = (error: DomainError, name: string) => unknown;

/** The default `onError` of a dispatcher. */
export function logAfterHookError(error: DomainError, name: string, ...extra: unknown[]): void {
  console.error("The after hook of %s failed:", name, error, ...extra);
}

/**
 * Runs a request, and then its `after` hook. If the request runs inside another command's transaction, the hook is
 * deferred until that transaction has ended, because the result is not final before then.
 */
export async function runWithAfterHook(
  pipeline: Pipeline,
  scope: RequestScope,
  onError: OnAfterHookError,
): Promise<UnknownResult> {
  const result = await pipeline.run(scope);
  if (!scope.unitOfWork) {
    await runAfterHook(pipeline, result, onError);
    return result;
  }
  const dependsOnCommit = result.isSuccess && pipeline.handler.kind === "command";
  scope.unitOfWork.deferHook((transactionError) => {
    const finalResult = transactionError && dependsOnCommit ? Result.failure(transactionError) : result;
    return runAfterHook(pipeline, finalResult, onError);
  });
  return result;
}

/** Calls the `after` hook, and passes its exception or failure to `onError`. It never rejects. */
async function runAfterHook(
  pipeline: Pipeline,
  result: UnknownResult,
  onError: OnAfterHookError,
): Promise<void> {
  const { name, handler, parsedInput, afterHookScope } = pipeline;
  let error: DomainError;
  try {
    // The result is final, so the caller's signal must not cancel the work that follows from it.
    const context = pipeline.createContext({ ...UnitOfWork.activeScope(afterHookScope), signal: undefined });
    const returned = await handler.after?.(result, parsedInput, context);
    // A hook that only returns the result that it was given has not failed.
    const failure = [returned]
      .flat()
      .find((item): item is Failure => item instanceof Failure && item !== result);
    if (!failure) return;
    error = failure.error;
  } catch (thrown) {
    error = DomainError.fromException(thrown);
  }
  try {
    afterHookScope.rethrowHook?.run(error);
  } catch {
    // Other deferred hooks may still have to run. The outermost `send` rejects with this exception after them.
    return;
  }
  try {
    await onError(error, name);
  } catch (thrown) {
    logAfterHookError(error, name, thrown);
  }
}
