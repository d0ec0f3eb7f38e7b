import type { CallHandler, NestInterceptor } from "@nestjs/common";
import { ExternalContextCreator } from "@nestjs/core";
import { Result, ResultError } from "@resultant/domain-abstractions";
import { isResult, isThenable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { getPublicDescription } from "@resultant/errors/internal";
import { extractDomainError, type Responder } from "@resultant/http/internal";
import { catchError, concatMap, of } from "rxjs";
import { getHandlerResponder, reportIfFailure } from "./handler-reporting";
import type { InterceptorChain } from "./interceptor-chain";
import { handleResolverException } from "./resolver-exceptions";
import { getThrownFailure, throwFailure } from "./throw-failure";
import { wrapMethod } from "./wrap-method";

type Resolver = (...args: unknown[]) => unknown;

/**
 * The error that the GraphQL server receives for a failure. It is not a `ResultError`, because Mercurius would mistake
 * the `errors` property of that class for its own.
 */
class FieldError extends Error {
  readonly extensions: ResultError["extensions"];

  constructor(error: DomainError) {
    super(getPublicDescription(error));
    this.extensions = new ResultError(error).extensions;
  }
}

/** Returns the value of a resolver's Result, or of each Result in an array. A single failure is reported and thrown. */
function unwrapResolverResult(returned: unknown, responder: Responder): unknown {
  if (isResult(returned) && returned.isSuccess) return unwrapResolverResult(returned.value, responder);
  if (Array.isArray(returned) && returned.some(isResultOrPromise)) {
    return returned.map((item) => unwrapListItem(item, responder));
  }
  const error = extractDomainError(returned);
  if (!error) return returned;
  const failure = isResult(returned) && returned.isFailure ? returned : Result.failure(error);
  reportIfFailure(failure, responder);
  return throwFailure(failure);
}

const isResultOrPromise = (item: unknown): boolean => isResult(item) || isThenable(item);

/** Returns an `Error` for a failure and does not throw it, so that GraphQL fails only that item of the list. */
function unwrapListItem(item: unknown, responder: Responder): unknown {
  if (isThenable(item)) return item.then((resolved) => unwrapListItem(resolved, responder));
  try {
    return unwrapResolverResult(item, responder);
  } catch (thrown) {
    return toGraphqlError(thrown, responder);
  }
}

/**
 * Converts a thrown failure to a GraphQL error, and reports it if that has not happened yet. Any other exception is
 * only converted if the app has set `catchInResolvers`.
 */
function toGraphqlError(thrown: unknown, responder: Responder): unknown {
  const error = extractDomainError(thrown);
  if (!error) {
    const replacement = handleResolverException(thrown, responder);
    return replacement ? new FieldError(replacement) : thrown;
  }
  if (!getThrownFailure(thrown)) reportIfFailure(Result.failure(error), responder);
  return new FieldError(error);
}

/**
 * Adapts the chain of a resolver. As on an HTTP route, interceptors receive a value or an exception, and exception
 * filters do not receive a failure that was returned.
 */
export function createResolverChain(
  { interceptors, handler }: InterceptorChain,
  responder: Responder,
): InterceptorChain {
  if (interceptors.length === 0) return { interceptors, handler };
  const handleAndUnwrap = (next: CallHandler<unknown>) =>
    next.handle().pipe(concatMap(async (returned) => unwrapResolverResult(await returned, responder)));
  const unwrapInterceptor: NestInterceptor<unknown, unknown> = {
    intercept: (_context, next) => handleAndUnwrap(next),
  };
  const outermostInterceptor: NestInterceptor<unknown, unknown> = {
    intercept: (_context, next) =>
      handleAndUnwrap(next).pipe(
        catchError((thrown: unknown) => {
          if (getThrownFailure(thrown)) return of(toGraphqlError(thrown, responder));
          throw thrown;
        }),
      ),
  };
  return {
    interceptors: [outermostInterceptor, ...interceptors.flatMap((each) => [each, unwrapInterceptor])],
    handler,
  };
}

/** Converts an `Error` that is returned or is an item of a list, because GraphQL treats it like a thrown one. */
function convertReturnedErrors(value: unknown, responder: Responder): unknown {
  if (value instanceof Error) return toGraphqlError(value, responder);
  if (isThenable(value)) {
    return value.then(
      (resolved) => convertReturnedErrors(resolved, responder),
      (thrown: unknown) => {
        throw toGraphqlError(thrown, responder);
      },
    );
  }
  return Array.isArray(value) && value.some(mayContainError)
    ? value.map((item) => convertReturnedErrors(item, responder))
    : value;
}

const mayContainError = (item: unknown): boolean =>
  item instanceof Error || isThenable(item) || Array.isArray(item);

/** Wraps a resolver so that it returns plain values and throws GraphQL errors. A synchronous one stays synchronous. */
function wrapResolver(resolver: Resolver, responder: Responder): Resolver {
  const throwGraphqlError = (thrown: unknown): never => {
    throw toGraphqlError(thrown, responder);
  };
  const toFieldValue = (returned: unknown): unknown => {
    if (returned instanceof FieldError) throw returned;
    // An exception filter returns the exception that it received, and that failure may already have been reported.
    if (getThrownFailure(returned)) return throwGraphqlError(returned);
    return convertReturnedErrors(unwrapResolverResult(returned, responder), responder);
  };
  return (...args) => {
    try {
      const returned = resolver(...args);
      if (!isThenable(returned)) return toFieldValue(returned);
      return Promise.resolve(returned).then(toFieldValue).catch(throwGraphqlError);
    } catch (thrown) {
      return throwGraphqlError(thrown);
    }
  };
}

/** The service in `@nestjs/graphql` that creates a resolver function from a method. */
interface ResolversExplorer {
  createContextCallback(instance: object, ...rest: unknown[]): Resolver;
}

/**
 * Lets GraphQL resolvers return Results. It searches `appClasses` for the service that it must patch, so that this
 * library never has to import `@nestjs/graphql`.
 */
export function patchResolvers(appClasses: readonly unknown[]): void {
  const wrapIfAppHasModule = (resolver: Resolver, instance: object): Resolver => {
    const responder = getHandlerResponder(instance);
    return responder ? wrapResolver(resolver, responder) : resolver;
  };
  wrapMethod(
    ExternalContextCreator.prototype,
    "create",
    (create) =>
      function (...args) {
        const resolver = create.apply(this, args);
        const instance = args[0];
        const contextType = args[8];
        return contextType === "graphql" ? wrapIfAppHasModule(resolver, instance) : resolver;
      },
  );

  // If a field resolver has no decorated parameter, Nest binds the method directly and skips the code patched above.
  const explorerClass = appClasses.find(
    (each) => typeof each === "function" && each.name === "ResolversExplorerService",
  );
  if (!explorerClass) return;
  wrapMethod(
    (explorerClass as { prototype: ResolversExplorer }).prototype,
    "createContextCallback",
    (createContextCallback) =>
      function (instance, ...rest) {
        const resolver = createContextCallback.call(this, instance, ...rest);
        return resolver.name.startsWith("bound ") ? wrapIfAppHasModule(resolver, instance) : resolver;
      },
  );
}
