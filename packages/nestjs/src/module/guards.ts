import type { CanActivate } from "@nestjs/common";
import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { toAccessDecision } from "@resultant/adapters/internal";
import { deserialize, Result } from "@resultant/domain-abstractions";
import { isResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { getThrownFailure, throwFailure } from "./throw-failure";
import { throwUnsupportedNestVersion, wrapMethod } from "./wrap-method";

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
 * Lets guards return Results. The return value of every guard passes through the patched method, whatever the guard's
 * scope, and whether it guards a route, a message, a socket or a resolver.
 */
export function patchGuards(): void {
  wrapMethod(
    GuardsConsumer.prototype,
    "pickResult",
    (pickResult) =>
      async function (returned) {
        return normalizeGuardResult(await pickResult.call(this, returned));
      },
  );
}

/** Runs a guard that returns a failure, because a Nest version might still have the patched method but not call it. */
export async function verifyGuardPatch(): Promise<void> {
  const guard = { canActivate: () => Result.failure(DomainError.NullValue) } as unknown as CanActivate;
  const outcome = await new GuardsConsumer()
    .tryActivate([guard], [], {}, verifyGuardPatch)
    .catch(getThrownFailure);
  if (!isResult(outcome)) throwUnsupportedNestVersion("a guard's failure does not reject the request");
}
