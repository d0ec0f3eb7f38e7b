import { isResult } from "@resultant/domain-abstractions/internal";
import { containsObject, isArrayOrObjectLiteral } from "./object-graph";

/**
 * Throws if the interceptors received Results and copied their private fields into plain objects, as `instanceToPlain`
 * does. A client cannot read such a copy as a Result.
 */
export function assertNoCopiedResults(input: unknown, output: unknown): void {
  if (output === input) return;
  if (
    containsObject(output, looksLikeCopiedResult, isArrayOrObjectLiteral) &&
    containsObject(input, isResult)
  ) {
    throw new TypeError(
      "An interceptor copied the private fields of a Result. Use ClassSerializerInterceptor, which supports Results, or call serialize on each Result first.",
    );
  }
}

const looksLikeCopiedResult = (value: object): boolean =>
  isArrayOrObjectLiteral(value) && Object.hasOwn(value, "held");
