import { isValidationError, type UnknownResult } from "@resultant/domain-abstractions/internal";
import type { Behavior } from "../behavior";
import { checkLogger, describeCause, findCause, getLogLevel, type Logger, writeLog } from "./logger";

/**
 * Creates a behavior that logs one line per request: `info` for a success, `warn` for a 4xx and `error` for a 5xx.
 * It never logs the input. It also leaves out an error's description and data, because they can contain the input.
 */
export function logging(logger: Logger): Behavior {
  checkLogger(logger);
  return ({ name, kind }, next) => {
    const startTime = performance.now();
    const getRequestFields = (): object => ({
      name,
      kind,
      duration: Math.round((performance.now() - startTime) * 1000) / 1000,
    });
    return next().then(
      (result) => {
        const level = result.isSuccess ? "info" : getLogLevel(result.error);
        const message = `${name} ${result.isSuccess ? "succeeded" : "failed"}`;
        writeLog(logger, level, { ...getRequestFields(), ...getResultFields(result) }, message);
        return result;
      },
      (reason: unknown) => {
        writeLog(logger, "info", { ...getRequestFields(), cancelled: true }, `${name} was cancelled`);
        throw reason;
      },
    );
  };
}

function getResultFields(result: UnknownResult): object {
  const commonFields = { status: result.status.code, metadata: result.details?.metadata };
  if (result.isSuccess) return commonFields;
  const { error } = result;
  return {
    code: error.code,
    ...commonFields,
    codes: isValidationError(error) ? [...new Set(error.errors.map(({ code }) => code))] : undefined,
    origin: error.origin,
    cause: describeCause(findCause(error)),
  };
}
