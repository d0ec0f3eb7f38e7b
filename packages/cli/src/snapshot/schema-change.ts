import { isDeepStrictEqual } from "node:util";
import type { JsonSchema } from "@resultant/validation/internal";
import { listBranches } from "./schema-branches";
import { findUnmetLimit } from "./schema-limits";
import type { SnapshotEntry } from "./snapshot";

/**
 * Returns the reason why a client with the old entry might reject the data of the new one. Returns `undefined` if
 * there is none, or if either entry has no schema.
 */
export function findSchemaIncompatibility(
  oldEntry: SnapshotEntry,
  newEntry: SnapshotEntry,
): string | undefined {
  const oldRoot = oldEntry.inputSchema ?? oldEntry.schema;
  const newRoot = newEntry.schema;
  if (!oldRoot || !newRoot) return undefined;
  // The pairs that are being compared right now. They stop a recursive schema from causing endless recursion.
  const pairsInProgress: [JsonSchema, JsonSchema][] = [];

  function compareSchemas(oldSchema: JsonSchema, newSchema: JsonSchema, path: string): string | undefined {
    if (pairsInProgress.some(([a, b]) => a === oldSchema && b === newSchema)) return undefined;
    pairsInProgress.push([oldSchema, newSchema]);
    const oldBranches = listBranches(oldSchema, oldRoot!);
    // Each new branch must be accepted by at least one old branch.
    const reasons = listBranches(newSchema, newRoot!).map((newBranch) => {
      const candidates = oldBranches.filter((oldBranch) => acceptsType(oldBranch, newBranch));
      if (!candidates.length) return `${path} may have another type`;
      const rejections = candidates.map((oldBranch) => compareBranches(oldBranch, newBranch, path));
      return rejections.every(Boolean) ? rejections[0] : undefined;
    });
    pairsInProgress.pop();
    return reasons.find(Boolean);
  }

  function compareBranches(oldBranch: JsonSchema, newBranch: JsonSchema, path: string): string | undefined {
    if ("const" in oldBranch)
      return isDeepStrictEqual(oldBranch.const, newBranch.const)
        ? undefined
        : `${path} may have another value`;
    const missingField = oldBranch.required?.find((name) => !newBranch.required?.includes(name));
    if (missingField !== undefined) return `${path}.${missingField} may be missing`;
    const limit = findUnmetLimit(oldBranch, newBranch);
    if (limit) return `${path} may not meet the old ${limit}`;

    for (const [suffix, oldChild = true, newChild] of pairChildren(oldBranch, newBranch)) {
      if (oldChild === true || !newChild) continue;
      const reason = oldChild
        ? compareSchemas(oldChild, newChild === true ? ANY_VALUE : newChild, path + suffix)
        : `${path}${suffix} is new, and the old schema is strict`;
      if (reason) return reason;
    }
    return undefined;
  }

  return compareSchemas(oldRoot, newRoot, "data");
}

const ANY_VALUE: JsonSchema = {};
const ANY_STRING: JsonSchema = { type: "string" };

const acceptsType = ({ type: oldType }: JsonSchema, { type: newType }: JsonSchema): boolean =>
  !oldType || oldType === newType || (oldType === "number" && newType === "integer");

/** `true` allows any value, and `false` allows none. */
type ChildSchema = JsonSchema | boolean | undefined;

type ChildPair = [pathSuffix: string, oldChild: ChildSchema, newChild: ChildSchema];

/** Returns the old and the new schema of each place inside an array or an object. */
const pairChildren = (oldBranch: JsonSchema, newBranch: JsonSchema): ChildPair[] =>
  newBranch.type === "array" ? pairItems(oldBranch, newBranch) : pairFields(oldBranch, newBranch);

function pairItems(oldArray: JsonSchema, newArray: JsonSchema): ChildPair[] {
  const getItem = ({ prefixItems, items, maxItems }: JsonSchema, index: number): ChildSchema =>
    index >= Number(maxItems) ? false : (prefixItems?.[index] ?? items ?? true);
  const tupleLength = Math.max(oldArray.prefixItems?.length ?? 0, newArray.prefixItems?.length ?? 0);
  // The last pair stands for all the items that follow those of a tuple.
  return Array.from({ length: tupleLength + 1 }, (_, index) => [
    index < tupleLength ? `[${index}]` : "[]",
    getItem(oldArray, index),
    getItem(newArray, index),
  ]);
}

/** A field that the new schema does not declare in any way is taken as never sent. */
function pairFields(oldObject: JsonSchema, newObject: JsonSchema): ChildPair[] {
  const getField = ({ properties = {}, additionalProperties }: JsonSchema, name: string): ChildSchema =>
    Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
  const names = Object.keys({ ...oldObject.properties, ...newObject.properties });
  const oldKeys = oldObject.propertyNames as ChildSchema;
  const newRecordKeys =
    newObject.additionalProperties && ((newObject.propertyNames as ChildSchema) ?? ANY_STRING);
  return [
    ...names.map((name): ChildPair => [`.${name}`, getField(oldObject, name), getField(newObject, name)]),
    [".*", oldObject.additionalProperties, newObject.additionalProperties],
    [" (a key)", oldKeys, newRecordKeys],
    [" (a key)", oldKeys, { enum: Object.keys(newObject.properties ?? {}) }],
  ];
}
