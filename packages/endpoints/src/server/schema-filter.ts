import {
  describeIssues,
  type Schema,
  type StandardSchemaResult,
} from "@resultant/domain-abstractions/internal";
import { createStrippingParser, createNestedResultFinder } from "@resultant/validation/internal";
import { whenReady } from "./when-ready";

/**
 * Returns a function that parses an outgoing value with `schema` and removes the fields that it does not declare. That
 * function throws if the value does not match. `routeName` and `schemaKey` are used only in messages.
 */
export function createSchemaFilter(
  schema: Schema,
  routeName: string,
  schemaKey: "output" | "responseHeaders" = "output",
): (value: unknown) => unknown {
  const parse = createStrippingParser(schema, `The ${schemaKey} of ${routeName}`);

  const createMismatchError = (reason: string): TypeError =>
    new TypeError(`The ${schemaKey} of ${routeName} does not match its schema. ${reason}`);
  const getValueOrThrow = (outcome: StandardSchemaResult<unknown>): unknown => {
    if (outcome.issues) throw createMismatchError(describeIssues(outcome.issues));
    return outcome.value;
  };
  const filterValue = (value: unknown): unknown => whenReady(parse(value), getValueOrThrow);

  // An object schema with no required fields also accepts a Result or an error, which would hide a failure.
  const findNestedResultPath = createNestedResultFinder(schema);
  if (!findNestedResultPath) return filterValue;
  return (value) =>
    whenReady(filterValue(value), (filtered) => {
      const path = findNestedResultPath(value);
      if (!path) return filtered;
      throw createMismatchError(
        `${["value", ...path].join(".")} is a Result or an error, but the schema declares data there. ` +
          "Return the failure, or use the value of the success.",
      );
    });
}
