// The two entry points of the schema reader. Each picks the code for a schema's library by its vendor name.

import type { Schema } from "@resultant/domain-abstractions/internal";
import { convertWithStandardJsonSchema, type JsonSchema, type TypeSubstitutes } from "./json-schema";
import { convertArkTypeToJsonSchema, describeArkType } from "./libraries/arktype";
import { describeEffect, type EffectNode } from "./libraries/effect";
import { describeStandardSchema } from "./libraries/standard";
import { createValibotConverterOptions, describeValibot, unwrapValibot } from "./libraries/valibot";
import { describeYup, type YupNode } from "./libraries/yup";
import { createZodConverterOptions, describeZod, type ZodNode } from "./libraries/zod";
import { describeZod3, type Zod3Node } from "./libraries/zod3";
import { type Branch, buildShape, createLazyShape, type SchemaSide, type Shape } from "./shape";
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
  if (vendor === "zod" && "_zod" in schema) return buildShape(schema as ZodNode, side, describeZod)();
  if (vendor === "zod" && "_def" in schema) return buildShape(schema as Zod3Node, side, describeZod3)();
  if (vendor === "valibot") return buildShape(unwrapValibot(schema, side), side, describeValibot)();
  if (vendor === "yup") return buildShape(schema as unknown as YupNode, side, describeYup)();
  if (vendor === "effect" && "ast" in schema) {
    return buildShape(schema.ast as EffectNode, side, describeEffect)();
  }
  if (vendor === "arktype") return describeArkType(schema, side);
  return describeStandardSchema(schema, side);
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
