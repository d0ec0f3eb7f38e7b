import { isThenable } from "@resultant/domain-abstractions/internal";
import { normalizeGuardResult } from "../pipeline/guards";
import { wrapMethod } from "./wrap-method";

interface PassportStrategy {
  validate(...credentials: unknown[]): unknown;
}

/**
 * Treats the return value of each strategy's `validate` like that of a guard. A synchronous one stays synchronous.
 *
 * No public hook will do: Passport accepts any truthy value as the user, a failure is truthy, and a strategy can also
 * run in middleware, where no guard is involved.
 */
export function patchPassportStrategies(providers: readonly unknown[]): void {
  for (const strategy of providers.filter(isPassportStrategy)) {
    wrapMethod(
      strategy,
      "validate",
      (validate) =>
        function (...credentials) {
          const returned = validate.apply(this, credentials);
          return isThenable(returned) ? returned.then(normalizeUser) : normalizeUser(returned);
        },
    );
  }
}

/** A strategy returns either the user, or an array that starts with the user. */
function normalizeUser(returned: unknown): unknown {
  if (!Array.isArray(returned)) return normalizeGuardResult(returned);
  const [user, ...extraInfo] = returned as unknown[];
  const normalized = normalizeGuardResult(user);
  return normalized === user ? returned : [normalized, ...extraInfo];
}

/**
 * Checks for a method that Nest adds to every strategy, so that this library never has to import
 * `@nestjs/passport`.
 */
function isPassportStrategy(provider: unknown): provider is PassportStrategy {
  try {
    const prototype = Object.getPrototypeOf(provider) as object;
    return "getPassportInstance" in prototype && "validate" in (provider as object);
  } catch {
    // A provider can be any value, including a proxy that throws when it is used outside a request.
    return false;
  }
}
