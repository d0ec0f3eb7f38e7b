import { type Failure, Result } from "@resultant/domain-abstractions";
import { isResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { assertArray, throwInvalidArgument, isPlainObject } from "@resultant/errors/internal";
import type { ErrorFormat, HttpOptions } from "@resultant/http";
import { type Exchange, extractDomainError } from "@resultant/http/internal";
import type { GuardImplementation } from "../contract/define-guard";
import { type AnyGuard, type EndpointDefinition, formatRoute } from "../contract/definition";
import { parseCookies } from "./cookies";
import type { FailureFilter } from "./output-filters";
import { attachHeaders, attachHeadersIfMappedTo401 } from "./response-headers";

/** The options of an adapter or a handler that serves endpoints. */
export interface ServerOptions<Native = unknown, Format = ErrorFormat> extends HttpOptions<Native, Format> {
  /** One implementation of each guard that the endpoints list. */
  readonly guards?: readonly GuardImplementation<Native>[] | undefined;
}

/** Resolves to the context that the guards provide, or to the first guard's failure if any fails. It never rejects. */
export type GuardRunner = (exchange: Exchange) => Promise<Result<object>>;

/**
 * Returns a function that runs an endpoint's guards, or `undefined` if it has none. Throws unless each guard has
 * exactly one implementation.
 */
export function createGuardRunner(
  definition: EndpointDefinition,
  implementations: ServerOptions<never>["guards"] = [],
  filterFailure: FailureFilter,
): GuardRunner | undefined {
  if (!definition.guards?.length) return undefined;
  assertArray("an array of implemented guards as guards", implementations);
  for (const implementation of implementations) {
    if (typeof implementation?.check !== "function")
      throwInvalidArgument("an implemented guard: guard.implement(check)", implementation);
  }
  const guardsToRun = definition.guards.map((guard) =>
    findImplementation(guard, implementations, definition),
  );

  return async (exchange) => {
    let context: object = {};
    for (const implementation of guardsToRun) {
      const result = await runGuard(implementation, exchange, context);
      if (result.isFailure) return addChallengeHeader(filterFailure(result), implementation.guard);
      context = { ...context, ...result.value };
    }
    return Result.success(context);
  };
}

function findImplementation(
  guard: AnyGuard,
  implementations: readonly GuardImplementation<never>[],
  definition: EndpointDefinition,
): GuardImplementation<never> {
  // Guards are compared by identity. Two guards can have the same name, and the weaker one must not replace the other.
  const [found, duplicate] = new Set(implementations.filter((candidate) => candidate.guard === guard));
  const { name } = guard.definition;
  if (!found)
    throw new TypeError(
      `${formatRoute(definition)} has the guard ${name}, which has no implementation. Add one to the guards option.`,
    );
  if (duplicate)
    throw new TypeError(`The guard ${name} has two implementations in the guards option. Remove one.`);
  return found;
}

/** Runs one guard. If it throws or returns something invalid, that becomes a failure. */
async function runGuard(
  { guard, check }: GuardImplementation<never>,
  request: Exchange,
  context: object,
): Promise<Result<object | undefined>> {
  const { name } = guard.definition;
  try {
    const result = await check({
      request,
      context,
      get signal() {
        return request.signal;
      },
      get cookies() {
        return parseCookies(request.header("cookie"));
      },
    } as never);
    if (!isResult(result)) return throwInvalidArgument(`a Result from the guard ${name}`, result);
    if (result.isSuccess && result.status.isRedirect) throw createGuardRedirectError();
    // `false` or `null` may be meant to deny access, and a class instance would lose its getters when it is copied
    // into the context.
    if (result.isSuccess && result.value !== undefined && !isPlainObject(result.value))
      throwInvalidArgument(
        `undefined or a plain object like { user } as the value of the guard ${name}`,
        result.value,
      );
    return result as Result<object | undefined>;
  } catch (thrown) {
    // A status on the exception is ignored, because it comes from some service that the guard called.
    return Result.failure(extractDomainError(thrown) ?? DomainError.fromException(thrown));
  }
}

/**
 * A redirect is a success, so it would let the request in, although a guard or middleware that returns one means
 * to deny it.
 */
export const createGuardRedirectError = (): TypeError =>
  new TypeError(
    "A guard or middleware returned a redirect, which is a success. Return a failure, and use a mapper to respond with a 302.",
  );

/** Adds the guard's `WWW-Authenticate` header to a 401. */
function addChallengeHeader(failure: Failure, { definition: { challenge } }: AnyGuard): Failure {
  if (!challenge) return failure;
  const headers = { "www-authenticate": challenge };
  if (failure.error.code === "Error.Exception") attachHeadersIfMappedTo401(failure.error.cause, headers);
  if (failure.status.code !== 401) return failure;
  // `withStatus` makes a copy, because a guard may return the same failure object for many requests.
  return attachHeaders(failure.withStatus(401), headers);
}
