// The types of a sender. They are derived from the type of a dispatcher, and allow for the fact that inputs and
// results travel as JSON. In this file, `AppDispatcher` is the type of the dispatcher that the workers run.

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
import type { BehaviorErrorFor, DispatchError, DispatchInput, DispatchValue } from "../dispatcher-types";

/** The type that every dispatcher is assignable to. */
export interface AnyDispatcher {
  readonly names: readonly string[];
  readonly "~types"?: { readonly handlers: unknown; readonly added: DomainError };
}

type DispatcherTypes<AppDispatcher extends AnyDispatcher> = NonNullable<AppDispatcher["~types"]>;

type JobName<AppDispatcher extends AnyDispatcher> = keyof DispatcherTypes<AppDispatcher>["handlers"] & string;

type JobHandler<
  AppDispatcher extends AnyDispatcher,
  Name extends JobName<AppDispatcher>,
> = DispatcherTypes<AppDispatcher>["handlers"][Name];

/** BullMQ's options for one job, plus a `signal`. Aborting the signal stops the wait, but does not cancel the job. */
export type SendJobOptions = JobsOptions & Cancellable;

/** The object that `createSender` returns. Both functions throw a `TypeError` if JSON cannot represent the input. */
export interface Sender<AppDispatcher extends AnyDispatcher> {
  /** Adds a job, and waits for the result of its last attempt. It rejects only when `signal` is aborted. */
  readonly send: SendJob<AppDispatcher>;
  /** Adds a job, and succeeds as soon as Redis has it. */
  readonly enqueue: EnqueueJob<AppDispatcher>;
}

/** The `send` function of a sender. */
export interface SendJob<AppDispatcher extends AnyDispatcher> {
  <Name extends JobNameWithoutInput<AppDispatcher>>(name: Name): JobResult<AppDispatcher, Name>;
  <Name extends JobName<AppDispatcher>, Input = never>(
    name: Name,
    input: JobInput<JobHandler<AppDispatcher, Name>, Input>,
    options?: SendJobOptions,
  ): JobResult<AppDispatcher, Name>;
}

/** The `enqueue` function of a sender. */
export interface EnqueueJob<AppDispatcher extends AnyDispatcher> {
  (name: JobNameWithoutInput<AppDispatcher>): AsyncResult<{ jobId: string }, RemoteError | RemoteUnreachable>;
  <Name extends JobName<AppDispatcher>, Input = never>(
    name: Name,
    input: JobInput<JobHandler<AppDispatcher, Name>, Input>,
    options?: SendJobOptions,
  ): AsyncResult<{ jobId: string }, RemoteError | RemoteUnreachable>;
}

// No entry point exports the shared aliases of these types, so a user's declaration files could not refer to them.
// With local aliases, the compiler writes the types out in full there.
type RemoteError = DomainError<"Remote.Error", RemoteErrorData>;
type RemoteMalformed = DomainError<"Remote.Malformed", RemoteFaultData>;
type RemoteUnreachable = DomainError<"Remote.Unreachable", RemoteFaultData>;

/** The return type of `send`: the handler's result after JSON, or a failure of the queue. */
type JobResult<AppDispatcher extends AnyDispatcher, Name extends JobName<AppDispatcher>> = AsyncResult<
  Jsonified<DispatchValue<JobHandler<AppDispatcher, Name>>>,
  | DeserializedJobError<
      | DispatchError<JobHandler<AppDispatcher, Name>>
      | BehaviorErrorFor<JobHandler<AppDispatcher, Name>, DispatcherTypes<AppDispatcher>["added"]>
    >
  | RemoteError
  | RemoteMalformed
  | RemoteUnreachable
>;

/**
 * An error as the sender receives it. Jobs use the trusted form of serialization, which keeps all of an
 * error's data.
 */
type DeserializedJobError<E> = E extends { readonly errors: readonly (infer Member)[] }
  ? ValidationError<DeserializedJobError<Member>>
  : E extends DomainError<infer Code, infer Data>
    ? DomainError<Code, Jsonified<Data>>
    : never;

type JobNameWithoutInput<AppDispatcher extends AnyDispatcher> = {
  [Name in JobName<AppDispatcher>]: undefined extends DispatchInput<JobHandler<AppDispatcher, Name>>
    ? Name
    : never;
}[JobName<AppDispatcher>];

/**
 * The input of a job for the handler `Target`. As with a dispatcher, a handler with a schema also accepts
 * `unknown`.
 */
type JobInput<Target, Input> =
  | JsonSafeJobInput<DispatchInput<Target>>
  | (Target extends { readonly input: Schema } ? (unknown extends Input ? Input : never) : never);

/**
 * `Input`, with a compiler message in place of each part that JSON would change. For example, the handler would
 * receive a `Date` as a string.
 */
type JsonSafeJobInput<Input> = unknown extends Input
  ? Input
  : Input extends string | number | boolean | null | undefined | void
    ? Input
    : Input extends NotPreservedByJson
      ? "A job's input is sent as JSON, which does not preserve this type. Make the handler take plain data"
      : Input extends readonly unknown[]
        ? { [Index in keyof Input]: JsonSafeJobInput<Exclude<Input[Index], undefined>> }
        : { [Key in keyof Input]: JsonSafeJobInput<Input[Key]> };

type NotPreservedByJson =
  | bigint
  | symbol
  | ((...args: never) => unknown)
  | { toJSON(...args: never): unknown }
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;
