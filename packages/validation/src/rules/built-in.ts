// The built-in rules. Each has a typed signature for users, followed by its implementation.

import { DomainError } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { createInvalidError } from "../schema/schema-error";
import { areValuesEqual, compareValues, isBlank, isOrderable } from "./compare-values";
import type { BuiltInRuleError, ComparableValue, FieldRule, RuleErrorOverride } from "./rule-types";
import { createErrorGetter, type RuleOutcome, type RuntimeRule, toFieldPath } from "./runtime-rule";

/** Requires `field` to be greater, or later, than `other`. The rule passes if either value is missing. */
export function greaterThan<
  Field extends string,
  Other extends string,
  CustomError extends RuleErrorOverride = undefined,
>(
  field: Field,
  other: Other,
  error?: CustomError,
): FieldRule<unknown, { ordered: [Field, Other] }, BuiltInRuleError<CustomError, "Validation.GreaterThan">>;
export function greaterThan(field: string, other: string, override?: RuleErrorOverride): object {
  const message = `${field} must be greater than ${other}`;
  const test = createOrderTest(field, other, (order) => order > 0);
  return createBuiltInRule({ name: "GreaterThan", field, other, message, override, test });
}

/** Requires `field` to be less, or earlier, than `other`. The rule passes if either value is missing. */
export function lessThan<
  Field extends string,
  Other extends string,
  CustomError extends RuleErrorOverride = undefined,
>(
  field: Field,
  other: Other,
  error?: CustomError,
): FieldRule<unknown, { ordered: [Field, Other] }, BuiltInRuleError<CustomError, "Validation.LessThan">>;
export function lessThan(field: string, other: string, override?: RuleErrorOverride): object {
  const message = `${field} must be less than ${other}`;
  const test = createOrderTest(field, other, (order) => order < 0);
  return createBuiltInRule({ name: "LessThan", field, other, message, override, test });
}

/** Requires that `end` is not before `start`. The error is at `end`. The rule passes if either value is missing. */
export function dateRange<
  Start extends string,
  End extends string,
  CustomError extends RuleErrorOverride = undefined,
>(
  start: Start,
  end: End,
  error?: CustomError,
): FieldRule<unknown, { ordered: [Start, End] }, BuiltInRuleError<CustomError, "Validation.DateRange">>;
export function dateRange(start: string, end: string, override?: RuleErrorOverride): object {
  const message = `${end} must not be before ${start}`;
  const test = createOrderTest(end, start, (order) => order >= 0);
  return createBuiltInRule({ name: "DateRange", field: end, other: start, message, override, test });
}

/** Requires `field` to equal `other`, as in a password confirmation. The rule fails if only one value is missing. */
export function sameAs<
  Field extends string,
  Other extends string,
  CustomError extends RuleErrorOverride = undefined,
>(
  field: Field,
  other: Other,
  error?: CustomError,
): FieldRule<unknown, { alike: [Field, Other] }, BuiltInRuleError<CustomError, "Validation.SameAs">>;
export function sameAs(field: string, other: string, override?: RuleErrorOverride): object {
  const message = `${field} must be the same as ${other}`;
  const test: PairTest = (fieldValue, otherValue) => {
    if (isMissing(fieldValue) || isMissing(otherValue)) return isMissing(fieldValue) && isMissing(otherValue);
    return areValuesEqual(fieldValue, otherValue) ?? createTypeMismatchError(field, other);
  };
  return createBuiltInRule({ name: "SameAs", field, other, message, override, test });
}

/**
 * Requires `field` not to be empty when `other` equals `value`. A field is empty if it is missing, `null`, a blank
 * string or `[]`.
 */
export function requiredIf<
  Field extends string,
  Other extends string,
  Value extends ComparableValue | null,
  CustomError extends RuleErrorOverride = undefined,
>(
  field: Field,
  other: Other,
  value: Value,
  error?: CustomError,
): FieldRule<
  unknown,
  { field: Field; holds: [Other, Value] },
  BuiltInRuleError<CustomError, "Validation.RequiredIf">
>;
export function requiredIf(
  field: string,
  other: string,
  value: ComparableValue | null,
  override?: RuleErrorOverride,
): object {
  // Only a value that can be compared is equal to itself.
  if (value !== null && !areValuesEqual(value, value)) {
    throwInvalidArgument(
      "a string, number, bigint, boolean, date or null to compare with (or use rule)",
      value,
    );
  }
  const valueText = typeof value === "object" && value ? value.toISOString() : String(value);
  const message = `${field} is required when ${other} is ${valueText}`;
  const test: PairTest = (fieldValue, otherValue) => {
    if (!isEmpty(fieldValue)) return true;
    const isRequired = otherValue === value || areValuesEqual(otherValue, value);
    return !isRequired;
  };
  return createBuiltInRule({ name: "RequiredIf", field, other, message, override, test });
}

/**
 * Requires `field` not to be empty when `other` is empty. A field is empty if it is missing, `null`, a blank string
 * or `[]`.
 */
export function requiredIfEmpty<
  Field extends string,
  Other extends string,
  CustomError extends RuleErrorOverride = undefined,
>(
  field: Field,
  other: Other,
  error?: CustomError,
): FieldRule<unknown, { field: Field | Other }, BuiltInRuleError<CustomError, "Validation.RequiredIfEmpty">>;
export function requiredIfEmpty(field: string, other: string, override?: RuleErrorOverride): object {
  const message = `${field} is required when ${other} is empty`;
  const test: PairTest = (fieldValue, otherValue) => !isEmpty(fieldValue) || !isEmpty(otherValue);
  return createBuiltInRule({ name: "RequiredIfEmpty", field, other, message, override, test });
}

type PairTest = (fieldValue: unknown, otherValue: unknown) => RuleOutcome;

interface BuiltInRuleDefinition {
  /** The part of the error code after "Validation.". */
  readonly name: string;
  readonly field: string;
  readonly other: string;
  /** The default description of the error. */
  readonly message: string;
  readonly override: RuleErrorOverride;
  readonly test: PairTest;
}

/** Creates a rule that tests two fields, and reports its error at `field`. */
function createBuiltInRule({
  name,
  field,
  other,
  message,
  override = message,
  test,
}: BuiltInRuleDefinition): RuntimeRule {
  const paths = [toFieldPath(field), toFieldPath(other)] as const;
  const code = `Validation.${name}` as "Validation.Name";
  const error =
    typeof override === "string"
      ? (): DomainError => DomainError.validation(code, override, { data: { field, other } })
      : override;
  return {
    paths,
    early: true,
    judge: (values) => test(values[0], values[1]),
    error: createErrorGetter(error, paths[0]),
  };
}

/** Creates a test of the order of two fields. `isAllowed` gets the result of `compareValues`. */
function createOrderTest(field: string, other: string, isAllowed: (order: number) => boolean): PairTest {
  return (fieldValue, otherValue) => {
    if (isBlank(fieldValue) || isBlank(otherValue)) return true;
    const order = compareValues(fieldValue, otherValue);
    if (order !== undefined) return isAllowed(order);
    if (!isOrderable(fieldValue)) return createNotOrderableError(field);
    if (!isOrderable(otherValue)) return createNotOrderableError(other);
    return createTypeMismatchError(field, other);
  };
}

const createNotOrderableError = (field: string): DomainError =>
  createInvalidError(
    `${field} cannot be compared: it is neither a number nor a valid ISO 8601 date`,
    toFieldPath(field),
  );

const createTypeMismatchError = (field: string, other: string): DomainError =>
  createInvalidError(`${field} cannot be compared with ${other}`, toFieldPath(field));

/** Unlike `isBlank`, this treats a string of spaces as a value. */
const isMissing = (value: unknown): boolean => value === undefined || value === null || value === "";

const isEmpty = (value: unknown): boolean => isBlank(value) || (Array.isArray(value) && !value.length);
