import {
  ignoreRejection,
  MAX_DEPTH,
  type Schema,
  type StandardSchemaResult,
} from "@resultant/domain-abstractions/internal";
import { assertArray, assertCount, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { type ValidationError, Validator, type ValidatorOptions } from "class-validator";
// class-validator's `validate` always returns a promise, and its `validateSync` silently ignores async validators.
// Only the executor behind them shows whether there is anything to wait for.
import { ValidationExecutor } from "class-validator/cjs/validation/ValidationExecutor.js";
import { isRecord } from "../input/untrusted";
import { formatNoChecksMessage } from "./check-nesting";
import { copyInput } from "./copy-input";
import { type Class, createDecoratorCache, hasDecorators } from "./decorators";
import { createInstance } from "./create-instance";
import { toIssues } from "./to-issues";

/** The options of `fromClass`: class-validator's own options, with `whitelist` on by default, and two limits. */
export interface FromClassOptions extends Omit<ValidatorOptions, "forbidUnknownValues" | "validationError"> {
  /** How deeply objects and arrays may be nested in the input. The default is 64. */
  readonly maxDepth?: number | undefined;
  /** How many keys one object in the input may have. The default is 1,000. */
  readonly maxKeys?: number | undefined;
}

/** The plain data from which an instance of a class is created: its fields, without its methods. */
export type ClassInput<Instance> = Instance extends Date
  ? Instance | string
  : Instance extends readonly unknown[]
    ? { [Index in keyof Instance]: ClassInput<Instance[Index]> }
    : Instance extends object
      ? {
          [
            Key in keyof Instance as Instance[Key] extends (...args: never) => unknown ? never : Key
          ]: ClassInput<Instance[Key]>;
        }
      : Instance;

/** The Standard Schema of a class. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- unlike an alias, it keeps its name in declarations
export interface ClassSchema<Instance> extends Schema<ClassInput<Instance>, Instance> {}

/**
 * Turns a class with class-validator's decorators into a Standard Schema, whose output is an instance.
 * The schema is async only if a validator is. Throws a `TypeError` for a class with no decorator.
 */
export function fromClass<Instance extends object>(
  type: new (...args: never) => Instance,
  options?: FromClassOptions,
): ClassSchema<Instance>;
export function fromClass(type: Class, options: FromClassOptions = {}): Schema {
  if (typeof type !== "function" || !type.prototype) throwInvalidArgument("a class", type);
  if (getTypeTag(options) !== "Object") throwInvalidArgument("options like { whitelist }", options);
  if (!hasDecorators(type)) {
    throw new TypeError(`${type.name} has no class-validator decorator, so there is nothing to validate.`);
  }
  const { maxDepth = MAX_DEPTH, maxKeys = 1000, whitelist = true, ...otherOptions } = options;
  const limits = { maxDepth: assertCount("maxDepth", maxDepth), maxKeys: assertCount("maxKeys", maxKeys) };
  // `forbidUnknownValues` is off, because `checkNesting` finds values of unknown classes and also knows their paths.
  const validatorOptions = { ...otherOptions, whitelist, forbidUnknownValues: false, validationError: {} };
  const getDecorators = createDecoratorCache(validatorOptions);
  const groups = validatorOptions.groups ?? [];
  assertArray('an array like ["create"] as groups', groups);

  function validateInput(
    input: unknown,
  ): StandardSchemaResult<unknown> | Promise<StandardSchemaResult<unknown>> {
    if (!isRecord(input)) return { issues: [{ message: "Expected an object" }] };
    if (!getDecorators(type).active.length) {
      return { issues: [{ message: formatNoChecksMessage("The value", groups) }] };
    }
    const { copy, droppedKeyIssues, unicodeIssues, limitIssue } = copyInput(input, limits);
    if (limitIssue) return { issues: [limitIssue] };
    const copyAgain = (): object => copyInput(input, limits).copy;
    const { instance, nesting } = createInstance(type, copy, copyAgain, getDecorators, groups);
    if (!instance) return { issues: nesting.issues };

    const executor = new ValidationExecutor(new Validator(), validatorOptions);
    const errors: ValidationError[] = [];
    try {
      executor.execute(instance, undefined as never, errors);
    } catch (thrown) {
      executor.awaitingPromises.forEach(ignoreRejection);
      // @IsEmail and @IsByteLength measure a string with encodeURI, which throws on invalid Unicode.
      if (thrown instanceof URIError && unicodeIssues.length) return { issues: unicodeIssues };
      throw thrown;
    }
    const buildOutcome = (): StandardSchemaResult<unknown> => {
      let issues = toIssues(errors, nesting.issues, getDecorators);
      if (whitelist && validatorOptions.forbidNonWhitelisted) issues = [...issues, ...droppedKeyIssues];
      // The instance is returned even with issues, so that rules can read the parsed values of the valid fields.
      return { value: instance, ...(issues.length ? { issues } : {}) };
    };
    const isAsync = nesting.isAsync || executor.awaitingPromises.length > 0;
    return isAsync ? Promise.all(executor.awaitingPromises).then(buildOutcome) : buildOutcome();
  }

  // A class that declares an async validator is async for every input, so that a sync use of it fails immediately.
  const validate = getDecorators(type).isAsync
    ? async (input: unknown) => validateInput(input)
    : validateInput;
  return { "~standard": { version: 1, vendor: "class-validator", validate } };
}
