// Reads the constraints of an ArkType type that its JSON Schema leaves out. Only the server needs them.

import type { Schema } from "@resultant/domain-abstractions/internal";
import {
  CUSTOM_TEST_KEYWORD,
  readWithAllConstraints,
  RECORDS_KEYWORD,
  type RecordSchema,
} from "../all-constraints";
import type { JsonSchema } from "../json-schema";
import type { Branch, SchemaSide } from "../shape";
import {
  type ArkType,
  convertArkTypeToJsonSchema,
  describeArkType,
  type FallbackContext,
  TYPE_MARKERS,
} from "./arktype";

export function describeArkTypeWithConstraints(schema: Schema, side: SchemaSide): readonly Branch[] {
  const type = schema as ArkType;
  const compilePattern = createPatternCompiler(type);
  const fallbacks = createExactFallbacks(compilePattern);
  const branches = describeArkType(
    schema,
    side,
    (node, toShape, root) => readWithAllConstraints(node, toShape, root, compilePattern),
    fallbacks,
  );
  if (!hasRecordWithoutPattern(type)) return branches;
  // ArkType 2 calls no fallback for such a record, and describes it as any object.
  const jsonSchema = convertArkTypeToJsonSchema(schema, side, {}, fallbacks);
  if (JSON.stringify(jsonSchema).includes(RECORDS_KEYWORD)) return branches;
  const unreadableReason =
    "ArkType 2 does not describe a record in it, whose keys are limited without a pattern";
  return branches.map((branch) => ({ ...branch, unreadableReason }));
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

/** Returns the fallbacks that keep what JSON Schema would lose, so that a value matches only its own branch. */
function createExactFallbacks(compilePattern: (pattern: string, flags?: string) => RegExp): object {
  const addPattern = ({ base, pattern, flags }: FallbackContext): JsonSchema => {
    const compiled = compilePattern(pattern, flags);
    return addCustomTest(base, (value) => (value as string).search(compiled) >= 0);
  };
  return {
    patternFlags: addPattern,
    patternIntersection: addPattern,
    predicate: ({ base, predicate }: FallbackContext) =>
      addCustomTest(base, (value) => predicate(value, PREDICATE_CONTEXT)),
    proto: ({ base, proto }: FallbackContext) =>
      proto.name === "File" ? { type: "file" } : addCustomTest(base, (value) => value instanceof proto),
    domain: ({ base, domain }: FallbackContext) =>
      addCustomTest({ ...base, ...TYPE_MARKERS[domain] }, (value) => typeof value === domain),
    unit: ({ base, unit }: FallbackContext) =>
      addCustomTest({ ...base, ...TYPE_MARKERS[typeof unit] }, (value) =>
        Object.is(value?.valueOf(), unit?.valueOf()),
      ),
    date: ({ base, after, before }: FallbackContext) =>
      addCustomTest({ ...base, type: "date" }, (value) => !(value! < after! || value! > before!)),
    indexKey: ({ base, key, value }: FallbackContext) => ({
      ...base,
      [RECORDS_KEYWORD]: [...((base[RECORDS_KEYWORD] as RecordSchema[] | undefined) ?? []), { key, value }],
    }),
    // These are the last items of a tuple such as `[...A[], B]`. They have no fixed index.
    arrayPostfix: ({ base, elements }: FallbackContext) => ({
      ...base,
      items: { anyOf: [base.items, ...elements] },
    }),
  };
}

/** ArkType 2 writes a pattern without its flags, so they are looked up in the type. */
function createPatternCompiler(type: ArkType): (pattern: string, flags?: string) => RegExp {
  const nodes = type.select?.("pattern") ?? [];
  return (pattern, flags) => {
    const candidates = nodes.filter(({ rule }) => rule === pattern).map((node) => node.flags ?? "");
    // If the pattern is used with several sets of flags, the one that sorts first has none, and is the strictest.
    return new RegExp(pattern, flags ?? candidates.sort()[0]);
  };
}

/** Returns true if a record has keys that are limited by something other than a pattern, such as a length. */
const hasRecordWithoutPattern = (type: ArkType): boolean =>
  !!type.select?.("index").some(({ json }) => {
    const keys = [json.signature].flat();
    return keys.some((key) => typeof key === "object" && !("pattern" in key!));
  });
