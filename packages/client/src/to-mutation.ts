import {
  deserialize,
  type ResultError,
  type SerializedResult,
  type ValidationError,
} from "@resultant/domain-abstractions";
import {
  type AnyResult,
  type Awaitable,
  type ErrorIn,
  type ExceptionError,
  isResult,
  type ValueIn,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { toObject } from "./body/json-object";
import { type HasRoute, ROUTE_KEY } from "./route-key";
import { callAndUnwrap } from "./to-query";

/** The options for TanStack Query's `useMutation`, which infers the type of `error` from `retry`. */
export interface ResultMutationOptions<Input, T, E extends DomainError> {
  readonly mutationKey?: readonly [route: string];
  readonly mutationFn: (input: Input) => Promise<T>;
  readonly retry: (retries: number, error: ResultError<E>) => false;
}

/** The argument of `mutate`. With `void`, TanStack Query allows a call without one. */
type MutationInput<Args extends unknown[]> = [] extends Args ? Exclude<Args[0], undefined> | void : Args[0];

type ActionValue<Returned> = Returned extends { readonly isSuccess: true; readonly value: infer Value }
  ? Value
  : never;

type ActionFailure<Returned> = Returned extends { readonly isSuccess: false; readonly error: infer Plain }
  ? DeserializedError<Plain>
  : never;

/** The error that `deserialize` makes of an action's plain error. Its `data` is `undefined` if it was hidden. */
type DeserializedError<Plain> = Plain extends { readonly errors: readonly (infer Member)[] }
  ? ValidationError<DeserializedMember<Member>>
  : DeserializedMember<Plain>;

type DeserializedMember<Plain> = Plain extends { readonly code: string; readonly data?: unknown }
  ? DomainError<Plain["code"], Plain["data"]>
  : never;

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
  MutationInput<Args>,
  ValueIn<Awaited<Returned>>,
  ErrorIn<Awaited<Returned>> | ExceptionError
>;
/**
 * Returns TanStack Query mutation options for a server action that `toAction` created. A failed action becomes a
 * `ResultError` in `error`. The mutation is never retried.
 *
 * @example
 * useMutation(toMutation(renameUser)).mutate({ id, name });
 */
export function toMutation<Args extends [input?: unknown], Returned extends SerializedResult>(
  action: (...args: Args) => Promise<Returned>,
): ResultMutationOptions<
  MutationInput<Args>,
  ActionValue<Returned>,
  ActionFailure<Returned> | ExceptionError
>;
export function toMutation(
  call: ((input: unknown) => unknown) & HasRoute,
): ResultMutationOptions<unknown, unknown, DomainError> {
  if (typeof call !== "function")
    throwInvalidArgument("a function of a typed client, such as client.addUser", call);
  const route = call[ROUTE_KEY];
  return {
    ...(route && { mutationKey: [route] }),
    mutationFn: (input) => callAndUnwrap(async () => deserializeIfPlain(await call(input))),
    retry: () => false,
  };
}

/** Turns the plain data that an action returns into a Result. Any other value is returned as it is. */
function deserializeIfPlain(returned: unknown): unknown {
  const isSerialized = !isResult(returned) && typeof toObject(returned).isSuccess === "boolean";
  return isSerialized ? deserialize(returned) : returned;
}
