import type { PathSegment } from "@resultant/errors";
import { isPlainObject } from "@resultant/errors/internal";
import { plainToInstance } from "class-transformer";
import { isRecord } from "../input/untrusted";
import type { Class, GetDecorators } from "./decorators";
import type { Issue } from "./to-issues";

export interface NestingReport {
  readonly issues: Issue[];
  /** True if one of the classes that occur in the input declares an async validator. */
  isAsync: boolean;
}

/**
 * Finds the values that `@ValidateNested` accepts although the property's type does not allow them: a missing
 * value, an array instead of an object, an object instead of an array, and an object to which no check applies.
 */
export function checkNesting(root: object, getDecorators: GetDecorators, groups: string[]): NestingReport {
  const report: NestingReport = { issues: [], isAsync: false };

  function addIssue(message: string, path: PathSegment[]): void {
    report.issues.push({ message, path });
  }

  function visitInstance(owner: object, ownerPath: PathSegment[]): void {
    const { nestedProperties, isAsync } = getDecorators(getClass(owner));
    report.isAsync ||= isAsync;
    for (const { key, isCollection, shouldValidate } of nestedProperties) {
      const value = (owner as Record<string, unknown>)[key];
      if (!shouldValidate(owner, value)) continue;

      const visitChild = (child: unknown, subject: string, path: PathSegment[]): void => {
        if (!isRecord(child)) return addIssue(`${subject} must be an object`, path);
        const { active, isDecorated } = getDecorators(getClass(child));
        if (active.length) return visitInstance(child, path);
        if (isDecorated) return addIssue(formatNoChecksMessage(subject, groups), path);
        if (isPlainObject(child)) assertHasTypeDecorator(getClass(owner), key, groups);
        addIssue(`${subject} must be an object of a known type`, path);
      };

      const items = getCollectionItems(value);
      if (!isCollection) {
        visitChild(value, key, [...ownerPath, key]);
      } else if (!items) {
        addIssue(`${key} must be an array`, [...ownerPath, key]);
      } else {
        for (const [index, item] of items)
          visitChild(item, `each value in ${key}`, [...ownerPath, key, index]);
      }
    }
  }

  visitInstance(root, []);
  return report;
}

/**
 * Returns the message for an object whose class has decorators, but none that apply with these groups. Such an object
 * is rejected, because the output would be empty or not validated.
 */
export const formatNoChecksMessage = (subject: string, groups: string[]): string =>
  `${subject} has no check ${groups.length ? `in the group ${groups.join(" or ")}` : "outside of a group"}`;

export const getClass = (instance: object): Class => instance.constructor as Class;

/** Returns the items of an array, a set or a map, each with its path segment. Returns `undefined` for other values. */
export function getCollectionItems(value: unknown): [PathSegment, unknown][] | undefined {
  if (value instanceof Map) return Array.from(value, ([key, item]) => [String(key), item]);
  if (!Array.isArray(value) && !(value instanceof Set)) return undefined;
  return Array.from(value as Iterable<unknown>, (item, index) => [index, item]);
}

class MissingTypeMarker {}

/**
 * Throws a `TypeError` if a property has no `@Type`. A nested value stays a plain object if `@Type` was forgotten, but
 * also if the data matches no subtype. A trial conversion tells them apart, because class-transformer uses
 * `targetMaps` only for a property without `@Type`.
 */
function assertHasTypeDecorator(owner: Class, key: string, groups: string[]): void {
  const options = { groups, targetMaps: [{ target: owner, properties: { [key]: MissingTypeMarker } }] };
  let converted: unknown;
  try {
    converted = plainToInstance(owner as new () => Record<string, unknown>, { [key]: {} }, options)[key];
  } catch {
    // A transform rejected the trial value, so the class does define how to convert this property.
  }
  if (!(converted instanceof MissingTypeMarker)) return;
  throw new TypeError(`${owner.name}.${key} has @ValidateNested, but no class. Add @Type(() => ItsClass).`);
}
