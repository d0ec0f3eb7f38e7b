import { AsyncResult, Result, ValidationResult } from "@resultant/domain-abstractions";
import { isResult, type UnknownResult } from "@resultant/domain-abstractions/internal";
import { failuresCaughtOnBus } from "./handler-reporting";
import { throwFailure } from "./throw-failure";

/**
 * The types that the compiler can record for a parameter declared as a Result. It records `Object` for
 * interfaces too.
 */
const RESULT_METATYPES: readonly unknown[] = [
  undefined,
  Object,
  Promise,
  Result,
  AsyncResult,
  ValidationResult,
];

/** Returns true if a parameter with this recorded type might be declared to receive the Result itself. */
const mayExpectResult = (metatype: unknown, result: UnknownResult): boolean =>
  RESULT_METATYPES.includes(metatype) || typeof metatype !== "function" || result instanceof metatype;

/** Unwraps the Result that a pipe or a custom decorator returns, unless the handler may expect the Result itself. */
export function unwrapParameter(value: unknown, metatype: unknown): unknown {
  if (!isResult(value)) return value;
  // If the `cqrs` option created the failure from an exception, the pipe did not mean to pass it to the handler.
  if (mayExpectResult(metatype, value) && !failuresCaughtOnBus.has(value)) return value;
  return value.isFailure ? throwFailure(value) : value.value;
}
