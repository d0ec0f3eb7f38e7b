import { isResult, isThenable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { FastifyInstance, RouteOptions } from "fastify";

/** Carries a validator's error to the error handler. Fastify only forwards an `Error`, and adds properties to it. */
export class InvalidRequest extends Error {
  constructor(readonly error: DomainError) {
    super(error.toJSON().description);
  }
}

/**
 * Lets the validators from the app's own `validatorCompiler` return Results. Fastify itself would treat a promise of a
 * failure as a valid request.
 */
export function wrapRouteValidators(route: RouteOptions, scope: FastifyInstance): void {
  const routeCompiler = route.validatorCompiler;
  if (!route.schema || !(routeCompiler ?? scope.validatorCompiler)) return;
  route.validatorCompiler = (definition) => {
    const validator = (routeCompiler ?? scope.validatorCompiler!)(definition);
    if (typeof validator !== "function") return validator;
    // This is a proxy because Fastify reads the issues from the `errors` property of the function.
    return new Proxy(validator, {
      apply: (target, thisArg, args) => convertValidatorResult(Reflect.apply(target, thisArg, args)),
    });
  };
}

/** Converts a Result to the form that Fastify expects from a validator. Any other value is returned unchanged. */
function convertValidatorResult(returned: unknown): unknown {
  if (isResult(returned)) {
    return returned.isSuccess ? { value: returned.value } : { error: new InvalidRequest(returned.error) };
  }
  if (!isThenable(returned)) return returned;
  return Promise.resolve(returned).then((resolved) => {
    if (isResult(resolved) && resolved.isFailure) throw new InvalidRequest(resolved.error);
    return resolved;
  });
}
