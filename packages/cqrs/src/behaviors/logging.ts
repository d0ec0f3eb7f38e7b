import { isValidationError, type Outcome } from "@resultant/domain-abstractions/internal";
import type { Behavior } from "../behavior";
import { causeOf, checkLogger, describeCause, levelOf, log, type Logger } from "./logger";

/**
 * Logs one line per request: `info` for a success, `warn` for a 4xx and `error` for a 5xx.
 * It never logs the input, nor descriptions and data, which can quote it.
 */
export function logging(logger: Logger): Behavior {
  checkLogger(logger);
  return ({ name, kind }, next) => {
    const started = performance.now();
    const request = (): object => ({
      name,
      kind,
      duration: Math.round((performance.now() - started) * 1000) / 1000,
    });
    return next().then(
      (result) => {
        const level = result.isSuccess ? "info" : levelOf(result.error);
        log(
          logger,
          level,
          { ...request(), ...fieldsOf(result) },
          `${name} ${result.isSuccess ? "succeeded" : "failed"}`,
        );
        return result;
      },
      (reason: unknown) => {
        log(logger, "info", { ...request(), cancelled: true }, `${name} was cancelled`);
        throw reason;
      },
    );
  };
}

function fieldsOf(result: Outcome): object {
  const common = { status: result.status.code, metadata: result.details?.metadata };
  if (result.isSuccess) return common;
  const { error } = result;
  return {
    code: error.code,
    ...common,
    codes: isValidationError(error) ? [...new Set(error.errors.map(({ code }) => code))] : undefined,
    cause: describeCause(causeOf(error)),
  };
}
