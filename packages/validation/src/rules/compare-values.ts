// How the built-in rules compare the values of two fields.

import { toEpochNanoseconds } from "../values/dates";

type Numeric = number | bigint;

const isNumeric = (value: unknown): value is Numeric =>
  typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value));

/** Returns true for a number, a bigint, a valid `Date` or an ISO 8601 string. */
export const isOrderable = (value: unknown): boolean =>
  isNumeric(value) || toEpochNanoseconds(value) !== undefined;

/** Returns true if no value was given. A blank string counts, because a form sends an empty input as "". */
export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

/** Returns -1, 0 or 1 for two numbers or two dates, in any of their forms. Returns `undefined` for other values. */
export function compareValues(left: unknown, right: unknown): number | undefined {
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  const leftTime = toEpochNanoseconds(left);
  if (leftTime === undefined) return undefined;
  const rightTime = toEpochNanoseconds(right);
  return rightTime === undefined ? undefined : compareNumbers(leftTime, rightTime);
}

function compareNumbers(left: Numeric, right: Numeric): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

/** Returns whether two numbers, dates, strings or booleans are equal, and `undefined` for any other pair. */
export function areValuesEqual(left: unknown, right: unknown): boolean | undefined {
  const order = compareValues(left, right);
  if (order !== undefined) return order === 0;
  const isStringOrBoolean = typeof left === "string" || typeof left === "boolean";
  return isStringOrBoolean && typeof left === typeof right ? left === right : undefined;
}
