import { ignoreRejection, isThenable } from "@resultant/domain-abstractions/internal";
import type { PathSegment } from "@resultant/errors";
import { type ValidationError, ValidationTypes } from "class-validator";
import { getClass, getCollectionItems } from "./check-nesting";
import { getConstraints, type GetDecorators } from "./decorators";

/** A Standard Schema issue whose path consists of plain keys. */
export interface Issue {
  readonly message: string;
  readonly path: readonly PathSegment[];
}

type FailedConstraint = [name: string, message: string];

/**
 * Flattens class-validator's tree of errors, and merges it with the issues from `checkNesting`. A value that has a
 * nesting issue is reported once, and the errors inside it are left out.
 */
export function toIssues(
  errors: ValidationError[],
  nestingIssues: readonly Issue[],
  getDecorators: GetDecorators,
): Issue[] {
  const issues: Issue[] = [];
  const remainingNestingIssues = new Map(nestingIssues.map((issue) => [JSON.stringify(issue.path), issue]));

  function visitError(error: ValidationError, parentPath: readonly PathSegment[]): void {
    const isItem = Array.isArray(error.target) || error.target instanceof Set;
    const path = [...parentPath, isItem ? Number(error.property) : error.property];
    const failures = Object.entries(error.constraints ?? {});
    const pathKey = remainingNestingIssues.size ? JSON.stringify(path) : "";
    const nestingIssue = remainingNestingIssues.get(pathKey);
    if (nestingIssue) {
      remainingNestingIssues.delete(pathKey);
      // The message of a decorator such as @IsArray is preferred, because the user chose it.
      const ownFailures = failures.filter(([name]) => name !== ValidationTypes.NESTED_VALIDATION);
      issues.push(ownFailures.length ? { message: pickMainMessage(ownFailures), path } : nestingIssue);
    } else if (failures.length && error.value === undefined) {
      // A missing value fails every decorator, but is reported only once.
      issues.push({ message: pickMainMessage(failures), path });
    } else {
      for (const [name, message] of failures) {
        const itemKeys = findFailedItems(error, name, getDecorators);
        if (!itemKeys.length) issues.push({ message, path });
        for (const itemKey of itemKeys) issues.push({ message, path: [...path, itemKey] });
      }
      for (const child of error.children ?? []) visitError(child, path);
    }
  }

  for (const error of errors) visitError(error, []);
  return [...issues, ...remainingNestingIssues.values()];
}

/** Prefers a check for presence or structure. Otherwise it picks the last to run, which is the first in the source. */
function pickMainMessage(failures: FailedConstraint[]): string {
  const basicFailure = failures.find(([name]) => /^(isDefined|isNotEmpty|isArray|isObject)$/.test(name));
  const [, message] = basicFailure ?? failures.at(-1)!;
  return message;
}

/**
 * Returns the keys of the items that failed a decorator with `each: true`, or an empty list if they are unknown.
 * class-validator reports only that some item failed, so a sync validator is run again on each item.
 */
function findFailedItems(
  error: ValidationError,
  constraintName: string,
  getDecorators: GetDecorators,
): PathSegment[] {
  const { target, property } = error;
  const value: unknown = error.value;
  const items = getCollectionItems(value);
  if (!items) return [];
  const type = getClass(target!);
  const candidates = getDecorators(type).active.filter(
    (decorator) =>
      decorator.propertyName === property &&
      getConstraints(decorator).some((constraint) => (constraint.name || decorator.type) === constraintName),
  );
  // If two decorators have the same name, the error does not show which of them failed.
  const decorator = candidates.length === 1 ? candidates[0] : undefined;
  if (!decorator?.each) return [];
  const constraint = getConstraints(decorator)[0]!;
  if (constraint.async) return [];

  const context = {
    targetName: type.name,
    property,
    object: target!,
    value,
    constraints: decorator.constraints,
  };
  const failedKeys: PathSegment[] = [];
  for (const [key, item] of items) {
    const isValid = constraint.instance.validate(item, context);
    if (isThenable(isValid)) {
      ignoreRejection(isValid);
      return [];
    }
    if (!isValid) failedKeys.push(key);
  }
  return failedKeys;
}
