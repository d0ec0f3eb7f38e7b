import { instantOf } from "./instant";

type Quantity = number | bigint;

export const isQuantity = (value: unknown): value is Quantity =>
  typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value));

/** Was nothing given? A form sends a field that was left out as an empty string. */
export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

const sign = (left: Quantity, right: Quantity): number => (left < right ? -1 : left > right ? 1 : 0);

/** -1, 0 or 1 for two numbers or two dates, in any of their forms. Otherwise `undefined`. */
export function order(left: unknown, right: unknown): number | undefined {
  if (isQuantity(left) && isQuantity(right)) return sign(left, right);
  const first = instantOf(left);
  const second = first === undefined ? undefined : instantOf(right);
  return second === undefined ? undefined : sign(first!, second);
}

/** Whether two values of one kind are the same. `undefined` for values of different kinds, and objects. */
export function same(left: unknown, right: unknown): boolean | undefined {
  const ordered = order(left, right);
  if (ordered !== undefined) return ordered === 0;
  const isPlain = typeof left === "string" || typeof left === "boolean";
  return isPlain && typeof left === typeof right ? left === right : undefined;
}
