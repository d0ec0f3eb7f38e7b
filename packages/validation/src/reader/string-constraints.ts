// Checks the constraints that a JSON Schema puts on strings.

import type { JsonSchema } from "./json-schema";

/** Compiles a node's `pattern`. A library needs its own if its patterns have flags, which JSON Schema cannot express. */
export type PatternCompiler = (pattern: string) => RegExp;

/** Returns a function that checks the length, pattern and format of a string. Any other value passes. */
export function createStringTest(
  node: JsonSchema,
  compilePattern: PatternCompiler,
): (value: unknown) => boolean {
  const { minLength = 0, maxLength = Infinity } = node as Record<string, number>;
  let pattern: RegExp | undefined;

  return (value) => {
    if (typeof value !== "string") return true;
    if (value.length < minLength || value.length > maxLength) return false;
    // We cannot check a format, so we assume only that it does not allow a string of nothing but digits.
    if (!node.pattern) return !node.format || !/^\d+$/.test(value);
    pattern ??= compilePattern(node.pattern as string);
    return value.search(pattern) >= 0;
  };
}
