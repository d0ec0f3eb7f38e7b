// Constructors that skip all validation, for results that have no status, location or metadata.
// `success-and-failure.ts` sets their prototypes.
//
// They exist for speed. V8 inlines a limited amount of bytecode into one function, and it avoids allocating the
// results of a chain only if the whole chain fits. The constructor of a derived class is too long: it doubles the
// time of a successful chain, and adds a third to a failing one. For the same reason, `Result.success`,
// `Result.failure`, `map` and `bind` handle their usual case inline, and call other functions for the rest.

import type { DomainError } from "@resultant/errors";
import type { Failure, Success } from "./success-and-failure";

export const FastSuccess = function (this: { held: unknown }, value: unknown) {
  this.held = value;
} as unknown as new <T>(value: T) => Success<T>;

export const FastFailure = function (this: { isFailure: true; held: DomainError }, error: DomainError) {
  this.isFailure = true;
  this.held = error;
} as unknown as new <E extends DomainError>(error: E) => Failure<E>;
