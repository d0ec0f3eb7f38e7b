import { isDeepStrictEqual } from "node:util";
import { type JsonSchema, resolveSchemaRef } from "@resultant/validation/internal";

/**
 * Returns the reason why a client that validates with the old schema might reject data that matches the new one,
 * or `undefined` if there is none. It compares fields, types and allowed values, but not limits such as lengths.
 * A new field is compatible, because clients drop it.
 */
export function findSchemaIncompatibility(oldRoot: JsonSchema, newRoot: JsonSchema): string | undefined {
  // The pairs that are being compared right now. They stop a recursive schema from causing endless recursion.
  const pairsInProgress: [JsonSchema, JsonSchema][] = [];

  function compareSchemas(oldSchema: JsonSchema, newSchema: JsonSchema, path: string): string | undefined {
    if (pairsInProgress.some(([a, b]) => a === oldSchema && b === newSchema)) return undefined;
    pairsInProgress.push([oldSchema, newSchema]);
    const oldBranches = listBranches(oldSchema, oldRoot);
    // Each new branch must be accepted by at least one old branch.
    const reasons = listBranches(newSchema, newRoot).map((newBranch) => {
      const rejections = oldBranches.map((oldBranch) => compareBranches(oldBranch, newBranch, path));
      return rejections.every(Boolean) ? rejections[0] : undefined;
    });
    pairsInProgress.pop();
    return reasons.find(Boolean);
  }

  function compareBranches(oldBranch: JsonSchema, newBranch: JsonSchema, path: string): string | undefined {
    if (!acceptsType(oldBranch, newBranch)) return `${path} may have another type`;
    if ("const" in oldBranch && !isDeepStrictEqual(oldBranch.const, newBranch.const))
      return `${path} may have another value`;
    const missingField = oldBranch.required?.find((name) => !newBranch.required?.includes(name));
    if (missingField !== undefined) return `${path}.${missingField} may be missing`;

    const newChildren = getChildSchemas(newBranch);
    for (const [suffix, oldChild] of getChildSchemas(oldBranch)) {
      const newChild = newChildren.get(suffix);
      const reason = newChild && compareSchemas(oldChild, newChild, path + suffix);
      if (reason) return reason;
    }
    return undefined;
  }

  return compareSchemas(oldRoot, newRoot, "data");
}

const acceptsType = ({ type: oldType }: JsonSchema, { type: newType }: JsonSchema): boolean =>
  !oldType || oldType === newType || (oldType === "number" && newType === "integer");

/** Expands references, unions and enums into alternatives that each have at most one type and one value. */
function listBranches(schema: JsonSchema, root: JsonSchema, visitedRefs: unknown[] = []): JsonSchema[] {
  const { $ref, anyOf, oneOf, enum: enumValues, ...rest } = schema;
  if (typeof $ref === "string") {
    if (visitedRefs.includes($ref)) return [];
    return listBranches(resolveSchemaRef($ref, root) ?? {}, root, [...visitedRefs, $ref]);
  }
  const union = anyOf ?? oneOf;
  if (Array.isArray(union))
    return union.flatMap((member: JsonSchema) => listBranches(member, root, visitedRefs));
  if (Array.isArray(enumValues)) return enumValues.map(toConstantBranch);
  if ("const" in rest) return [toConstantBranch(rest.const)];
  return Array.isArray(rest.type) ? rest.type.map((type: string) => ({ ...rest, type })) : [rest];
}

const toConstantBranch = (value: unknown): JsonSchema => ({ type: getJsonType(value), const: value });

function getJsonType(value: unknown): string {
  if (value === null) return "null";
  if (Number.isInteger(value)) return "integer";
  return Array.isArray(value) ? "array" : typeof value;
}

/**
 * Returns the schemas of an object's fields or an array's items, keyed by path suffix: `.id`, `[0]`, `[]` or
 * `.*`.
 */
function getChildSchemas(schema: JsonSchema): Map<string, JsonSchema> {
  const { properties = {}, prefixItems, items, additionalProperties } = schema;
  const children = new Map<string, JsonSchema>();
  const addChild = (suffix: string, child: unknown): void => {
    if (typeof child === "object" && child) children.set(suffix, child as JsonSchema);
  };
  for (const [name, child] of Object.entries(properties)) addChild(`.${name}`, child);
  if (Array.isArray(prefixItems)) prefixItems.forEach((child, index) => addChild(`[${index}]`, child));
  addChild("[]", items);
  addChild(".*", additionalProperties);
  return children;
}
