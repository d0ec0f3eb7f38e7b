// The server's entry points to the schema reader. Each picks the code for a schema's library by its vendor name.

import type { Schema } from "@resultant/domain-abstractions/internal";
import { readWithAllConstraints } from "./all-constraints";
import { convertWithStandardJsonSchema, type JsonSchema, type TypeSubstitutes } from "./json-schema";
import { convertArkTypeToJsonSchema } from "./libraries/arktype";
import { describeArkTypeWithConstraints } from "./libraries/arktype-constraints";
import { describeEffectInput, type EffectNode } from "./libraries/effect";
import { describeStandardSchema } from "./libraries/standard";
import {
  createValibotConverterOptions,
  describeValibotInput,
  describeValibotOutputByValue,
  unwrapValibot,
} from "./libraries/valibot";
import { describeYupInput, describeYupOutputWithValues, type YupNode } from "./libraries/yup";
import { createZodConverterOptions, describeZodInput, type ZodNode } from "./libraries/zod";
import { describeZod3Input, type Zod3Node } from "./libraries/zod3";
import { describeOutputTree } from "./response-shape";
import {
  type Branch,
  buildShape,
  createLazyShape,
  type DescribeNode,
  describeUnreadable,
  schemaAccepts,
  type SchemaSide,
  type Shape,
} from "./shape";
import { shapeToJsonSchema } from "./shape-to-json-schema";

const shapeCache = /* @__PURE__ */ new WeakMap<Schema, Record<SchemaSide, Shape>>();

/** Returns the shape of one side of a schema of any library. The parts that cannot be read are `unknown`. */
export function getShape(schema: Schema, side: SchemaSide): Shape {
  let shapes = shapeCache.get(schema);
  if (!shapes) {
    shapes = {
      input: createLazyShape(() => describeSchema(schema, "input")),
      output: createLazyShape(() => describeSchema(schema, "output")),
    };
    shapeCache.set(schema, shapes);
  }
  return shapes[side];
}

function describeSchema(schema: Schema, side: SchemaSide): readonly Branch[] {
  const { vendor } = schema["~standard"];
  if (vendor === "arktype") return describeArkTypeWithConstraints(schema, side);
  if (vendor === "valibot" && side === "output")
    return buildShape(unwrapValibot(schema, side), describeValibotOutputByValue)();
  if (vendor === "yup" && side === "output")
    return buildShape(schema as unknown as YupNode, describeYupOutputWithValues)();
  const branches = side === "input" ? describeInputTree(schema) : describeOutputTree(schema);
  return (
    branches ??
    describeStandardSchema(schema, side, readWithAllConstraints) ??
    describeUnreadable("it does not support Standard JSON Schema")
  );
}

/** Describes the input of a schema from its library's own tree. Returns `undefined` if that tree is not known. */
function describeInputTree(schema: Schema): readonly Branch[] | undefined {
  const { vendor } = schema["~standard"];
  if (vendor === "zod" && "_zod" in schema)
    return describeWithRefinements(schema as ZodNode, describeZodInput);
  if (vendor === "zod" && "_def" in schema)
    return describeWithRefinements(schema as Zod3Node, describeZod3Input);
  if (vendor === "valibot")
    return describeWithRefinements(unwrapValibot(schema, "input"), describeValibotInput);
  // Yup always validates asynchronously, so asking it about refinements would run the user's tests and give no answer.
  if (vendor === "yup") return buildShape(schema as unknown as YupNode, describeYupInput)();
  if (vendor === "effect" && "ast" in schema)
    return buildShape(schema.ast as EffectNode, describeEffectInput)();
  return undefined;
}

/** Describes a schema tree. If a node is itself a schema and has only one branch, it tests values for that branch. */
function describeWithRefinements<Node extends object>(
  root: Node,
  describeNode: DescribeNode<Node>,
): readonly Branch[] {
  return buildShape(root, (node, toShape) => {
    const branches = describeNode(node, toShape);
    if (!("~standard" in node) || branches.length !== 1) return branches;
    return [{ ...branches[0]!, accepts: (value) => schemaAccepts(node as Schema, value) }];
  })();
}

/** How the types that JSON lacks are sent in a request or a response. */
const WIRE_SUBSTITUTES: TypeSubstitutes = {
  date: { type: "string", format: "date-time" },
  bigint: { type: "integer" },
  file: { type: "string", format: "binary", contentMediaType: "application/octet-stream" },
  undefined: { not: {} },
};

/** The libraries for which the JSON Schema is written from the shape, if the schema has no converter. */
const VENDORS_WITH_OUTLINE = ["zod", "yup", "effect"];

/** Returns the JSON Schema of one side of a schema as it is sent in JSON, or `undefined` if it cannot be read. */
export function convertToJsonSchema(schema: Schema, side: SchemaSide): JsonSchema | undefined {
  const converted = convertByVendor(schema, side);
  return converted && (JSON.parse(JSON.stringify(converted), makeUndefinedFieldsOptional) as JsonSchema);
}

function convertByVendor(schema: Schema, side: SchemaSide): JsonSchema | undefined {
  const { vendor } = schema["~standard"];
  if (vendor === "arktype") return convertArkTypeToJsonSchema(schema, side, WIRE_SUBSTITUTES);
  // Valibot gets no outline: its own converter needs only one more import, and describes more.
  if (vendor === "valibot") {
    return convertWithStandardJsonSchema(schema, side, createValibotConverterOptions(WIRE_SUBSTITUTES));
  }
  const options = vendor === "zod" ? createZodConverterOptions(WIRE_SUBSTITUTES, side) : undefined;
  return (
    convertWithStandardJsonSchema(schema, side, options) ??
    (VENDORS_WITH_OUTLINE.includes(vendor)
      ? shapeToJsonSchema(getShape(schema, side), WIRE_SUBSTITUTES)
      : undefined)
  );
}

/** A reviver for `JSON.parse`. JSON omits a field whose value is `undefined`, so such a field is not required. */
function makeUndefinedFieldsOptional(_key: string, node: JsonSchema | null): unknown {
  if (!node?.properties || !Array.isArray(node.required)) return node;
  return { ...node, required: node.required.filter((name) => !mayBeUndefined(node.properties![name])) };
}

const mayBeUndefined = (field: JsonSchema | undefined): boolean =>
  JSON.stringify(field?.not) === "{}" || !!field?.anyOf?.some(mayBeUndefined);
