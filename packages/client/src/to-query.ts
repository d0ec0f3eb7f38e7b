import { type AsyncResult, type Cancellable, ResultError } from "@resultant/domain-abstractions";
import {
  type AnyResult,
  type Awaitable,
  type ErrorIn,
  type ExceptionError,
  isResult,
  throwIfAborted,
  type ValueIn,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { type HasRoute, ROUTE_KEY } from "./route-key";

/**
 * The options for TanStack Query's `useQuery` and similar functions, which infer the type of `error`
 * from `retry` and `retryDelay`.
 */
export interface ResultQueryOptions<T, E extends DomainError> {
  /** The route (its method and URL pattern), followed by the input. */
  readonly queryKey: readonly [route: string, input: object];
  readonly queryFn: (context: Cancellable) => Promise<T>;
  readonly retry: (retries: number, error: ResultError<E>) => boolean;
  readonly retryDelay: (retries: number, error: ResultError<E>) => number;
}

/** The options for TanStack Query's `useMutation`, which infers the type of `error` from `retry`. */
export interface ResultMutationOptions<Input, T, E extends DomainError> {
  readonly mutationKey?: readonly [route: string];
  readonly mutationFn: (input: Input) => Promise<T>;
  readonly retry: (retries: number, error: ResultError<E>) => false;
}

/**
 * Replaces `void` and `undefined` with `null`, because TanStack Query does not allow `undefined` as a query's
 * data.
 */
type QueryData<T> = unknown extends T ? T : T extends void ? null : T;

// These match the defaults of TanStack Query.
const MAX_RETRIES = 3;
const MAX_BACKOFF_MS = 30_000;

/**
 * If the server asks for a longer wait, the query fails: an error is more useful to the user than a long
 * spinner.
 */
const MAX_RETRY_AFTER_SECONDS = 60;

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
export function toQuery(
  call: ((input: unknown, options: Cancellable) => unknown) & HasRoute,
  input: unknown = {},
): ResultQueryOptions<unknown, DomainError> {
  const route =
    call?.[ROUTE_KEY] ?? throwInvalidArgument("a function of a typed client, such as client.getUser", call);
  return {
    queryKey: [route, JSON.parse(JSON.stringify(input, replaceKeyValue)) as object],
    queryFn: async ({ signal }) => (await callAndUnwrap(() => call(input, { signal }), signal)) ?? null,
    // If the caller replaces `queryFn`, what it throws may not be a `ResultError`, so `error` can be missing.
    retry: (retries, { error }) =>
      retries < MAX_RETRIES && !!error?.transient && (error.retryAfter ?? 0) <= MAX_RETRY_AFTER_SECONDS,
    retryDelay: (retries, { error }) => {
      const backoffMs = Math.min(1000 * 2 ** retries, MAX_BACKOFF_MS);
      return Math.max(backoffMs, (error?.retryAfter ?? 0) * 1000);
    },
  };
}

/**
 * Returns TanStack Query mutation options for a function of a typed client, or any other function that returns a
 * Result. The mutation is never retried, whatever the defaults are, because the server may already have applied it.
 *
 * @example
 * useMutation(toMutation(client.addUser)).mutate({ body: { name } });
 */
export function toMutation<
  Args extends [input?: unknown, options?: unknown],
  Returned extends Awaitable<AnyResult>,
>(
  call: (...args: Args) => Returned,
): ResultMutationOptions<
  [] extends Args ? Exclude<Args[0], undefined> | void : Args[0],
  ValueIn<Awaited<Returned>>,
  ErrorIn<Awaited<Returned>> | ExceptionError
>;
export function toMutation(
  call: ((input: unknown) => unknown) & HasRoute,
): ResultMutationOptions<unknown, unknown, DomainError> {
  if (typeof call !== "function")
    throwInvalidArgument("a function of a typed client, such as client.addUser", call);
  const route = call[ROUTE_KEY];
  return {
    ...(route && { mutationKey: [route] }),
    mutationFn: (input) => callAndUnwrap(() => call(input)),
    retry: () => false,
  };
}

/**
 * Returns the value of a success, or throws a `ResultError`. Exceptions are wrapped too, so that `error` has
 * one type.
 */
async function callAndUnwrap(call: () => unknown, signal?: AbortSignal): Promise<unknown> {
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
