// The type machinery behind the sender: a dispatcher's types, as they are on the far side of JSON.

import type {
  AsyncResult,
  Cancellable,
  Jsonified,
  RemoteErrorData,
  RemoteFaultData,
  ValidationError,
} from "@resultant/domain-abstractions";
import type { Schema } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { JobsOptions } from "bullmq";
import type { AddedTo, SentError, SentInput, SentValue } from "../dispatcher-types";

/** The type of any dispatcher. */
export interface TypedDispatcher {
  readonly names: readonly string[];
  readonly "~types"?: { readonly handlers: unknown; readonly added: DomainError };
}

type TypesOf<D extends TypedDispatcher> = NonNullable<D["~types"]>;
type NameIn<D extends TypedDispatcher> = keyof TypesOf<D>["handlers"] & string;
type HandlerOf<D extends TypedDispatcher, Name extends NameIn<D>> = TypesOf<D>["handlers"][Name];

/** BullMQ's options for one job, and a signal that ends the wait. It does not cancel the job. */
export type SendJobOptions = JobsOptions & Cancellable;

/** What `createSender` makes. Both functions throw a `TypeError` for an input that JSON cannot carry. */
export interface Sender<D extends TypedDispatcher> {
  /** Adds a job, and waits for the result of its last attempt. It rejects only when `signal` is aborted. */
  readonly send: SendJob<D>;
  /** Adds a job, and succeeds as soon as Redis has it. */
  readonly enqueue: EnqueueJob<D>;
}

/** The `send` of a sender. */
export interface SendJob<D extends TypedDispatcher> {
  <Name extends NameWithoutInput<D>>(name: Name): Answer<D, Name>;
  <Name extends NameIn<D>, Given = never>(
    name: Name,
    input: JobInput<HandlerOf<D, Name>, Given>,
    options?: SendJobOptions,
  ): Answer<D, Name>;
}

/** The `enqueue` of a sender. */
export interface EnqueueJob<D extends TypedDispatcher> {
  (name: NameWithoutInput<D>): AsyncResult<{ jobId: string }, RemoteError | RemoteUnreachable>;
  <Name extends NameIn<D>, Given = never>(
    name: Name,
    input: JobInput<HandlerOf<D, Name>, Given>,
    options?: SendJobOptions,
  ): AsyncResult<{ jobId: string }, RemoteError | RemoteUnreachable>;
}

// Declared here, so that a user's declarations spell them out. No entry point exports the shared aliases.
type RemoteError = DomainError<"Remote.Error", RemoteErrorData>;
type RemoteMalformed = DomainError<"Remote.Malformed", RemoteFaultData>;
type RemoteUnreachable = DomainError<"Remote.Unreachable", RemoteFaultData>;

type Answer<D extends TypedDispatcher, Name extends NameIn<D>> = AsyncResult<
  Jsonified<SentValue<HandlerOf<D, Name>>>,
  | Delivered<SentError<HandlerOf<D, Name>> | AddedTo<HandlerOf<D, Name>, TypesOf<D>["added"]>>
  | RemoteError
  | RemoteMalformed
  | RemoteUnreachable
>;

/** An error after the trusted form, which withholds no data. */
type Delivered<E> = E extends { readonly errors: readonly (infer Member)[] }
  ? ValidationError<Delivered<Member>>
  : E extends DomainError<infer Code, infer Data>
    ? DomainError<Code, Jsonified<Data>>
    : never;

type NameWithoutInput<D extends TypedDispatcher> = {
  [Name in NameIn<D>]: undefined extends SentInput<HandlerOf<D, Name>> ? Name : never;
}[NameIn<D>];

/** As in a dispatcher, a handler with a schema also takes `unknown`. */
type JobInput<H, Given> =
  | Intact<SentInput<H>>
  | (H extends { readonly input: Schema } ? (unknown extends Given ? Given : never) : never);

/** What of `T` is still a `T` after JSON. A `Date` is not: the handler would get a string. */
type Intact<T> = unknown extends T
  ? T
  : T extends string | number | boolean | null | undefined | void
    ? T
    : T extends Altered
      ? "JSON does not deliver this type. Let the handler take plain data"
      : T extends readonly unknown[]
        ? { [Index in keyof T]: Intact<Exclude<T[Index], undefined>> }
        : { [Key in keyof T]: Intact<T[Key]> };

type Altered =
  | bigint
  | symbol
  | ((...args: never) => unknown)
  | { toJSON(...args: never): unknown }
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;
