import { abandon, isThenable } from "@resultant/domain-abstractions/internal";
import type { PathSegment } from "@resultant/errors";
import { type ValidationError, ValidationTypes } from "class-validator";
import { classOf, itemsOf } from "./check-nesting";
import { constraintsOf, type DecoratorsOf } from "./decorators";
import type { Issue } from "./issue";

/** Flattens class-validator's tree of errors. At a path in `misshapen`, nothing further in is reported. */
export function toIssues(
  errors: ValidationError[],
  misshapen: readonly Issue[],
  decoratorsOf: DecoratorsOf,
): Issue[] {
  const issues: Issue[] = [];
  const pending = new Map(misshapen.map((issue) => [JSON.stringify(issue.path), issue]));

  function visit(error: ValidationError, at: readonly PathSegment[]): void {
    const isItem = Array.isArray(error.target) || error.target instanceof Set;
    const path = [...at, isItem ? Number(error.property) : error.property];
    const failed = Object.entries(error.constraints ?? {});
    const key = pending.size ? JSON.stringify(path) : "";
    const shape = pending.get(key);
    if (shape) {
      pending.delete(key);
      // The message of a decorator such as @IsArray is the user's choice, so it comes first.
      const own = failed.filter(([name]) => name !== ValidationTypes.NESTED_VALIDATION);
      issues.push(own.length ? { message: chiefMessage(own), path } : shape);
    } else if (failed.length && error.value === undefined) {
      issues.push({ message: chiefMessage(failed), path });
    } else {
      for (const [name, message] of failed) {
        const places = failedItems(error, name, decoratorsOf);
        if (!places.length) issues.push({ message, path });
        for (const place of places) issues.push({ message, path: [...path, place] });
      }
      for (const child of error.children ?? []) visit(child, path);
    }
  }

  for (const error of errors) visit(error, []);
  return [...issues, ...pending.values()];
}

/** A missing value fails every decorator, and is one fault. The last to run is the topmost in the source. */
const chiefMessage = (failed: [name: string, message: string][]): string =>
  (failed.find(([name]) => /^(isDefined|isNotEmpty|isArray|isObject)$/.test(name)) ?? failed.at(-1)!)[1];

/** With `each: true`, class-validator says only that some item failed. A sync validator can be asked which. */
function failedItems(error: ValidationError, name: string, decoratorsOf: DecoratorsOf): PathSegment[] {
  const { target: object, property } = error;
  const value: unknown = error.value;
  const items = itemsOf(value);
  if (!items) return [];
  const type = classOf(object!);
  const candidates = decoratorsOf(type).all.filter(
    (decorator) =>
      decorator.propertyName === property &&
      constraintsOf(decorator).some((constraint) => (constraint.name || decorator.type) === name),
  );
  // Of two decorators with one name, the message does not show which failed.
  const decorator = candidates.length === 1 ? candidates[0] : undefined;
  const constraint = decorator?.each ? constraintsOf(decorator)[0]! : undefined;
  if (!constraint || constraint.async) return [];

  const context = {
    targetName: type.name,
    property,
    object: object!,
    value,
    constraints: decorator!.constraints,
  };
  const places: PathSegment[] = [];
  for (const [place, item] of items) {
    const holds = constraint.instance.validate(item, context);
    if (isThenable(holds)) {
      abandon(holds);
      return [];
    }
    if (!holds) places.push(place);
  }
  return places;
}
