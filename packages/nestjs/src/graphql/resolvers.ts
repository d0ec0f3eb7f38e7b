import { Result, ResultError } from "@resultant/domain-abstractions";
import { isResult, isThenable } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { getPublicDescription, getTypeTag } from "@resultant/errors/internal";
import { extractDomainError } from "@resultant/http/internal";
import { catchError, type Observable, of } from "rxjs";
import { recognizeNestError } from "../http/nest-errors";
import type { AppSettings } from "../pipeline/app-settings";
import { mapEmittedValues } from "../pipeline/emitted-values";
import { reportAndRethrow, reportIfFailure } from "../pipeline/handler-reporting";
import { adaptInterceptorInputs, type InterceptorChain } from "../pipeline/interceptor-chain";
import { getThrownFailure, throwFailure } from "../pipeline/throw-failure";

export type Resolver = (...args: unknown[]) => unknown;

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
function unwrapResolverResult(returned: unknown, app: AppSettings): unknown {
  if (isResult(returned) && returned.isSuccess) return unwrapResolverResult(returned.value, app);
  if (Array.isArray(returned) && returned.some(isResultOrPromise)) {
    return returned.map((item) => unwrapListItem(item, app));
  }
  const error = extractDomainError(returned);
  if (!error) return returned;
  const failure = isResult(returned) && returned.isFailure ? returned : Result.failure(error);
  reportIfFailure(failure, app.responder);
  return throwFailure(failure);
}

const isResultOrPromise = (item: unknown): boolean => isResult(item) || isThenable(item);

/** Returns an `Error` for a failure and does not throw it, so that GraphQL fails only that item of the list. */
function unwrapListItem(item: unknown, app: AppSettings): unknown {
  if (isThenable(item)) return item.then((resolved) => unwrapListItem(resolved, app));
  try {
    return unwrapResolverResult(item, app);
  } catch (thrown) {
    return toGraphqlError(thrown, app);
  }
}

/**
 * Converts a thrown failure to a GraphQL error, and reports it if that has not happened yet. Any other exception is
 * only converted if the app has set `catchInResolvers`.
 */
function toGraphqlError(thrown: unknown, app: AppSettings): unknown {
  const error = extractDomainError(thrown);
  if (!error) {
    const replacement = handleResolverException(thrown, app);
    return replacement ? new FieldError(replacement) : thrown;
  }
  if (!getThrownFailure(thrown)) reportIfFailure(Result.failure(error), app.responder);
  return new FieldError(error);
}

/** Reports a resolver's exception. If the app has set `catchInResolvers`, it returns the error to send in its place. */
function handleResolverException(thrown: unknown, app: AppSettings): DomainError | undefined {
  if (!app.handleExceptions && !app.catchInResolvers) return undefined;
  // An error with `extensions`, such as `GraphQLError` or Mercurius's `ErrorWithProps`, is meant for the client.
  if (getTypeTag((Object(thrown) as { extensions?: unknown }).extensions) === "Object") return undefined;
  const error = recognizeNestError(thrown)?.error ?? DomainError.fromException(thrown);
  reportIfFailure(Result.failure(error), app.responder);
  return app.catchInResolvers ? error : undefined;
}

/**
 * Runs the interceptors and the method of a resolver. As on an HTTP route, interceptors receive a value or an
 * exception, and exception filters do not receive a failure that was returned.
 */
export function runResolver(chain: InterceptorChain, app: AppSettings): Promise<unknown> {
  const unwrapResults = (values: Observable<unknown>): Observable<unknown> =>
    mapEmittedValues(values, (value) => unwrapResolverResult(value, app));
  const output = chain.run(adaptInterceptorInputs(chain.interceptors, unwrapResults), () =>
    chain.handler().catch((thrown) => reportAndRethrow(thrown, app.responder)),
  );
  if (chain.interceptors.length === 0) return output;

  const emitReturnedFailure = (thrown: unknown): Observable<unknown> => {
    if (getThrownFailure(thrown)) return of(toGraphqlError(thrown, app));
    throw thrown;
  };
  return (output as Promise<Observable<unknown>>).then((values) =>
    unwrapResults(values).pipe(catchError(emitReturnedFailure)),
  );
}

/** Converts an `Error` that is returned or is an item of a list, because GraphQL treats it like a thrown one. */
function convertReturnedErrors(value: unknown, app: AppSettings): unknown {
  if (value instanceof Error) return toGraphqlError(value, app);
  if (isThenable(value)) {
    return value.then(
      (resolved) => convertReturnedErrors(resolved, app),
      (thrown: unknown) => {
        throw toGraphqlError(thrown, app);
      },
    );
  }
  return Array.isArray(value) && value.some(mayContainError)
    ? value.map((item) => convertReturnedErrors(item, app))
    : value;
}

const mayContainError = (item: unknown): boolean =>
  item instanceof Error || isThenable(item) || Array.isArray(item);

/** Wraps a resolver so that it returns plain values and throws GraphQL errors. A synchronous one stays synchronous. */
export function wrapResolver(resolver: Resolver, app: AppSettings): Resolver {
  const throwGraphqlError = (thrown: unknown): never => {
    throw toGraphqlError(thrown, app);
  };
  const toFieldValue = (returned: unknown): unknown => {
    if (returned instanceof FieldError) throw returned;
    // An exception filter returns the exception that it received, and that failure may already have been reported.
    if (getThrownFailure(returned)) return throwGraphqlError(returned);
    return convertReturnedErrors(unwrapResolverResult(returned, app), app);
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
