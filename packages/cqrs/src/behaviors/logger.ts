// Writes log entries to pino, winston or the console, for `logging` and `logError`.

import { flattenErrors } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, isDomainError, describeThrown } from "@resultant/errors/internal";

/**
 * A structured logger like pino, whose methods take the fields and then the message. `console` and winston
 * also work.
 */
export interface Logger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

type LogLevel = keyof Logger;

/**
 * winston takes the message as the first argument, or as a member of a single object. We use the object, because
 * winston then does not interpret a `%s` in the message.
 */
type WinstonLogger = Record<LogLevel, (entry: object) => void> & { readonly defaultMeta?: object };

interface PinoLogger {
  bindings?(): object;
}

const isWinston = (logger: object): logger is WinstonLogger => "transports" in logger;

const isConsole = (logger: object): logger is Console => "groupCollapsed" in logger;

export function checkLogger(logger: Logger): void {
  const levels: LogLevel[] = ["info", "warn", "error"];
  if (!levels.every((level) => typeof logger?.[level] === "function")) {
    throwInvalidArgument("a logger with info, warn and error, such as pino(), winston or console", logger);
  }
}

export const getLogLevel = (error: DomainError): LogLevel => (error.status.isServerError ? "error" : "warn");

/**
 * Writes one log entry. It catches the logger's exceptions, because they must not change the result of a request that
 * may already be committed.
 */
export function writeLog(logger: Logger, level: LogLevel, fields: object, message: string): void {
  try {
    if (isConsole(logger)) {
      // Given an object, a console would print the fields on many lines, and would not escape line breaks in
      // user input.
      logger[level]("%s", toJsonLine({ level, ...fields, msg: message }));
    } else if (isWinston(logger)) {
      logger[level]({ ...prefixConflictingKeys(fields, logger.defaultMeta), message });
    } else {
      logger[level](prefixConflictingKeys(fields, (logger as PinoLogger).bindings?.()), message);
    }
  } catch (thrown) {
    console.error("Could not log %s:", message, thrown);
  }
}

/** Adds the prefix `resultant.` to each key of `fields` that the logger also writes, such as pino's `name`. */
function prefixConflictingKeys(fields: object, loggerFields: object | undefined): object {
  if (!loggerFields) return fields;
  const toFreeKey = (key: string): string => (Object.hasOwn(loggerFields, key) ? `resultant.${key}` : key);
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [toFreeKey(key), value]));
}

/** Works like `JSON.stringify`, but does not throw for a bigint or a circular reference. */
function toJsonLine(fields: object): string {
  const ancestors: unknown[] = [];
  return JSON.stringify(fields, function (this: unknown, _key, value: unknown) {
    if (typeof value === "bigint") return String(value);
    if (typeof value !== "object") return value;
    // `this` is the parent of `value`, so any entries after it belong to a branch that is finished.
    ancestors.length = ancestors.indexOf(this) + 1;
    if (ancestors.includes(value)) return "[Circular]";
    ancestors.push(value);
    return value;
  });
}

/**
 * Returns the cause of an error. For a list of validation errors without one, it returns the first cause in
 * the list.
 */
export const findCause = (error: DomainError): unknown =>
  error.cause ?? flattenErrors(error).find((member) => member.cause !== undefined)?.cause;

const MAX_CAUSE_DEPTH = 8;

/**
 * Converts a chain of causes to plain log fields. It copies only the standard fields of an exception, because
 * database drivers put the query's input in the others.
 */
export function describeCause(cause: unknown, depth = 0): object | undefined {
  if (cause === undefined || depth === MAX_CAUSE_DEPTH) return undefined;
  if (isDomainError(cause))
    return { code: cause.code, origin: cause.origin, cause: describeCause(findCause(cause), depth + 1) };
  const { name, stack, code, cause: nextCause } = Object(cause) as Error & { code?: unknown };
  return {
    name: stringOrUndefined(name),
    message: describeThrown(cause),
    code: stringOrUndefined(code),
    stack: stringOrUndefined(stack),
    cause: describeCause(nextCause, depth + 1),
  };
}

const stringOrUndefined = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;
