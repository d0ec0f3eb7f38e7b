// The part of the schema reader that the client uses. Everything that this file imports is sent to the browser.

import type { Schema } from "@resultant/domain-abstractions/internal";
import { describeArkType } from "./libraries/arktype";
import { describeEffectOutput, type EffectNode } from "./libraries/effect";
import { describeOwnKeywords, describeStandardSchema } from "./libraries/standard";
import { describeValibotOutput, unwrapValibot } from "./libraries/valibot";
import { describeYupOutput, type YupNode } from "./libraries/yup";
import { describeZodOutput, type ZodNode } from "./libraries/zod";
import { describeZod3Output, type Zod3Node } from "./libraries/zod3";
import { type Branch, buildShape, createLazyShape, type Shape, UNKNOWN_BRANCHES } from "./shape";

const shapeCache = /* @__PURE__ */ new WeakMap<Schema, Shape>();

/**
 * Returns the shape of a schema's output, for checking a response. It lacks the constraints that are needed to drop
 * undeclared fields safely, so a server must use `getShape`.
 */
export function getResponseShape(schema: Schema): Shape {
  if (!shapeCache.has(schema))
    shapeCache.set(
      schema,
      createLazyShape(() => describeResponse(schema)),
    );
  return shapeCache.get(schema)!;
}

function describeResponse(schema: Schema): readonly Branch[] {
  const describeByJsonSchema =
    schema["~standard"].vendor === "arktype" ? describeArkType : describeStandardSchema;
  return (
    describeOutputTree(schema) ??
    describeByJsonSchema(schema, "output", describeOwnKeywords) ??
    UNKNOWN_BRANCHES
  );
}

/** Describes the output of a schema from its library's own tree. Returns `undefined` if that tree is not known. */
export function describeOutputTree(schema: Schema): readonly Branch[] | undefined {
  const { vendor } = schema["~standard"];
  if (vendor === "zod" && "_zod" in schema) return buildShape(schema as ZodNode, describeZodOutput)();
  if (vendor === "zod" && "_def" in schema) return buildShape(schema as Zod3Node, describeZod3Output)();
  if (vendor === "valibot") return buildShape(unwrapValibot(schema, "output"), describeValibotOutput)();
  if (vendor === "yup") return buildShape(schema as unknown as YupNode, describeYupOutput)();
  if (vendor === "effect" && "ast" in schema)
    return buildShape(schema.ast as EffectNode, describeEffectOutput)();
  return undefined;
}
