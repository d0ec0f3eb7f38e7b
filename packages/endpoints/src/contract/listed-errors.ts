// The types that check the return type of a handler or a guard against a declared value and a list of errors.

import type { ValidationError } from "@resultant/domain-abstractions";
import type {
  ErrorIn,
  ExceptionError,
  ReceivedListedError,
  ReceivedListMark,
  RolledBackError,
  ValueIn,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { EntryOf } from "@resultant/errors/internal";

/**
 * The success value that a function may return, and the catalogs and entries that it may fail with. They are members
 * of an object type because the compiler evaluates a member only once, and only when it needs it. For the same reason,
 * the result types below read the spec in their members: the compiler would go through a type argument again at each
 * step of inference.
 */
type ReturnSpec = {
  readonly value: unknown;
  /** For a value that can fail later, as a stream of events can: its type if it has only the listed errors. */
  readonly listedValue?: unknown;
  readonly sources: unknown;
};

/**
 * The errors of the listed catalogs and entries. It is cheaper than `ErrorOf`, which also looks for results and
 * functions. The condition is always true. It makes a message show the errors, and not the catalogs' definitions.
 */
type ListedError<Sources> = Sources extends unknown ? ErrorOfEntry<EntryOf<Sources>> : never;

type ErrorOfEntry<Entry> = Entry extends AnyFactory
  ? Entry["~error"]
  : Entry extends DomainError
    ? Entry
    : never;

type AnyFactory = { readonly "~error": DomainError };

/** The errors that a list of validation errors may contain: the listed errors, and those of schemas and rules. */
export type AllowedListItem<Sources> = ListedError<Sources> | DomainError<`Validation.${string}`>;

/** Any function can throw and any command can be rolled back, so those two errors are allowed without being listed. */
type AllowedError<Sources> =
  | ListedError<Sources>
  | ValidationError<AllowedListItem<Sources>>
  | ExceptionError
  | RolledBackError
  // `withCause` returns the error's own type. The compiler evaluates a return type only if an error needs it.
  | { withCause(cause: never): AllowedReceivedError<Sources> };

/**
 * A function may also pass on what it received from another service: a listed error whose data is JSON or hidden,
 * a list of such errors, and the other service's list, whose unlisted members are sent as `Remote.Error`.
 */
type AllowedReceivedError<Sources> =
  | ReceivedListedError<Sources>
  | ValidationError<AllowedListItem<Sources> | ReceivedListedError<Sources>>
  | ReceivedListMark<ListedError<Sources>>;

/**
 * `Promise` is listed separately so that the compiler compares an async function's promise by its type argument
 * alone.
 */
type SyncOrAsync<T> = T | Promise<T> | PromiseLike<T>;

/**
 * A Result or an `AsyncResult` that has the declared value and any errors. Only the phantom members are compared,
 * because comparing the whole classes costs the compiler twice as much. The second member is from an earlier release.
 */
export type ResultWithAnyError<Spec extends ReturnSpec> = SyncOrAsync<
  | { readonly " ~valueType": Spec["value"]; readonly " ~errorType": unknown }
  | { readonly "~result": true; readonly "~value": Spec["value"]; readonly "~error": unknown }
>;

/** Like `ResultWithAnyError`, but with only the listed errors. */
export type ResultWithListedErrors<Spec extends ReturnSpec> = SyncOrAsync<
  | {
      readonly " ~valueType": ListedValue<Spec>;
      readonly " ~errorType": NotListedHint | AllowedError<Spec["sources"]>;
    }
  | {
      readonly "~result": true;
      readonly "~value": ListedValue<Spec>;
      readonly "~error": NotListedHint | AllowedError<Spec["sources"]>;
    }
>;

/** `Extract` removes nothing here. It shows the compiler that this is a subtype of `value`. */
type ListedValue<Spec extends ReturnSpec> = unknown extends Spec["listedValue"]
  ? Spec["value"]
  : Extract<Spec["listedValue"], Spec["value"]>;

/**
 * If the caller writes a type argument, nothing is inferred, so `CheckErrors` cannot name the unlisted error. The
 * compiler then reports the error itself, and prints this string as a part of the expected type.
 */
type NotListedHint = "The handler can fail with an error which is not in the contract's errors";

/** `unknown` if every error of `Returned` is listed. Otherwise it is a message that names the unlisted ones. */
export type CheckErrors<Returned, Spec extends ReturnSpec> = [Returned] extends [ResultWithListedErrors<Spec>]
  ? unknown
  : DescribeUnlisted<Returned, Spec["sources"]>;

/** The condition is always true. It keeps the compiler from building the message before `Returned` is inferred. */
type DescribeUnlisted<Returned, Sources> = [Returned] extends [unknown]
  ? UnlistedCodeMessage<
      UnlistedCode<Returned, Sources>,
      UnlistedCodeOfError<Exclude<AllErrors<Returned>, ValidationError>, Sources>
    >
  : never;

/**
 * The error codes that `Returned` can have and `Sources` does not list. It is "any code" if the code is just
 * `string`.
 */
export type UnlistedCode<Returned, Sources> = UnlistedCodeOfError<AllErrors<Returned>, Sources>;

/** The errors of a Result, and those that its value can end with if that is a stream of events. */
type AllErrors<Returned> = ErrorIn<Awaited<Returned>> | StreamError<ValueIn<Awaited<Returned>>>;

type StreamError<Value> = unknown extends Value
  ? never
  : Value extends { readonly "~names": unknown; readonly value: infer Body }
    ? StreamError<Body>
    : Value extends { [Symbol.asyncIterator](): AsyncIterator<unknown, infer End> }
      ? ErrorIn<unknown extends End ? never : End>
      : never;

type UnlistedCodeMessage<Code extends string, CodeOutsideList> = [Code] extends [never]
  ? unknown
  : [CodeOutsideList] extends [never]
    ? `${NotListed<Code>}. It is inside a validation list, which recoverFrom does not look into, so add it to errors`
    : NotListed<CodeOutsideList & string>;

type NotListed<Code extends string> =
  `The handler can fail with ${Code}, which is not in the contract's errors`;

type UnlistedCodeOfError<E, Sources> =
  E extends AllowedError<Sources>
    ? never
    : E extends ReceivedListMark<DomainError>
      ? "Remote.Error"
      : E extends ValidationError<infer Item>
        ? CodeForMessage<Exclude<Item, AllowedListItem<Sources> | ReceivedListedError<Sources>>>
        : CodeForMessage<E>;

type CodeForMessage<E> = E extends DomainError ? (string extends E["code"] ? "any code" : E["code"]) : never;

/**
 * The parameters of an overload of `implement` that no call matches. The compiler cannot tell that two installed copies
 * of such a complex generic method are the same, but it compares overloaded methods without their type parameters.
 */
export type NotCallable = [never, never, never];
