import { isResult } from "@resultant/domain-abstractions/internal";
import { containsObject, isArrayOrObjectLiteral } from "./object-graph";

/**
 * Throws if the interceptors received Results and copied their private fields into plain objects, as `instanceToPlain`
 * does. A client cannot read such a copy as a Result.
 */
export function assertNoCopiedResults(input: unknown, output: unknown): void {
  if (
    mayContainCopiedResult(output, input, 0) &&
    containsCopiedResult(output) &&
    containsObject(input, isResult)
  ) {
    throw new TypeError(
      "An interceptor copied the private fields of a Result. Use ClassSerializerInterceptor, which supports Results, or call serialize on each Result first.",
    );
  }
}

const containsCopiedResult = (output: unknown): boolean =>
  containsObject(
    output,
    (value) => isArrayOrObjectLiteral(value) && Object.hasOwn(value, "held"),
    isArrayOrObjectLiteral,
  );

/** The quick search gives up at this depth, because the value may contain a cycle. */
const MAX_QUICK_DEPTH = 12;

/**
 * A quick first search, because every response behind an interceptor is checked. It skips the `input`, which most
 * interceptors pass on or wrap unchanged, and only reads plain data, which is about to be serialized anyway.
 */
function mayContainCopiedResult(value: unknown, input: unknown, depth: number): boolean {
  if (typeof value !== "object" || !value || value === input) return false;
  if (depth > MAX_QUICK_DEPTH) return true;
  if (Array.isArray(value)) {
    for (const item of value) {
      if (typeof item === "object" && mayContainCopiedResult(item, input, depth + 1)) return true;
    }
  } else if (isArrayOrObjectLiteral(value) && !("toJSON" in value)) {
    for (const key in value) {
      const field: unknown = value[key as never];
      if (key === "held") return true;
      if (typeof field === "object" && mayContainCopiedResult(field, input, depth + 1)) return true;
    }
  }
  return false;
}
