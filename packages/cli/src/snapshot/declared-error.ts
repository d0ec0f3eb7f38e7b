import { isDeepStrictEqual } from "node:util";
import { toJsonValue, validateSync } from "@resultant/domain-abstractions/internal";
import { type DomainError, type ErrorEntry, listErrors } from "@resultant/errors";
import {
  throwInvalidArgument,
  describeThrown,
  type Schema,
  withoutUndefined,
} from "@resultant/errors/internal";
import { getErrorTitle } from "@resultant/http/internal";
import { type JsonSchema, convertToJsonSchema } from "@resultant/validation/internal";
import type { SnapshotEntry } from "./snapshot";

/** One catalog entry as plain data: the fields that a snapshot stores, and two more for the generated docs. */
export interface DeclaredError extends SnapshotEntry {
  readonly statusText: string;
  /** The `title` of the error's problem details when the server sets `typeBase`. */
  readonly problemTitle: string;
}

/**
 * Stops a description function that follows its data until a field is missing, since a placeholder has every
 * field.
 */
const MAX_PLACEHOLDER_READS = 1000;

/**
 * Converts a catalog entry to plain data. Throws if its description function fails on the example. An example or a
 * schema that cannot be converted to JSON is left out, and `warn` is called with the reason.
 */
export function toDeclaredError(entry: ErrorEntry, warn: (message: string) => void): DeclaredError {
  const declaration = listErrors([entry])[0]!;
  const { code, status, category, expose, transient, title, numericCode, hasData, retryAfter, schema } =
    declaration;

  let description: string | undefined;
  try {
    const needsPlaceholders = hasData && declaration.example === undefined;
    description = needsPlaceholders ? describeWithPlaceholders(entry) : declaration.description;
    if (description !== undefined && typeof description !== "string")
      throwInvalidArgument("a string", description);
  } catch (cause) {
    throw new Error(`The description of ${code} fails on its example: ${describeThrown(cause)}`, { cause });
  }

  let example: unknown;
  try {
    example = toJsonValue(declaration.example, "example");
  } catch (thrown) {
    warn(`The example of ${code} is left out. ${describeThrown(thrown)}`);
  }

  const outputSchema =
    schema &&
    toJsonSchema(schema, "output", (reason) => warn(`The schema of ${code} is left out. ${reason}`));
  const inputSchema = schema && outputSchema && toJsonSchema(schema, "input");

  return withoutUndefined<DeclaredError>({
    code,
    status: status.code,
    category,
    expose,
    transient,
    title,
    numericCode,
    description,
    hasData,
    example,
    retryAfter: typeof retryAfter === "function" ? "varies" : retryAfter,
    schema: outputSchema,
    inputSchema: isDeepStrictEqual(inputSchema, outputSchema) ? undefined : inputSchema,
    requiresData: schema && rejectsMissingData(schema),
    statusText: status.description,
    problemTitle: getErrorTitle(declaration, status),
  });
}

function toJsonSchema(
  schema: Schema,
  side: "input" | "output",
  warn?: (reason: string) => void,
): JsonSchema | undefined {
  try {
    const jsonSchema = convertToJsonSchema(schema, side);
    if (jsonSchema)
      return Object.fromEntries(Object.entries(jsonSchema).filter(([name]) => name !== "$schema"));
    warn?.("It does not support Standard JSON Schema.");
  } catch (thrown) {
    warn?.(describeThrown(thrown));
  }
  return undefined;
}

function rejectsMissingData(schema: Schema): boolean {
  try {
    return !!validateSync(undefined, schema).issues;
  } catch {
    return true;
  }
}

/**
 * Returns the description of a factory that has no example, with field names in place of values:
 * "No user has id {id}". Returns `undefined` if the description function calculates with its data.
 */
function describeWithPlaceholders(factory: ErrorEntry): string | undefined {
  let readCount = 0;

  /** Creates a proxy that has every property and method, and that converts to the string `{path.to.field}`. */
  function createPlaceholder(path: readonly string[]): unknown {
    const label = `{${path.join(".") || "data"}}`;
    const toPrimitive = (hint: string): string => {
      if (hint === "number") throw new TypeError("A placeholder cannot be used as a number");
      return label;
    };
    return new Proxy(() => undefined, {
      get(_target, key) {
        if (++readCount > MAX_PLACEHOLDER_READS) throw new RangeError("Too many reads");
        if (key === "toJSON") return () => label;
        if (typeof key === "string") return createPlaceholder([...path, key]);
        return key === Symbol.toPrimitive ? toPrimitive : undefined;
      },
      // A method call returns the placeholder of its object, so `items.join()` is shown as `{items}`.
      apply: () => createPlaceholder(path.slice(0, -1)),
    });
  }

  try {
    const createError = factory as unknown as (data: unknown) => DomainError;
    const description: unknown = createError(createPlaceholder([])).description;
    // A description that returns a field directly returns a placeholder, which is a function.
    return typeof description === "string" || typeof description === "function"
      ? String(description)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Orders by UTF-16 code unit, so that the order is the same in every locale. */
export function compareByCode(a: { code: string }, b: { code: string }): number {
  if (a.code === b.code) return 0;
  return a.code < b.code ? -1 : 1;
}
