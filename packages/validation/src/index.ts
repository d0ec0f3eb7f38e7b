export { dateRange, greaterThan, lessThan, requiredIf, requiredIfEmpty, sameAs } from "./rules/built-in";
export { rule } from "./rules/custom-rule";
export type { FieldRule, Rule } from "./rules/rule-types";
export type { SchemaError } from "./schema/schema-error";
export { validate, validateAsync, type ValidateOptions } from "./validate";
