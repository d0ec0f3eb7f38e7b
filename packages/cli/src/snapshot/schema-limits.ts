import { isDeepStrictEqual } from "node:util";
import type { JsonSchema } from "@resultant/validation/internal";

const MIN_SIZE_KEYWORDS = ["minLength", "minItems", "minProperties"];
const MAX_SIZE_KEYWORDS = ["maxLength", "maxItems", "maxProperties"];

/** There is no general way to tell whether one of these is stricter than another, so they must stay the same. */
const EXACT_KEYWORDS = ["uniqueItems", "contains", "patternProperties", "not", "if", "then", "else"];

/** Returns the name of a limit of the old branch that a value of the new branch may not meet. */
export function findUnmetLimit(oldBranch: JsonSchema, newBranch: JsonSchema): string | undefined {
  if (hasWiderRange(oldBranch, newBranch, "minimum")) return "minimum";
  if (hasWiderRange(oldBranch, newBranch, "maximum")) return "maximum";
  if (!meetsMultipleOf(oldBranch, newBranch)) return "multipleOf";
  if (!meetsFormat(oldBranch, newBranch)) return oldBranch.format ? "format" : "pattern";
  return (
    MIN_SIZE_KEYWORDS.find((name) => Number(newBranch[name] ?? 0) < Number(oldBranch[name])) ??
    MAX_SIZE_KEYWORDS.find((name) => Number(newBranch[name] ?? Infinity) > Number(oldBranch[name])) ??
    EXACT_KEYWORDS.find((name) => name in oldBranch && !isDeepStrictEqual(oldBranch[name], newBranch[name]))
  );
}

function hasWiderRange(oldBranch: JsonSchema, newBranch: JsonSchema, side: "minimum" | "maximum"): boolean {
  const oldBound = getBound(oldBranch, side);
  const newBound = getBound(newBranch, side);
  if (newBound.value !== oldBound.value) return newBound.value > oldBound.value;
  return oldBound.isExclusive && !newBound.isExclusive;
}

/** Returns one end of a number's range. A minimum is negated, so that a larger value always means a wider range. */
function getBound(branch: JsonSchema, side: "minimum" | "maximum"): { value: number; isExclusive: boolean } {
  const read = (keyword: string): number => {
    const bound = branch[keyword];
    if (typeof bound !== "number") return Infinity;
    return side === "minimum" ? -bound : bound;
  };
  const inclusive = read(side);
  const exclusive = read(side === "minimum" ? "exclusiveMinimum" : "exclusiveMaximum");
  if (branch.type === "integer")
    return { value: Math.min(Math.floor(inclusive), Math.ceil(exclusive) - 1), isExclusive: false };
  return {
    value: Math.min(inclusive, exclusive),
    isExclusive: exclusive <= inclusive && exclusive < Infinity,
  };
}

function meetsMultipleOf({ multipleOf }: JsonSchema, newBranch: JsonSchema): boolean {
  if (typeof multipleOf !== "number") return true;
  const step = newBranch.const ?? newBranch.multipleOf ?? (newBranch.type === "integer" ? 1 : NaN);
  return Number.isInteger(Number(step) / multipleOf);
}

/** Compares the patterns if the old branch has one, because a pattern is more exact than the name of a format. */
function meetsFormat({ pattern, format }: JsonSchema, newBranch: JsonSchema): boolean {
  if (typeof pattern !== "string") return format === undefined || format === newBranch.format;
  if (typeof newBranch.const !== "string") return pattern === newBranch.pattern;
  try {
    return new RegExp(pattern, "u").test(newBranch.const);
  } catch {
    // The pattern needs other flags, which JSON Schema cannot store.
    return false;
  }
}
