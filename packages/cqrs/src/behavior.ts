import type { AsyncResult, Result } from "@resultant/domain-abstractions";
import type { Awaitable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { Context } from "./context";
import type { RequestKind } from "./handler";

/** A request, as a behavior sees it. */
export interface DispatchRequest<Dependencies = unknown> {
  readonly name: string;
  readonly kind: RequestKind;
  /** As it was sent: the schema has not run yet. */
  readonly input: unknown;
  readonly context: Context<Dependencies>;
}

/** An error from further in. A behavior that passes it on adds nothing to the errors of `send`. */
export interface InnerError extends DomainError {
  /** For the compiler only. */
  readonly "~inner": true;
}

/**
 * Runs the rest of the pipeline, and rejects only for a cancellation. `additions` join the context from
 * there on; a `signal` among them replaces the request's.
 */
export type Next = (additions?: object) => AsyncResult<unknown, InnerError>;

/**
 * Wraps every request. `E` is what it can fail with, `Needs` what it reads from the context, and `Adds`
 * what it hands to `next`.
 */
export interface Behavior<E extends DomainError = never, Needs = unknown, Adds = unknown> {
  (request: DispatchRequest<Needs>, next: Next): Awaitable<Result<unknown, E | InnerError>>;
  /** For the compiler only. */
  readonly "~adds"?: Adds;
}
