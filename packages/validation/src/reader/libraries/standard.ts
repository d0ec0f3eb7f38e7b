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
export type JsonSchemaNode = JsonSchema | boolean;

export type ToShape = (node: JsonSchemaNode) => Shape;

/** Describes a node's own keywords, with its constraints on the server, and without them in the client. */
export type KeywordReader = (node: JsonSchema, toShape: ToShape, root: JsonSchema) => readonly Branch[];

/** Returns `undefined` if the schema does not implement Standard JSON Schema. */
export function describeStandardSchema(
  schema: Schema,
  side: SchemaSide,
  readKeywords: KeywordReader,
): readonly Branch[] | undefined {
  const jsonSchema = convertWithStandardJsonSchema(schema, side);
  if (!jsonSchema) return undefined;
  const branches = describeJsonSchema(jsonSchema, readKeywords);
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

export function describeJsonSchema(root: JsonSchema, readKeywords: KeywordReader): readonly Branch[] {
  function describeNode(node: JsonSchemaNode, toShape: ToShape): readonly Branch[] {
    if (typeof node !== "object") return node ? UNKNOWN_BRANCHES : [];
    const { $ref, anyOf, oneOf, allOf = [] } = node;
    const ownBranches = readKeywords(node, toShape, root);

    // A value must match the node's own keywords, and also each keyword that refers to other schemas.
    const shapes: Shape[] = [() => ownBranches];
    if (anyOf) shapes.push(() => describeUnion(anyOf.map(toShape)));
    if (oneOf) shapes.push(() => describeUnion(oneOf.map(toShape)));
    shapes.push(...allOf.map(toShape));
    if ($ref) shapes.push(toShape(resolveSchemaRef($ref, root) ?? true));
    return describeIntersection(shapes);
  }

  return buildShape<JsonSchemaNode>(root, describeNode)();
}

/** Describes a node without its `anyOf`, `oneOf`, `allOf` and `$ref`, and without its constraints. */
export function describeOwnKeywords(node: JsonSchema, toShape: ToShape): readonly Branch[] {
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
    isRestKey: (name) => !!otherFields || patterns.some((pattern) => new RegExp(pattern).test(name)),
  };
}
