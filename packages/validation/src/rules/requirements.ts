import { expected } from "@resultant/errors/internal";
import { builtIn } from "./check";
import { isBlank, same } from "./compare";
import type { FieldRule, Override, Reported, Scalar } from "./rule-types";

const isEmpty = (value: unknown): boolean => isBlank(value) || (Array.isArray(value) && !value.length);

/** `field` must not be empty when `other` equals `value`. Empty is absent, `null`, blank text or `[]`. */
export function requiredIf<
  Field extends string,
  Other extends string,
  Value extends Scalar | null,
  Given extends Override = undefined,
>(
  field: Field,
  other: Other,
  value: Value,
  error?: Given,
): FieldRule<unknown, { field: Field; holds: [Other, Value] }, Reported<Given, "Validation.RequiredIf">>;
export function requiredIf(field: string, other: string, value: Scalar | null, override?: Override): object {
  if (value !== null && !same(value, value)) {
    expected("a string, number, bigint, boolean, date or null to compare with (or use rule)", value);
  }
  const shown = typeof value === "object" && value ? value.toISOString() : String(value);
  const message = `${field} is required when ${other} is ${shown}`;
  const judge = (own: unknown, theirs: unknown): boolean =>
    !isEmpty(own) || !(theirs === value || same(theirs, value));
  return builtIn({ type: "RequiredIf", field, other, message, override, judge });
}

/** `field` must not be empty when `other` is. Empty is absent, `null`, blank text or `[]`. */
export function requiredIfEmpty<
  Field extends string,
  Other extends string,
  Given extends Override = undefined,
>(
  field: Field,
  other: Other,
  error?: Given,
): FieldRule<unknown, { field: Field | Other }, Reported<Given, "Validation.RequiredIfEmpty">>;
export function requiredIfEmpty(field: string, other: string, override?: Override): object {
  const message = `${field} is required when ${other} is empty`;
  const judge = (own: unknown, theirs: unknown): boolean => !isEmpty(own) || !isEmpty(theirs);
  return builtIn({ type: "RequiredIfEmpty", field, other, message, override, judge });
}
