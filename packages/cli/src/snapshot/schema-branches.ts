import { type JsonSchema, resolveSchemaRef } from "@resultant/validation/internal";

/**
 * Expands references, unions, intersections and enums into alternatives that each have at most one type and one
 * value.
 */
export function listBranches(
  schema: JsonSchema,
  root: JsonSchema,
  visitedRefs: unknown[] = [],
): JsonSchema[] {
  const { $ref, anyOf, oneOf, allOf, enum: enumValues, ...rest } = schema;
  const expand = (member: JsonSchema): JsonSchema[] => listBranches(member, root, visitedRefs);
  if (typeof $ref === "string") {
    if (visitedRefs.includes($ref)) return [];
    return listBranches(resolveSchemaRef($ref, root) ?? {}, root, [...visitedRefs, $ref]);
  }
  const union = anyOf ?? oneOf;
  if (Array.isArray(union)) return union.flatMap(expand);
  if (Array.isArray(allOf)) return allOf.map(expand).reduce(intersectBranches, [rest]);
  if (Array.isArray(enumValues)) return enumValues.map(toConstantBranch);
  if ("const" in rest) return [toConstantBranch(rest.const)];
  // This is how a converter writes `undefined`, which JSON never contains.
  if (JSON.stringify(rest.not) === "{}") return [];
  return Array.isArray(rest.type) ? rest.type.map((type: string) => ({ ...rest, type })) : [rest];
}

const intersectBranches = (lefts: JsonSchema[], rights: JsonSchema[]): JsonSchema[] =>
  lefts.flatMap((left) =>
    rights.map((right) => ({
      ...left,
      ...right,
      properties: { ...left.properties, ...right.properties },
      required: [...(left.required ?? []), ...(right.required ?? [])],
    })),
  );

/** A constant has the tightest limits that its value allows, so that it can be compared like any other branch. */
function toConstantBranch(value: unknown): JsonSchema {
  const branch = { type: getJsonType(value), const: value };
  if (typeof value === "number") return { ...branch, minimum: value, maximum: value };
  if (typeof value === "string") return { ...branch, minLength: value.length, maxLength: value.length };
  return branch;
}

function getJsonType(value: unknown): string {
  if (value === null) return "null";
  if (Number.isInteger(value)) return "integer";
  return Array.isArray(value) ? "array" : typeof value;
}
