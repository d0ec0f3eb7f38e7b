import type { DomainError } from "@resultant/errors";
import { expected, isErrorCode } from "@resultant/errors/internal";
import type { Failure } from "./failure";
import type { Outcome } from "./result-types";

type Handler = (error: DomainError) => unknown;

/** Picks the handler of `matchCode` for an error. */
export function handlerFor({ code }: DomainError, handlers: object): Handler {
  const { [code]: own, _: rest } = handlers as Record<string, Handler | undefined>;
  const handler = own ?? rest;
  return typeof handler === "function" ? handler : expected(`a handler for ${code}, or "_"`, handler);
}

/** Is this a failure with the code that `recoverFrom` was given? */
export function failedWith(result: Outcome, code: string): result is Failure {
  if (!isErrorCode(code)) expected('a code like "User.NotFound"', code);
  return result.isFailure && result.error.code === code;
}
