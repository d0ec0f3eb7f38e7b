import type { CanActivate, ExecutionContext } from "@nestjs/common";
import { toAccessDecision } from "@resultant/adapters/internal";
import { deserialize } from "@resultant/domain-abstractions";
import { throwFailure, throwIfFailed } from "./throw-failure";

/**
 * Converts a guard's return value to one that is only truthy if the request is allowed. A failure is thrown, and a
 * success whose value is `false`, `null` or the like becomes `false`. Anything else is returned unchanged.
 */
export function normalizeGuardResult(returned: unknown): unknown {
  const decision = toAccessDecision(returned, deserializeIfResult);
  if (typeof decision === "object") throwFailure(decision);
  return decision === "deny" ? false : returned;
}

/** A guard that calls another service receives its Result as plain data, which must be deserialized first. */
function deserializeIfResult(value: unknown): unknown {
  const { version, isSuccess } = Object(value) as Record<string, unknown>;
  return typeof version === "number" && typeof isSuccess === "boolean" ? deserialize(value) : value;
}

/**
 * Lets a guard return a Result. `resolveAnswer` is Nest's own way to wait for a promise or an Observable.
 *
 * The guard also rejects the request if it has stored a failure as the user. Passport's guard does that with what
 * `handleRequest` returns, and then returns `true`.
 */
export function wrapGuard(
  guard: CanActivate,
  resolveAnswer: (answer: ReturnType<CanActivate["canActivate"]>) => Promise<unknown>,
): CanActivate {
  return {
    canActivate(context) {
      const previousUser = getUser(guard, context);
      const checkAnswer = (answer: unknown): boolean => {
        if (!normalizeGuardResult(answer)) return false;
        const user = getUser(guard, context);
        if (user !== previousUser) throwIfFailed(deserializeIfResult(user));
        return true;
      };
      const answer = guard.canActivate(context);
      return typeof answer === "boolean" ? checkAnswer(answer) : resolveAnswer(answer).then(checkAnswer);
    },
  };
}

type Fields = Record<string, unknown> | undefined;

/** Returns `request.user`, or the property that the options of Passport's guard name in its place. */
function getUser(guard: object, context: ExecutionContext): unknown {
  const request =
    context.getType<string>() === "graphql"
      ? (context.getArgByIndex<Fields>(2)?.req as Fields)
      : context.getArgByIndex<Fields>(0);
  const property = (guard as { options?: Fields }).options?.property;
  return request?.[typeof property === "string" ? property : "user"];
}
