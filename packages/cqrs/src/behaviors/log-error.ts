import { assertError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { checkLogger, describeCause, findCause, getLogLevel, type Logger, writeLog } from "./logger";

/**
 * Logs an error with the caller's file and line, and returns the error. It needs no dispatcher. Use it for a failure
 * that `onError` will not see, such as one that you recover from.
 *
 * @example
 * return Result.failure(logError(logger, PaymentErrors.GatewayDown));
 */
export function logError<E extends DomainError>(logger: Logger, error: E): E {
  checkLogger(logger);
  const { code, description, status, origin } = assertError(error);
  const fields = {
    code,
    status: status.code,
    description,
    ...findCallerLocation(new Error().stack),
    origin,
    cause: describeCause(findCause(error)),
  };
  writeLog(logger, getLogLevel(error), fields, code);
  return error;
}

/** Matches `at name (file:1:2)` and `at file:1:2` in V8, and `name@file:1:2` in other engines. */
const STACK_FRAME = /^(?:\s*at .*? \((?=.*\)$)|\s*at |.*?@)(.+):(\d+):\d+\)?$/gm;

/**
 * Returns the file and line of the second stack frame. It uses the position and not the file name, because a bundler
 * can put the caller in the same file as this library.
 */
function findCallerLocation(stack = ""): { file: string; line: number } | undefined {
  const [, callerFrame] = stack.matchAll(STACK_FRAME);
  return callerFrame && { file: callerFrame[1]!, line: Number(callerFrame[2]) };
}
