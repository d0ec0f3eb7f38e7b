import type { AsyncResult, Result } from "@resultant/domain-abstractions";
import type { Awaitable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { Context } from "./context";
import type { RequestKind } from "./handler";

/** The request that is passed to a behavior. */
export interface DispatchRequest<Dependencies = unknown> {
  readonly name: string;
  readonly kind: RequestKind;
  /** The input as it was sent. The handler's schema has not validated it yet. */
  readonly input: unknown;
  readonly context: Context<Dependencies>;
}

/**
 * An error from `next()`, that is, from a later behavior or the handler. A behavior that returns it adds nothing to
 * the error type of `send`.
 */
export interface InnerError extends DomainError {
  /** Exists only for the compiler. */
  readonly "~inner": true;
}

/**
 * Runs the remaining behaviors and the handler. It rejects only if the request is cancelled. The members of
 * `additions` are added to their context. If one of them is `signal`, it can cancel them as the caller's signal can.
 */
export type Next = (additions?: object) => AsyncResult<unknown, InnerError>;

/**
 * A middleware that wraps every request. `E` is the errors that it can fail with, `Needs` is what it reads from the
 * context, and `Adds` is what it passes to `next`.
 */
export interface Behavior<E extends DomainError = never, Needs = unknown, Adds = unknown> {
  (request: DispatchRequest<Needs>, next: Next): Awaitable<Result<unknown, E | InnerError>>;
  /** Exists only for the compiler. */
  readonly "~adds"?: Adds;
}
