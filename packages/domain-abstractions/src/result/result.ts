import type { DomainError } from "@resultant/errors";
import { defineInstanceOf } from "@resultant/errors/internal";
import { collect, combine, partition } from "./combine";
import { create, fromNullable, orNotFound, trySync } from "./convert";
import {
  accepted,
  badRequest,
  conflict,
  created,
  failure,
  forbidden,
  noContent,
  notFound,
  redirect,
  redirectPermanent,
  success,
  unauthorized,
} from "./factories";
import type { Failure, Success } from "./success-and-failure";
import { fn, gen } from "./generator";
import { isResult } from "./checks";
import { ResultBase } from "./result-base";

/** The outcome of something that can fail: a `Success<T>` or a `Failure<E>`. */
export type Result<T = void, E extends DomainError = DomainError> = Success<T> | Failure<E>;

/** The static functions of `Result`. */
export interface ResultClass {
  readonly [Symbol.hasInstance]: (value: unknown) => value is Result<unknown>;

  readonly success: typeof success;
  readonly created: typeof created;
  readonly accepted: typeof accepted;
  readonly noContent: typeof noContent;
  readonly redirect: typeof redirect;
  readonly redirectPermanent: typeof redirectPermanent;

  readonly failure: typeof failure;
  /** Fails with status 400: with an error, or with a description as `Error.BadRequest`. */
  readonly badRequest: typeof badRequest;
  /** Fails with status 401: with an error, or with a description as `Error.Unauthorized`. */
  readonly unauthorized: typeof unauthorized;
  /** Fails with status 403: with an error, or with a description as `Error.Forbidden`. */
  readonly forbidden: typeof forbidden;
  /** Fails with status 404: with an error, or with a description as `Error.NotFound`. */
  readonly notFound: typeof notFound;
  /** Fails with status 409: with an error, or with a description as `Error.Conflict`. */
  readonly conflict: typeof conflict;

  readonly create: typeof create;
  readonly fromNullable: typeof fromNullable;
  readonly orNotFound: typeof orNotFound;
  readonly try: typeof trySync;
  /** Returns true for a success or a failure from any installed copy of the library. */
  readonly isResult: (value: unknown) => value is Result<unknown>;

  readonly combine: typeof combine;
  readonly collect: typeof collect;
  readonly partition: typeof partition;

  readonly gen: typeof gen;
  readonly fn: typeof fn;
}

// The functions are attached here, and not in the class, because they import its subclasses, which would be an
// import cycle.
function attachStaticFunctions(): ResultClass {
  defineInstanceOf(ResultBase, isResult);
  return Object.assign(ResultBase, {
    ...{ success, created, accepted, noContent, redirect, redirectPermanent },
    ...{ failure, badRequest, unauthorized, forbidden, notFound, conflict },
    ...{ create, fromNullable, orNotFound, try: trySync, isResult },
    ...{ combine, collect, partition, gen, fn },
  }) as Omit<ResultClass, symbol> as ResultClass;
}

/** The functions that create and combine results. `value instanceof Result` works too. */
export const Result: ResultClass = /* @__PURE__ */ attachStaticFunctions();
