import { AsyncResult, type Result, type ValidationError } from "@resultant/domain-abstractions";
import {
  ignoreRejection,
  assertStandardSchema,
  isThenable,
  type OutputOf,
  type Schema,
} from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument, describeThrown } from "@resultant/errors/internal";
import { isRecord } from "./input/untrusted";
import { assertRules } from "./rules/apply-rules";
import type { AnyRule, Rule } from "./rules/rule-types";
import { recoverFromDeepInput, runSchemaOnFields } from "./run-schema";
import type { SchemaError } from "./schema/schema-error";
import { readForm } from "./text/read-form";

/** The options of `validate` and `validateAsync`. */
export interface ValidateOptions<Rules> {
  /** Checks that involve several fields. Their errors come after the schema's errors, in the order of the rules. */
  readonly rules?: Rules | undefined;
}

/**
 * Parses `input` with a Standard Schema. Returns a success with the schema's output, or a `ValidationResult` with
 * all the validation errors. A `FormData` or `URLSearchParams` is first converted to the fields that the schema
 * declares. Throws a `TypeError` if the schema is async.
 *
 * @example
 * validate(Search, request.query, { rules: [greaterThan("max", "min")] }).map(toFilter);
 */
export function validate<
  InputSchema extends Schema,
  Rules extends readonly Rule<OutputOf<InputSchema>>[] = [],
>(
  schema: InputSchema,
  input: unknown,
  options?: ValidateOptions<Rules>,
): Result<OutputOf<InputSchema>, ValidationError<SchemaError | Rules[number]["~error"]>>;
export function validate(schema: Schema, input: unknown, options?: AnyValidateOptions): Result<unknown> {
  assertStandardSchema(schema);
  const rules = readRulesOption(options);
  const fields = readForm(schema, input) ?? { value: input };
  const result = runSchemaOnFields(schema, fields, rules);
  if (!isThenable(result)) return result;
  ignoreRejection(result);
  // Zod also returns a promise when a sync schema throws. Its own `safeParse` shows which of the two happened.
  if (schema["~standard"].vendor === "zod" && !fields.issues) {
    try {
      (schema as { safeParse?(input: unknown): unknown }).safeParse?.(fields.value);
    } catch (thrown) {
      const isAsyncSchema = /during synchronous parse/.test(describeThrown(thrown));
      if (!isAsyncSchema) return recoverFromDeepInput(thrown, fields.value);
    }
  }
  throw new TypeError("validate cannot wait for an async schema. Use validateAsync.");
}

/** Works like `validate`, but also accepts an async schema. It rejects if the schema or a rule throws. */
export function validateAsync<
  InputSchema extends Schema,
  Rules extends readonly Rule<OutputOf<InputSchema>>[] = [],
>(
  schema: InputSchema,
  input: unknown,
  options?: ValidateOptions<Rules>,
): AsyncResult<OutputOf<InputSchema>, ValidationError<SchemaError | Rules[number]["~error"]>>;
export function validateAsync(
  schema: Schema,
  input: unknown,
  options?: AnyValidateOptions,
): AsyncResult<unknown> {
  assertStandardSchema(schema);
  const rules = readRulesOption(options);
  return AsyncResult.from(
    new Promise<Result<unknown>>((resolve) =>
      resolve(runSchemaOnFields(schema, readForm(schema, input) ?? { value: input }, rules)),
    ),
  );
}

type AnyValidateOptions = ValidateOptions<readonly AnyRule[]>;

/** Returns the rules in `options`. Throws a `TypeError` if the options or the rules are not valid. */
function readRulesOption(options: AnyValidateOptions | undefined): readonly AnyRule[] | undefined {
  if (options === undefined) return undefined;
  if (!isRecord(options)) throwInvalidArgument("options like { rules }", options);
  const { rules } = options as AnyValidateOptions;
  assertRules(rules);
  return rules;
}
