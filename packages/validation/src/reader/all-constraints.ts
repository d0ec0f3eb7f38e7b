// Reads every constraint of a JSON Schema. The server needs them to find the branch of a union that a value belongs
// to, and to warn about the keywords that it cannot follow.

import { describeUnion } from "./branches";
import { type JsonSchema, resolveSchemaRef } from "./json-schema";
import { describeOwnKeywords, type JsonSchemaNode, type ToShape } from "./libraries/standard";
import { type Branch, createLazyShape } from "./shape";
import { createStringTest, type PatternCompiler } from "./string-constraints";

/** Our own keyword. It holds a function that tests a constraint which JSON Schema cannot express. */
export const CUSTOM_TEST_KEYWORD = "~test";

/** Our own keyword. It lists the records of an object whose keys `patternProperties` cannot express. */
export const RECORDS_KEYWORD = "~records";

export interface RecordSchema {
  readonly key: JsonSchema;
  readonly value: JsonSchemaNode;
}

/** The keywords that can declare fields, and that the reader does not follow. */
const UNREAD_KEYWORD = /^(then|else|dependentSchemas|dependencies|unevaluated(Properties|Items)|\$\w+Ref)$/;

/** The keywords that can reject a value, and that `satisfiesConstraints` does not check. */
const UNCHECKED_KEYWORD =
  /^(format|not|contains|uniqueItems|(min|max)Properties|propertyNames|dependentRequired)$/;

export function readWithAllConstraints(
  node: JsonSchema,
  toShape: ToShape,
  root: JsonSchema,
  compilePattern: PatternCompiler = compileStandardPattern,
): readonly Branch[] {
  const acceptsString = createStringTest(node, compilePattern);
  const customTest = node[CUSTOM_TEST_KEYWORD] as Branch["accepts"];
  const accepts = (value: unknown): boolean =>
    !violatesBounds(value, node) && acceptsString(value) && (customTest?.(value) ?? true);
  const isRefUnresolved = !!node.$ref && resolveSchemaRef(node.$ref, root) === undefined;
  return describeOwnKeywords({ ...node, type: node.type ?? inferType(node) }, toShape).map((branch) => ({
    ...branch,
    ...(branch.type === "object" && readRecords(node, toShape)),
    ...findUnsupportedKeywords(node),
    ...(isRefUnresolved && { unreadableReason: `it refers to ${node.$ref}` }),
    accepts,
  }));
}

function inferType(node: JsonSchema): string {
  if (node.properties ?? node.patternProperties ?? typeof node.additionalProperties === "object")
    return "object";
  return (node.items ?? node.prefixItems) ? "array" : "unknown";
}

/** Describes the records of an object, with every constraint on their keys. Returns `undefined` if it has none. */
function readRecords(node: JsonSchema, toShape: ToShape): Partial<Branch> | undefined {
  const { patternProperties = {}, additionalProperties = false } = node;
  const records: RecordSchema[] = [
    ...Object.entries(patternProperties).map(([pattern, value]) => ({ key: { pattern }, value })),
    ...((node[RECORDS_KEYWORD] as RecordSchema[] | undefined) ?? []),
  ];
  if (!records.length) return undefined;
  return {
    rest: createLazyShape(() =>
      describeUnion([...records.map(({ value }) => value), additionalProperties].map(toShape)),
    ),
    isRestKey: (name) =>
      !!additionalProperties ||
      records.some(({ key }) => toShape(key)().some(({ accepts }) => accepts?.(name))),
  };
}

/** JSON Schema's patterns use the `u` flag, but libraries also write patterns that are only valid without it. */
function compileStandardPattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

function findUnsupportedKeywords(node: JsonSchema): Partial<Branch> {
  const keywords = Object.keys(node);
  const unread = Array.isArray(node.items)
    ? "items"
    : keywords.find((keyword) => UNREAD_KEYWORD.test(keyword) && typeof node[keyword] !== "boolean");
  // A format that comes with a pattern, a constant, alternatives or a test is checked by those.
  const isFormatChecked = node.pattern ?? node.const ?? node.anyOf ?? node[CUSTOM_TEST_KEYWORD];
  const unchecked = keywords.find(
    (keyword) => UNCHECKED_KEYWORD.test(keyword) && !(keyword === "format" && isFormatChecked),
  );
  return {
    ...(unread && { unreadableReason: `its JSON Schema uses "${unread}"` }),
    ...(unchecked && { uncheckedConstraint: unchecked }),
  };
}

/** Checks a number, or the length of an array. */
function violatesBounds(value: unknown, node: JsonSchema): boolean {
  const bounds = node as Record<string, number>;
  const size = Array.isArray(value) ? value.length : value;
  if (typeof size !== "number") return false;
  const step = bounds.multipleOf ?? (node.type === "integer" ? 1 : NaN);
  // A missing bound never counts as a violation: comparisons with `undefined` or `NaN` are false.
  return (
    size < (bounds.minimum ?? bounds.minItems)! ||
    size > (bounds.maximum ?? bounds.maxItems)! ||
    size <= bounds.exclusiveMinimum! ||
    size >= bounds.exclusiveMaximum! ||
    Math.abs(size % step) > 0
  );
}
