import { type AsyncResult, type Cancellable, ResultError } from "@resultant/domain-abstractions";
import { type ExceptionError, isResult, throwIfAborted } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { findQuery, type QueryContext, rememberRetryDefaults, RETRY_OPTIONS } from "./query-retry";
import { type HasRoute, ROUTE_KEY } from "./route-key";

/**
 * The options for TanStack Query's `useQuery` and similar functions, which infer the type of `error`
 * from `retry` and `retryDelay`. `SkipToken` is the type of `skipToken`, if the input can be that.
 */
export interface ResultQueryOptions<T, E extends DomainError, SkipToken = never> {
  /** The route (its method and URL pattern), followed by the input. */
  readonly queryKey: readonly [route: string, input: object];
  readonly queryFn: ((context: Cancellable) => Promise<T>) | SkipToken;
  readonly retry: (retries: number, error: ResultError<E>) => boolean;
  readonly retryDelay: (retries: number, error: ResultError<E>) => number;
}

/**
 * Replaces `void` and `undefined` with `null`, because TanStack Query does not allow `undefined` as a query's
 * data.
 */
export type QueryData<T> = unknown extends T ? T : T extends void ? null : T;

/** A function of a typed client, without the types of its contract. */
export type UntypedCall = ((input: unknown, options: Cancellable) => unknown) & HasRoute;

/**
 * Returns TanStack Query options for one call of a typed client. A success becomes `data`, and a failure becomes a
 * `ResultError` in `error`. Only a transient error is retried, and not before its `retryAfter` has passed.
 *
 * @example
 * const { data, error } = useQuery(toQuery(client.getUser, { params: { id } }));
 */
export function toQuery<Args extends unknown[], T, E extends DomainError>(
  call: (...args: Args) => AsyncResult<T, E>,
  ...input: NoInfer<[] extends Args ? [input?: Args[0]] : [input: Args[0]]>
): ResultQueryOptions<QueryData<T>, E | ExceptionError>;
/**
 * Returns the options for a query that does not run while its input is TanStack Query's `skipToken`.
 *
 * @example
 * const { data, error } = useQuery(toQuery(client.getUser, id ? { params: { id } } : skipToken));
 */
export function toQuery<Args extends unknown[], T, E extends DomainError, const Given>(
  call: (...args: Args) => AsyncResult<T, E>,
  input: NoInfer<Args[0]> | Extract<Given, symbol>,
): ResultQueryOptions<QueryData<T>, E | ExceptionError, Extract<Given, symbol>>;
export function toQuery(
  call: UntypedCall,
  input: unknown = {},
): ResultQueryOptions<unknown, DomainError, symbol> {
  const queryKey = createQueryKey(call, input);
  if (isSkipToken(input)) return { queryKey, queryFn: input, ...RETRY_OPTIONS };

  const inputCopy = copyInput(input);
  async function queryFn(context: QueryContext): Promise<unknown> {
    // The context also has a `pageParam` if the caller's own query function chose the page, and then called this one.
    if ("pageParam" in context && (findQuery(context)?.options.queryFn ?? queryFn) === queryFn)
      throwMisuse("toQuery would load the same page each time. For an infinite query, use toInfiniteQuery.");
    return runQuery(() => call(inputCopy, { signal: context.signal }), context);
  }
  return { queryKey, queryFn, ...RETRY_OPTIONS };
}

/** The library does not import TanStack Query. Its `skipToken` is a symbol, which no other input can be. */
export const isSkipToken = (input: unknown): input is symbol => typeof input === "symbol";

/** A skipped query has a key of its own, or it would show the data of a query that has no input. */
export function createQueryKey(call: UntypedCall, input: unknown): [route: string, input: object] {
  const route =
    call?.[ROUTE_KEY] ?? throwInvalidArgument("a function of a typed client, such as client.getUser", call);
  if (isSkipToken(input)) return [route, { skipped: true }];
  return [route, JSON.parse(JSON.stringify(input, replaceKeyValue)) as object];
}

/**
 * Copies the input deeply, so that the request still matches the key if the caller changes the input later. The
 * key's own copy cannot be sent, because JSON has already turned a `NaN` into `null`, and a `Map` into `{}`.
 */
function copyInput(input: unknown): unknown {
  if (Array.isArray(input)) return input.map(copyInput);
  if (getTypeTag(input) === "Date") return new Date(input as Date);
  if (getTypeTag(input) !== "Object") return input;
  const { toJSON } = input as { toJSON?: unknown };
  if (typeof toJSON === "function") return copyInput(toJSON.call(input));
  return Object.fromEntries(Object.entries(input as object).map(([name, value]) => [name, copyInput(value)]));
}

/** Does the work of a query function: it returns the query's data, or throws a `ResultError`. */
export async function runQuery(call: () => unknown, context: QueryContext): Promise<unknown> {
  try {
    return (await callAndUnwrap(call, context.signal)) ?? null;
  } catch (thrown) {
    if (thrown instanceof ResultError) rememberRetryDefaults(thrown, context);
    throw thrown;
  }
}

/** Throws a `ResultError`, as the type of a query's `error` promises, but with a message that says what to do. */
export function throwMisuse(message: string): never {
  throw Object.assign(new ResultError(DomainError.fromException(new TypeError(message))), { message });
}

/**
 * Returns the value of a success, or throws a `ResultError`. Exceptions are wrapped too, so that `error` has
 * one type.
 */
export async function callAndUnwrap(call: () => unknown, signal?: AbortSignal): Promise<unknown> {
  let error: DomainError;
  try {
    const result = await call();
    if (!isResult(result)) return throwInvalidArgument("the function to return a Result", result);
    if (result.isSuccess) return result.value;
    error = result.error;
  } catch (thrown) {
    throwIfAborted(signal);
    error = DomainError.fromException(thrown);
  }
  throw new ResultError(error);
}

/**
 * A `JSON.stringify` replacer. Query keys are hashed as JSON, which throws for a bigint and makes all files
 * equal.
 */
function replaceKeyValue(_key: string, value: unknown): unknown {
  if (/^(File|Blob)$/.test(getTypeTag(value)))
    throwInvalidArgument("no file in a query's key (use toMutation)", value);
  return typeof value === "bigint" ? String(value) : value;
}
