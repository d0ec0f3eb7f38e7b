// Reads the schemas of any library that implements Standard JSON Schema.

import type { Schema } from "@resultant/domain-abstractions/internal";
import {
  describeArray,
  describeIntersection,
  describeLiterals,
  describeObject,
  describeTypeName,
  describeUnion,
  makeOptional,
  markTransformed,
} from "../branches";
import { convertWithStandardJsonSchema, type JsonSchema, resolveSchemaRef } from "../json-schema";
import {
  type Branch,
  buildShape,
  createLazyShape,
  type SchemaSide,
  type Shape,
  UNKNOWN_BRANCHES,
} from "../shape";

/** In JSON Schema, `true` allows every value and `false` allows none. */
type JsonSchemaNode = JsonSchema | boolean;

type ToShape = (node: JsonSchemaNode) => Shape;

/** Our own keyword. It holds a function that tests a constraint which JSON Schema cannot express. */
export const CUSTOM_TEST_KEYWORD = "~test";

export function describeStandardSchema(schema: Schema, side: SchemaSide): readonly Branch[] {
  const jsonSchema = convertWithStandardJsonSchema(schema, side);
  if (!jsonSchema) return UNKNOWN_BRANCHES;
  const branches = describeJsonSchema(jsonSchema);
  if (side === "input") return branches;
  const inputJsonSchema = convertWithStandardJsonSchema(schema, "input")!;
  const hasTransform = serializeForComparison(jsonSchema) !== serializeForComparison(inputJsonSchema);
  return hasTransform ? markTransformed(branches) : branches;
}

/** Serializes a JSON Schema without the keywords in which input and output differ even if there is no transform. */
const serializeForComparison = (schema: JsonSchema): string =>
  JSON.stringify(schema, (key, value: JsonSchema | null) =>
    /^(additionalProperties|required|default)$/.test(key) && !value?.type ? undefined : value,
  );

export function describeJsonSchema(root: JsonSchema): readonly Branch[] {
  function describeNode(node: JsonSchemaNode, toShape: ToShape): readonly Branch[] {
    if (typeof node !== "object") return node ? UNKNOWN_BRANCHES : [];
    const { $ref, anyOf, oneOf, allOf = [] } = node;
    const accepts = (value: unknown): boolean => satisfiesConstraints(value, node);
    const ownBranches = describeOwnKeywords(node, toShape).map((branch) => ({ ...branch, accepts }));

    // A value must match the node's own keywords, and also each keyword that refers to other schemas.
    const shapes: Shape[] = [() => ownBranches];
    if (anyOf) shapes.push(() => describeUnion(anyOf.map(toShape)));
    if (oneOf) shapes.push(() => describeUnion(oneOf.map(toShape)));
    shapes.push(...allOf.map(toShape));
    if ($ref) shapes.push(toShape(resolveSchemaRef($ref, root) ?? true));
    return describeIntersection(shapes);
  }

  return buildShape<JsonSchemaNode>(root, "input", describeNode)();
}

/** Describes a node without its `anyOf`, `oneOf`, `allOf` and `$ref`. */
function describeOwnKeywords(node: JsonSchema, toShape: ToShape): readonly Branch[] {
  if (node.enum ?? "const" in node) return describeLiterals(node.enum ?? [node.const]);
  const { properties, prefixItems = [] } = node;
  const types = [node.type ?? (properties ? "object" : "unknown")].flat();
  return types.flatMap((type) => {
    if (type === "array") return describeArray(prefixItems.map(toShape), toShape(node.items ?? true));
    if (type === "object") return describeObjectKeywords(node, toShape);
    return describeTypeName(type === "integer" ? "number" : type);
  });
}

function describeObjectKeywords(node: JsonSchema, toShape: ToShape): Branch {
  const { properties, required, patternProperties = {}, additionalProperties } = node;
  const patterns = Object.keys(patternProperties);
  // An object schema that declares no fields at all stands for any object.
  const otherFields = additionalProperties ?? (!properties && !patterns.length);
  const rest = createLazyShape(() =>
    describeUnion([...Object.values(patternProperties), otherFields].map(toShape)),
  );
  const toFieldShape = (field: JsonSchemaNode, name: string): Shape =>
    required?.includes(name) ? toShape(field) : createLazyShape(() => makeOptional(toShape(field)()));
  return {
    ...describeObject(properties ?? {}, toFieldShape, rest)[0]!,
    isRestKey: (name) => !!otherFields || patterns.some((pattern) => matchesPattern(name, pattern)),
  };
}

const matchesPattern = (text: string, pattern: string): boolean => new RegExp(pattern).test(text);

/** Returns true if `value` satisfies the bounds, the pattern and the custom test of one node. */
function satisfiesConstraints(value: unknown, node: JsonSchema): boolean {
  if (violatesBounds(value, node)) return false;
  if (typeof value === "string" && violatesPattern(value, node)) return false;
  return (node[CUSTOM_TEST_KEYWORD] as Branch["accepts"])?.(value) ?? true;
}

/** Checks a number, or the length of a string or an array. */
function violatesBounds(value: unknown, node: JsonSchema): boolean {
  const bounds = node as Record<string, number>;
  const size = typeof value === "number" ? value : ((value as { length: number } | null)?.length ?? NaN);
  const step = bounds.multipleOf ?? (node.type === "integer" ? 1 : NaN);
  // A missing bound or size never counts as a violation: comparisons with `undefined` or `NaN` are false.
  return (
    size < (bounds.minimum ?? bounds.minLength ?? bounds.minItems)! ||
    size > (bounds.maximum ?? bounds.maxLength ?? bounds.maxItems)! ||
    size <= bounds.exclusiveMinimum! ||
    size >= bounds.exclusiveMaximum! ||
    Math.abs(size % step) > 0
  );
}

function violatesPattern(text: string, node: JsonSchema): boolean {
  if (node.pattern) return !matchesPattern(text, node.pattern as string);
  // We cannot check a format, so we assume only that it does not allow a string of nothing but digits.
  return !!node.format && /^\d+$/.test(text);
}
