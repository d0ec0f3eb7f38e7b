import type { DomainError } from "@resultant/errors";
import { invalid } from "../schema/schema-error";
import { builtIn, toPath, type Verdict } from "./check";
import { isBlank, isQuantity, order, same } from "./compare";
import { instantOf } from "./instant";
import type { FieldRule, Override, Reported } from "./rule-types";

/** `field` must be greater, or later, than `other`. It holds when either is absent. */
export function greaterThan<Field extends string, Other extends string, Given extends Override = undefined>(
  field: Field,
  other: Other,
  error?: Given,
): FieldRule<unknown, { ordered: [Field, Other] }, Reported<Given, "Validation.GreaterThan">>;
export function greaterThan(field: string, other: string, override?: Override): object {
  const message = `${field} must be greater than ${other}`;
  const judge = ordered(field, other, (sign) => sign > 0);
  return builtIn({ type: "GreaterThan", field, other, message, override, judge });
}

/** `field` must be less, or earlier, than `other`. It holds when either is absent. */
export function lessThan<Field extends string, Other extends string, Given extends Override = undefined>(
  field: Field,
  other: Other,
  error?: Given,
): FieldRule<unknown, { ordered: [Field, Other] }, Reported<Given, "Validation.LessThan">>;
export function lessThan(field: string, other: string, override?: Override): object {
  const message = `${field} must be less than ${other}`;
  const judge = ordered(field, other, (sign) => sign < 0);
  return builtIn({ type: "LessThan", field, other, message, override, judge });
}

/** `end` must not be before `start`; the error is at `end`. It holds when either is absent. */
export function dateRange<Start extends string, End extends string, Given extends Override = undefined>(
  start: Start,
  end: End,
  error?: Given,
): FieldRule<unknown, { ordered: [Start, End] }, Reported<Given, "Validation.DateRange">>;
export function dateRange(start: string, end: string, override?: Override): object {
  const message = `${end} must not be before ${start}`;
  const judge = ordered(end, start, (sign) => sign >= 0);
  return builtIn({ type: "DateRange", field: end, other: start, message, override, judge });
}

/** `field` must equal `other`, as a confirmation does. It fails when only one of them is absent. */
export function sameAs<Field extends string, Other extends string, Given extends Override = undefined>(
  field: Field,
  other: Other,
  error?: Given,
): FieldRule<unknown, { alike: [Field, Other] }, Reported<Given, "Validation.SameAs">>;
export function sameAs(field: string, other: string, override?: Override): object {
  const message = `${field} must be the same as ${other}`;
  const isAbsent = (value: unknown): boolean => (value ?? "") === "";
  const judge = (left: unknown, right: unknown): Verdict =>
    isAbsent(left) || isAbsent(right)
      ? isAbsent(left) && isAbsent(right)
      : (same(left, right) ?? mismatch(field, other));
  return builtIn({ type: "SameAs", field, other, message, override, judge });
}

function ordered(field: string, other: string, holds: (sign: number) => boolean) {
  return (left: unknown, right: unknown): Verdict => {
    if (isBlank(left) || isBlank(right)) return true;
    const sign = order(left, right);
    if (sign !== undefined) return holds(sign);
    return unordered(field, left) ?? unordered(other, right) ?? mismatch(field, other);
  };
}

const unordered = (field: string, value: unknown): DomainError | undefined =>
  isQuantity(value) || instantOf(value) !== undefined
    ? undefined
    : invalid(`${field} cannot be compared: it is neither a number nor a valid ISO 8601 date`, toPath(field));

const mismatch = (field: string, other: string): DomainError =>
  invalid(`${field} cannot be compared with ${other}`, toPath(field));
