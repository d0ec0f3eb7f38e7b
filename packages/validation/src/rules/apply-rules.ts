import type { DomainError, PathSegment } from "@resultant/errors";
import { assertArray, throwInvalidArgument } from "@resultant/errors/internal";
import { getChild, getValueAt, isRecord } from "../input/untrusted";
import type { AnyRule } from "./rule-types";
import type { FieldPath, RuntimeRule } from "./runtime-rule";

const toRuntimeRules = (rules: readonly AnyRule[]): readonly RuntimeRule[] =>
  rules as unknown as readonly RuntimeRule[];

/** Throws a `TypeError` unless `rules` is an array of rules or `undefined`. */
export function assertRules(rules: readonly AnyRule[] | undefined): void {
  if (rules === undefined) return;
  assertArray("an array of rules", rules);
  for (const rule of toRuntimeRules(rules)) {
    if (typeof rule?.judge !== "function")
      throwInvalidArgument("a rule (see greaterThan, sameAs and rule)", rule);
  }
}

/** Runs every rule on the output of a successful parse, and returns the errors. */
export function runRulesOnOutput(rules: readonly AnyRule[], output: unknown): DomainError[] {
  const errors: DomainError[] = [];
  for (const { paths, judge, error } of toRuntimeRules(rules)) {
    const values = paths.map((path) => getValueAt(output, path));
    const outcome = judge(values, output);
    if (outcome === true) continue;
    if (outcome === false) {
      errors.push(error());
    } else if (!errors.some((earlier) => earlier.equals(outcome))) {
      // If several rules cannot compare the same value, it is reported only once.
      errors.push(outcome);
    }
  }
  return errors;
}

/**
 * After a failed parse, runs the built-in rules whose own fields are valid, and returns the errors.
 *
 * A rule is reported only if it fails on both the raw and the parsed values. For example, two email addresses may
 * differ only until the schema converts them to lower case. Values that cannot be compared yet are not reported.
 */
export function runRulesOnValidFields(
  rules: readonly AnyRule[],
  input: unknown,
  schemaErrors: readonly DomainError[],
  parseField: (path: FieldPath) => unknown,
): DomainError[] {
  return toRuntimeRules(rules)
    .filter(
      ({ early, paths, judge }) =>
        early &&
        paths.every((path) => isFieldValid(path, input, schemaErrors)) &&
        judge(paths.map((path) => getValueAt(input, path))) === false &&
        judge(paths.map(parseField)) === false,
    )
    .map(({ error }) => error());
}

/**
 * Returns true if the schema found no error in this field. An error of a whole enclosing object, such as a failed
 * refinement, does not count. A field of a missing nested object is valid if that object is optional.
 */
function isFieldValid(path: FieldPath, input: unknown, schemaErrors: readonly DomainError[]): boolean {
  let parent = input;
  for (const [depth, key] of path.entries()) {
    if (!isRecord(parent)) {
      const isParentMissing = depth > 0 && (parent === undefined || parent === null);
      return isParentMissing && !hasErrorAtOrBelow(schemaErrors, path.slice(0, depth));
    }
    parent = getChild(parent, key);
  }
  return !hasErrorAtOrBelow(schemaErrors, path);
}

const hasErrorAtOrBelow = (errors: readonly DomainError[], path: FieldPath): boolean =>
  errors.some((error) => pathStartsWith(error.path, path));

const pathStartsWith = (path: readonly PathSegment[], prefix: FieldPath): boolean =>
  prefix.length <= path.length && prefix.every((key, index) => key === String(path[index]));
