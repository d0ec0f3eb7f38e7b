import type { Schema } from "@resultant/domain-abstractions/internal";
import { describeIssues } from "@resultant/domain-abstractions/internal";
import { type JsonSchema, jsonSchemaOf, partsOf } from "./json-schema";

/** Makes the function that gives a value as `schema` declares it, and throws for one that does not fit. */
export function outputWriter(schema: Schema, route: string): (value: unknown) => Promise<unknown> {
  // Zod and Valibot drop undeclared fields as they parse. ArkType keeps them, and others may.
  const { vendor } = schema["~standard"];
  const root = vendor === "zod" || vendor === "valibot" ? undefined : jsonSchemaOf(schema, "output");
  return async (value) => {
    const outcome = await schema["~standard"].validate(value);
    if (outcome.issues)
      throw new TypeError(`The output of ${route} is wrong. ${describeIssues(outcome.issues)}`);
    return root ? strip(outcome.value, [root], root) : outcome.value;
  };
}

type Candidates = readonly (JsonSchema | boolean | undefined)[];

/** A copy of `value` with only the fields that one of `schemas` declares. */
function strip(value: unknown, schemas: Candidates, root: JsonSchema): unknown {
  if (typeof value !== "object" || !value) return value;
  const parts = schemas.flatMap((schema) => partsOf(schema, root));
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      strip(
        item,
        parts.map((part) => part.prefixItems?.[index] ?? part.items),
        root,
      ),
    );
  }
  const record = value as Record<string, unknown>;
  const objects = parts.filter(
    (part) => part.properties ?? part.additionalProperties ?? part.patternProperties,
  );
  if (!objects.length) return value;
  const fitting = objects.filter((part) => fits(record, part));
  const shapes = fitting.length ? fitting : objects;
  // Declared names come first, since an entity may have them as getters.
  const names = new Set([
    ...shapes.flatMap((shape) => Object.keys(shape.properties ?? {})),
    ...Object.keys(record),
  ]);
  const kept = Array.from(names).flatMap((name) => {
    const declared = shapes.map((shape) => schemaOfField(shape, name)).filter(Boolean);
    return declared.length && record[name] !== undefined ? [[name, strip(record[name], declared, root)]] : [];
  });
  return Object.fromEntries(kept) as unknown;
}

/** Is `record` this branch of a union? Another branch's fields are not declared for it. */
const fits = (record: Record<string, unknown>, { required = [], properties = {} }: JsonSchema): boolean =>
  required.every((name) => record[name] !== undefined) &&
  Object.entries(properties).every(([name, field]) => {
    const choices = field.enum ?? ("const" in field ? [field.const] : undefined);
    return !choices || record[name] === undefined || choices.includes(record[name]);
  });

function schemaOfField(
  { properties = {}, patternProperties = {}, additionalProperties }: JsonSchema,
  name: string,
): Candidates[number] {
  if (Object.hasOwn(properties, name)) return properties[name];
  return (
    Object.entries(patternProperties).find(([pattern]) => new RegExp(pattern, "u").test(name))?.[1] ??
    additionalProperties
  );
}
