import type { Awaitable, Schema, StandardSchemaResult } from "@resultant/domain-abstractions/internal";
import { getResponseShape } from "../reader/response-shape";
import { type Branch, hasBranchType, mayContainBranch } from "../reader/shape";
import { createMismatchFinder, matchesJsonValue } from "./match-branches";

/**
 * Returns a schema that checks the output of `schema` after it has been sent as JSON. It never changes the value.
 * If `schema` would accept its own output as input, it does the check itself. Otherwise only the types, the fields
 * and the allowed values are checked.
 */
export function createResponseSchema(schema: Schema): Schema {
  const standard = schema["~standard"];
  const outputShape = getResponseShape(schema);
  let acceptsOwnOutput: boolean | undefined;

  function checkValue(value: unknown): Awaitable<StandardSchemaResult<unknown>> {
    acceptsOwnOutput ??= !mayContainBranch(outputShape, mayNotSurviveRoundTrip);
    // Any schema can tell whether the value may be missing. In an envelope, that also separates `null` from no value.
    if (acceptsOwnOutput || value === undefined) return standard.validate(value);
    const path = createMismatchFinder(matchesJsonValue)(value, outputShape());
    return path ? { issues: [{ message: "The value does not match the schema", path }] } : { value };
  }

  return {
    "~standard": {
      version: 1,
      vendor: standard.vendor,
      async validate(value) {
        const outcome = await checkValue(value);
        return outcome.issues ? outcome : { value };
      },
    },
  };
}

/** Returns true if the schema may reject a value of this branch after it was parsed and then sent as JSON. */
function mayNotSurviveRoundTrip(branch: Branch): boolean {
  if (branch.isTransformed) return true;
  if (hasBranchType([branch], "unknown", "date", "bigint", "file", "undefined")) return true;
  if (branch.type !== "array") return false;
  // JSON writes a missing array item as `null`.
  return [...branch.members!.values(), branch.rest].some((item) => item && hasBranchType(item(), "absent"));
}
