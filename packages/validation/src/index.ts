export { dateRange, greaterThan, lessThan, sameAs } from "./rules/comparisons";
export { rule } from "./rules/custom-rule";
export { requiredIf, requiredIfEmpty } from "./rules/requirements";
export type { FieldRule, Rule } from "./rules/rule-types";
export type { SchemaError } from "./schema/schema-error";
export { validate, validateAsync, type ValidateOptions } from "./validate";
