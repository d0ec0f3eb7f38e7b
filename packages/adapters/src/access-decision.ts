// Guards, hooks and middleware can allow or reject a request by returning a Result. This file reads such a return
// value, so that it means the same in every framework.

import { Failure, Result, Success } from "@resultant/domain-abstractions";
import { ignoreRejection, AsyncResultBase } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { createGuardRedirectError } from "@resultant/endpoints/internal";
import { extractDomainError, createStatusError } from "@resultant/http/internal";

/**
 * Whether a request may continue:
 * - `"allow"` lets it continue.
 * - `"deny"` rejects it with a generic 403.
 * - A `Failure` rejects it with that failure's error.
 * - `undefined` means that the return value held no Result or error, so the framework's own rules apply.
 */
export type AccessDecision = "allow" | "deny" | Failure | undefined;

/**
 * Converts the return value of a guard, hook or middleware to a decision. For an array, the strictest decision of its
 * items wins. `reviveResult` can convert another form of a Result, such as its JSON, to a real one.
 */
export function toAccessDecision(
  returned: unknown,
  reviveResult?: (value: unknown) => unknown,
): AccessDecision {
  const value = reviveResult ? reviveResult(returned) : returned;
  if (typeof value !== "object" || !value) return undefined;
  if (value instanceof Failure) return value;
  if (value instanceof Success) {
    if (value.status.isRedirect) return Result.failure(DomainError.fromException(createGuardRedirectError()));
    if (value.value === undefined) return "allow";
    return toAccessDecision(value.value, reviveResult) ?? (value.value ? "allow" : "deny");
  }
  if (Array.isArray(value)) {
    return pickStrictestDecision(flattenArrays(value).map((item) => toAccessDecision(item, reviveResult)));
  }
  if (value instanceof AsyncResultBase) {
    ignoreRejection(value);
    return createNotAwaitedFailure();
  }
  const error = extractDomainError(value);
  return error && Result.failure(error);
}

/**
 * Returns the items of an array and of the arrays in it, in order. A hook may return a request's body, which a client
 * can nest at any depth, so this does not recurse.
 */
function flattenArrays(array: readonly unknown[]): unknown[] {
  const items: unknown[] = [];
  const visited = new Set<unknown>();
  const pending: unknown[] = [array];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!Array.isArray(next)) {
      items.push(next);
    } else if (!visited.has(next)) {
      visited.add(next);
      for (let index = next.length - 1; index >= 0; index--) pending.push(next[index]);
    }
  }
  return items;
}

function pickStrictestDecision(decisions: readonly AccessDecision[]): AccessDecision {
  const failure = decisions.find((decision) => decision instanceof Failure);
  if (failure) return failure;
  if (decisions.includes("deny")) return "deny";
  return decisions.includes("allow") ? "allow" : undefined;
}

function createNotAwaitedFailure(): Failure {
  const mistake = new TypeError(
    "A guard, hook or middleware returned an AsyncResult inside another value. Await it first. For an array, use Promise.all.",
  );
  return Result.failure(DomainError.fromException(mistake));
}

/**
 * Returns true if the adapter must act on the decision of a hook or middleware. A failure always counts. A success is
 * ignored if the function `controlsFlow`, which means that it continues or ends the request by itself.
 */
export function shouldApplyDecision(decision: AccessDecision, controlsFlow: boolean): boolean {
  if (decision === "allow" || decision === "deny") return !controlsFlow;
  return decision !== undefined;
}

const FORBIDDEN = /* @__PURE__ */ createStatusError(403);

/** Returns the failure or error to reject the request with, or `undefined` if the decision does not reject it. */
export function getRejection(decision: AccessDecision): Failure | DomainError | undefined {
  if (decision === "allow") return undefined;
  return decision === "deny" ? FORBIDDEN : decision;
}
