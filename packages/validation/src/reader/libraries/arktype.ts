// Reads ArkType 2.1 and 3. It uses their JSON Schema, because their internal nodes change between releases.

import type { Schema } from "@resultant/domain-abstractions/internal";
import { markTransformed } from "../branches";
import { convertWithStandardJsonSchema, type JsonSchema, type TypeSubstitutes } from "../json-schema";
import type { Branch, SchemaSide } from "../shape";
import { CUSTOM_TEST_KEYWORD, describeJsonSchema } from "./standard";

type ArkType = Schema &
  Record<"in" | "out", { toJsonSchema(options: object): JsonSchema }> & { readonly json: unknown };

/** ArkType calls a fallback for each part that JSON Schema cannot express. Each gets only some of these members. */
interface FallbackContext {
  readonly base: JsonSchema;
  readonly domain: string;
  readonly unit: unknown;
  readonly proto: new () => unknown;
  readonly predicate: (value: unknown, context: unknown) => unknown;
}

export function convertArkTypeToJsonSchema(
  schema: Schema,
  side: SchemaSide,
  substitutes: TypeSubstitutes,
  extraFallbacks?: object,
): JsonSchema {
  const addSubstitute = (base: JsonSchema, type: string): JsonSchema => ({ ...base, ...substitutes[type] });
  const fallback = {
    date: ({ base }: FallbackContext) => addSubstitute(base, "date"),
    domain: ({ base, domain }: FallbackContext) => addSubstitute(base, domain),
    unit: ({ base, unit }: FallbackContext) => addSubstitute(base, typeof unit),
    proto: ({ base, proto }: FallbackContext) => addSubstitute(base, proto.name === "File" ? "file" : ""),
    default: ({ base }: FallbackContext) => base,
    ...extraFallbacks,
  };
  // Before 2.1.28, ArkType does not implement Standard JSON Schema, and has only its own method.
  return (
    convertWithStandardJsonSchema(schema, side, { fallback }) ??
    (schema as ArkType)[side === "input" ? "in" : "out"].toJsonSchema({ fallback })
  );
}

/** A predicate rejects a value by calling a method of its context. Every method of this one returns `false`. */
const PREDICATE_CONTEXT = /* @__PURE__ */ new Proxy({}, { get: () => () => false });

/** Returns `base` with one more test. A value must also pass the test that `base` already has. */
function addCustomTest(base: JsonSchema, test: (value: unknown) => unknown): JsonSchema {
  const earlierTest = base[CUSTOM_TEST_KEYWORD] as Branch["accepts"];
  return {
    ...base,
    [CUSTOM_TEST_KEYWORD]: (value: unknown) => earlierTest?.(value) !== false && !!test(value),
  };
}

export function describeArkType(schema: Schema, side: SchemaSide): readonly Branch[] {
  // These are not JSON Schema types. They only carry the type names through to `describeJsonSchema`.
  const substitutes = {
    date: { type: "date" },
    bigint: { type: "bigint" },
    undefined: { type: "undefined" },
  };
  const jsonSchema = convertArkTypeToJsonSchema(schema, side, substitutes, {
    predicate: ({ base, predicate }: FallbackContext) =>
      addCustomTest(base, (value) => predicate(value, PREDICATE_CONTEXT)),
    proto: ({ base, proto }: FallbackContext) =>
      proto.name === "File" ? { type: "file" } : addCustomTest(base, (value) => value instanceof proto),
  });
  const branches = describeJsonSchema(jsonSchema);
  // A morph is ArkType's word for a transform. A type with `undefined` is marked too, because ArkType 3 omits
  // `undefined` from the JSON Schema of a union, although it still requires the field to exist.
  const hasMorphOrUndefined = /"morphs"|"undefined"/.test(JSON.stringify((schema as ArkType).json));
  return hasMorphOrUndefined ? markTransformed(branches) : branches;
}
