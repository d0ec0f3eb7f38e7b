import type { DomainError } from "@resultant/errors";
import { fn, gen } from "./async-generator";
import { AsyncResultBase } from "./async-result-base";
import { collect, combine, failure, from, success, tryAsync } from "./async-factories";

/**
 * A promise of a `Result`. Await it, or continue with the same methods as a Result has, whose callbacks may be sync
 * or async. If a callback throws, the `AsyncResult` rejects.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- unlike an alias, it keeps its name in hovers
export interface AsyncResult<out T = void, out E extends DomainError = DomainError> extends AsyncResultBase<
  T,
  E
> {}

/** The static functions of `AsyncResult`. */
export interface AsyncResultClass {
  readonly [Symbol.hasInstance]: (value: unknown) => value is AsyncResult<unknown>;
  readonly success: typeof success;
  readonly failure: typeof failure;
  readonly from: typeof from;
  readonly try: typeof tryAsync;
  readonly combine: typeof combine;
  readonly collect: typeof collect;
  readonly gen: typeof gen;
  readonly fn: typeof fn;
}

/**
 * The functions that create an `AsyncResult`. They are attached here, and not in the class, so that bundlers can
 * drop them.
 */
export const AsyncResult: AsyncResultClass = /* @__PURE__ */ Object.assign(AsyncResultBase, {
  success,
  failure,
  from,
  try: tryAsync,
  combine,
  collect,
  gen,
  fn,
}) as Omit<AsyncResultClass, symbol> as AsyncResultClass;
