import { toJson } from "@resultant/domain-abstractions/internal";
import { type ErrorEntry, listErrors } from "@resultant/errors";
import { expected, messageOf, type Schema, withoutUndefined } from "@resultant/errors/internal";
import { titleOfCode } from "@resultant/http/internal";
import { type JsonSchema, jsonSchemaOf } from "@resultant/validation/internal";
import { placeholderText } from "./placeholder-text";
import type { SnapshotEntry } from "./snapshot";

/** One declaration as plain data: what a snapshot keeps, and what only the docs need. */
export interface Declared extends SnapshotEntry {
  readonly statusText: string;
  /** The `title` of its problem under a `typeBase`. */
  readonly problemTitle: string;
}

/** Throws when the description cannot be written. An example or a schema that JSON cannot carry goes to `note` instead. */
export function toDeclared(entry: ErrorEntry, note: (line: string) => void): Declared {
  const declaration = listErrors([entry])[0]!;
  const { code, status, category, expose, transient, title, numericCode, hasData, retryAfter, schema } =
    declaration;

  let description: string | undefined;
  try {
    description =
      hasData && declaration.example === undefined ? placeholderText(entry) : declaration.description;
    if (description !== undefined && typeof description !== "string") expected("a string", description);
  } catch (cause) {
    throw new Error(`The description of ${code} fails on its example: ${messageOf(cause)}`, { cause });
  }

  let example: unknown;
  try {
    example = toJson(declaration.example, "example");
  } catch (thrown) {
    note(`The example of ${code} is left out. ${messageOf(thrown)}`);
  }

  return withoutUndefined<Declared>({
    ...{ code, status: status.code, category, expose, transient, title, numericCode },
    ...{ description, hasData, example },
    retryAfter: typeof retryAfter === "function" ? "varies" : retryAfter,
    schema: schema && describe(schema, (reason) => note(`The schema of ${code} is left out. ${reason}`)),
    statusText: status.description,
    problemTitle: titleOfCode(declaration, status),
  });
}

function describe(schema: Schema, note: (reason: string) => void): JsonSchema | undefined {
  try {
    const described = jsonSchemaOf(schema, "output");
    if (!described) note("It offers no Standard JSON Schema.");
    return described && Object.fromEntries(Object.entries(described).filter(([name]) => name !== "$schema"));
  } catch (thrown) {
    note(messageOf(thrown));
    return undefined;
  }
}

/** By UTF-16 code unit, which is the same in every locale. */
export const byCode = (a: { code: string }, b: { code: string }): number =>
  a.code < b.code ? -1 : a.code > b.code ? 1 : 0;
