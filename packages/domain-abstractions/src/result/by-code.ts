import type { DomainError } from "@resultant/errors";
import { expected, isErrorCode } from "@resultant/errors/internal";
import type { Failure } from "./outcomes";
import type { UnknownResult } from "./result-types";

type Handler = (error: DomainError) => unknown;

/** Returns the `matchCode` handler for the error's code, or the `_` handler. Throws if there is neither. */
export function findCodeHandler({ code }: DomainError, handlers: object): Handler {
  const byCode = handlers as Record<string, Handler | undefined>;
  const handler = byCode[code] ?? byCode._;
  return typeof handler === "function" ? handler : expected(`a handler for ${code}, or "_"`, handler);
}

/**
 * Returns true for a failure that has one of the given codes. Throws for a malformed code, even if the result is a
 * success.
 */
export function isFailureWithCode(
  result: UnknownResult,
  given: string | readonly string[],
): result is Failure {
  const codes = [given].flat();
  for (const code of codes) if (!isErrorCode(code)) expected('a code like "User.NotFound"', code);
  return result.isFailure && codes.includes(result.error.code);
}
