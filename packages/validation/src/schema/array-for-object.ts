// Valibot and ArkType accept an array where they expect an object, and look for the fields in that array.
// This file detects the mistake, so that it is reported in the same way as with other libraries.

import type { Schema } from "@resultant/domain-abstractions/internal";
import type { PathSegment } from "@resultant/errors";
import { getChild } from "../input/untrusted";
import { getShape } from "../reader/read-schema";
import { hasBranchType } from "../reader/shape";

export const ARRAY_FOR_OBJECT_MESSAGE = "Expected an object, but got an array";

const treatsArraysAsObjects = (vendor: string): boolean => vendor === "valibot" || vendor === "arktype";

/** If the issue at `path` is about a field that the library looked for in an array, returns the array's path. */
export function findArrayTreatedAsObject(
  vendor: string,
  input: unknown,
  path: readonly PathSegment[],
): PathSegment[] | undefined {
  if (!treatsArraysAsObjects(vendor)) return undefined;
  let value = input;
  for (const [index, key] of path.entries()) {
    if (Array.isArray(value) && typeof key === "string") return path.slice(0, index);
    value = getChild(value, key);
  }
  return undefined;
}

/**
 * Returns true if `schema` declares an object and no array, but its library would accept an array anyway. If all
 * the fields are optional, the library reports no issue at all.
 */
export function wouldTreatArrayAsObject(schema: Schema): boolean {
  if (!treatsArraysAsObjects(schema["~standard"].vendor)) return false;
  const branches = getShape(schema, "input")();
  return hasBranchType(branches, "object") && !hasBranchType(branches, "array", "unknown");
}
