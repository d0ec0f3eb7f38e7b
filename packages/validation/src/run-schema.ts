import { Result, type ValidationError, ValidationResult } from "@resultant/domain-abstractions";
import {
  type Awaitable,
  isThenable,
  MAX_DEPTH,
  getIssuePath,
  type Schema,
  type StandardSchemaResult,
  toValidationError,
} from "@resultant/domain-abstractions/internal";
import { copyError, describeThrown } from "@resultant/errors/internal";
import { isNestedDeeperThan } from "./input/untrusted";
import { runRulesOnOutput, runRulesOnValidFields } from "./rules/apply-rules";
import type { AnyRule } from "./rules/rule-types";
import { ARRAY_FOR_OBJECT_MESSAGE, wouldTreatArrayAsObject } from "./schema/array-for-object";
import { parseSingleField } from "./schema/parse-field";
import { createInvalidError, type SchemaError, toSchemaErrors } from "./schema/schema-error";
import type { UnvalidatedFields } from "./text/text-fields";

type SchemaResult = Result<unknown, ValidationError>;

/**
 * Runs a schema and its rules on `input`. It returns a promise only if the schema does, which Zod also does when
 * a transform throws. Issues beyond `maxErrors` are counted, but not listed. The caller must have checked that
 * `schema` is a schema and that `rules` are rules.
 */
export function runSchema<T, GivenRule extends AnyRule = never>(
  schema: Schema<unknown, T>,
  input: unknown,
  rules?: readonly GivenRule[],
  maxErrors?: number,
): Awaitable<Result<T, ValidationError<SchemaError | GivenRule["~error"]>>>;
export function runSchema(
  schema: Schema,
  input: unknown,
  rules?: readonly AnyRule[],
  maxErrors = Infinity,
): Awaitable<SchemaResult> {
  let outcome;
  try {
    outcome = schema["~standard"].validate(input);
  } catch (thrown) {
    return recoverFromDeepInput(thrown, input);
  }
  if (!isThenable(outcome)) return outcomeToResult(schema, input, rules, outcome, maxErrors);
  return Promise.resolve(outcome).then(
    (settled) => outcomeToResult(schema, input, rules, settled, maxErrors),
    (thrown) => recoverFromDeepInput(thrown, input),
  );
}

/** Runs `runSchema` on the fields that `TextFields` has read, or returns the issues that it found while reading. */
export function runSchemaOnFields(
  schema: Schema,
  fields: UnvalidatedFields,
  rules?: readonly AnyRule[],
  maxErrors?: number,
): Awaitable<SchemaResult> {
  if (fields.issues) {
    return ValidationResult.withErrors(
      fields.issues.map((issue) => createInvalidError(issue.message, getIssuePath(issue))),
    );
  }
  const { toSentPath } = fields;
  const result = runSchema(schema, fields.value, rules, maxErrors);
  if (!toSentPath) return result;

  const useSentPaths = (settled: SchemaResult): SchemaResult => {
    if (settled.isSuccess) return settled;
    const errors = settled.errors.map((error) =>
      copyError(error, { path: Object.freeze(toSentPath(error.path)) }),
    );
    return new ValidationResult(toValidationError(errors, settled.error.omitted));
  };
  return isThenable(result) ? Promise.resolve(result).then(useSentPaths) : useSentPaths(result);
}

/** Runs the rules, and combines their errors with the schema's outcome into a Result. */
function outcomeToResult(
  schema: Schema,
  input: unknown,
  rules: readonly AnyRule[] | undefined,
  outcome: StandardSchemaResult<unknown>,
  maxErrors: number,
): SchemaResult {
  if (Array.isArray(input) && wouldTreatArrayAsObject(schema)) {
    return ValidationResult.withErrors([createInvalidError(ARRAY_FOR_OBJECT_MESSAGE)]);
  }
  if (!outcome.issues) {
    const ruleErrors = rules && runRulesOnOutput(rules, outcome.value);
    return ruleErrors?.length ? ValidationResult.withErrors(ruleErrors) : Result.success(outcome.value);
  }
  const { issues } = outcome;
  const omittedCount = Math.max(issues.length - maxErrors, 0);
  // A body of 1 MiB can cause half a million issues, and creating an error for each would exhaust a small heap.
  const listedIssues = omittedCount ? Array.from(issues).slice(0, maxErrors) : issues;
  const schemaErrors = toSchemaErrors(listedIssues, input, schema["~standard"].vendor);
  // The rules are skipped if errors were omitted, because it is then unknown which fields are valid.
  if (omittedCount) return new ValidationResult(toValidationError(schemaErrors, omittedCount));
  const ruleErrors = runRulesOnValidFields(rules ?? [], input, schemaErrors, (path) =>
    parseSingleField(schema, outcome, input, path),
  );
  return ValidationResult.withErrors([...schemaErrors, ...ruleErrors]);
}

/**
 * Returns a validation failure if deeply nested input overflowed the stack of a recursive schema, because that is
 * bad data. Any other exception is a bug, and is rethrown.
 */
export function recoverFromDeepInput(thrown: unknown, input: unknown): SchemaResult {
  const isStackOverflow = /call stack|too much recursion/i.test(describeThrown(thrown));
  if (!isStackOverflow || !isNestedDeeperThan(input, MAX_DEPTH)) throw thrown;
  return ValidationResult.withErrors([
    createInvalidError("The value is nested too deeply").withCause(thrown),
  ]);
}
