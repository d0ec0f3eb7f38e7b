// Reads ArkType 2.1 and 3. It uses their JSON Schema, because their internal nodes change between releases.

import type { Schema } from "@resultant/domain-abstractions/internal";
import { markTransformed } from "../branches";
import { convertWithStandardJsonSchema, type JsonSchema, type TypeSubstitutes } from "../json-schema";
import type { Branch, SchemaSide } from "../shape";
import { type KeywordReader, describeJsonSchema } from "./standard";

export type ArkType = Schema &
  Record<"in" | "out", { toJsonSchema(options: object): JsonSchema }> & {
    readonly json: unknown;
    /** Returns the nodes of one kind, at any depth. Early releases of ArkType 2 do not have it. */
    select?(kind: "pattern"): readonly { readonly rule: string; readonly flags?: string }[];
    select?(kind: "index"): readonly { readonly json: { readonly signature: unknown } }[];
  };

/** ArkType calls a fallback for each part that JSON Schema cannot express. Each gets only some of these members. */
export interface FallbackContext {
  readonly base: JsonSchema;
  readonly domain: string;
  readonly unit: unknown;
  readonly proto: new () => unknown;
  readonly predicate: (value: unknown, context: unknown) => unknown;
  readonly pattern: string;
  readonly flags?: string;
  readonly after?: Date;
  readonly before?: Date;
  readonly key: JsonSchema;
  readonly value: JsonSchema;
  readonly elements: readonly JsonSchema[];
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

/** These are not JSON Schema types. They only carry the type names through to `describeJsonSchema`. */
export const TYPE_MARKERS: TypeSubstitutes = {
  date: { type: "date" },
  bigint: { type: "bigint" },
  undefined: { type: "undefined" },
  file: { type: "file" },
};

export function describeArkType(
  schema: Schema,
  side: SchemaSide,
  readKeywords: KeywordReader,
  extraFallbacks?: object,
): readonly Branch[] {
  const jsonSchema = convertArkTypeToJsonSchema(schema, side, TYPE_MARKERS, extraFallbacks);
  const branches = describeJsonSchema(jsonSchema, readKeywords);
  // A morph is ArkType's word for a transform. A type with `undefined` is marked too, because ArkType 3 omits
  // `undefined` from the JSON Schema of a union, although it still requires the field to exist.
  const hasMorphOrUndefined = /"morphs"|"undefined"/.test(JSON.stringify((schema as ArkType).json));
  return hasMorphOrUndefined ? markTransformed(branches) : branches;
}
