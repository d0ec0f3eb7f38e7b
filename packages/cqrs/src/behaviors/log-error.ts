import { asError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { callSite } from "@resultant/errors/internal";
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
    ...callSite(),
    cause: describeCause(causeOf(error)),
  };
  log(logger, levelOf(error), fields, code);
  return error;
}
