import { normalizeGuardResult } from "./guards";
import { wrapMethod } from "./wrap-method";

interface PassportStrategy {
  validate(...credentials: unknown[]): unknown;
}

/**
 * Treats the return value of each strategy's `validate` like that of a guard. Passport itself accepts any truthy value
 * as the user, and a failure is truthy.
 */
export function patchPassportStrategies(providers: readonly unknown[]): void {
  for (const strategy of providers.filter(isPassportStrategy)) {
    wrapMethod(
      strategy,
      "validate",
      (validate) =>
        async function (...credentials) {
          const returned = await validate.apply(this, credentials);
          if (!Array.isArray(returned)) return normalizeGuardResult(returned);
          const [user, ...extraInfo] = returned as unknown[];
          return [normalizeGuardResult(user), ...extraInfo];
        },
    );
  }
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
