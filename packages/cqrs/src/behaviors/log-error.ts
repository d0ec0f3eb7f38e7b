import { asError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { causeOf, checkLogger, describeCause, levelOf, log, type Logger } from "./logger";

/**
 * Logs an error with the caller's file and line, and returns it.
 *
 * @example
 * return Result.failure(logError(logger, PaymentErrors.GatewayDown));
 */
export function logError<E extends DomainError>(logger: Logger, error: E): E {
  checkLogger(logger);
  const { code, description, status } = asError(error);
  const fields = {
    code,
    status: status.code,
    description,
    ...callerIn(new Error().stack),
    cause: describeCause(causeOf(error)),
  };
  log(logger, levelOf(error), fields, code);
  return error;
}

/** `at name (file:1:2)` or `at file:1:2` in V8, and `name@file:1:2` elsewhere. */
const FRAME = /^(?:\s*at .*? \((?=.*\)$)|\s*at |.*?@)(.+):(\d+):\d+\)?$/gm;

/** The second frame. Going by position also finds the caller when a bundle puts it in one file with us. */
function callerIn(stack = ""): { file: string; line: number } | undefined {
  const [, caller] = stack.matchAll(FRAME);
  return caller && { file: caller[1]!, line: Number(caller[2]) };
}
