// Random schemas for a query or a form, with valid values that are hard to send as names and strings. This file
// imports nothing of the library, so that tests of the source and of the build can both use it.

import fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";

export interface Field {
  readonly name: string;
  readonly zod: z.ZodType;
  readonly valibot: v.GenericSchema;
  readonly values: fc.Arbitrary<unknown>;
}

const field = (name: string, zod, valibot, values: fc.Arbitrary<unknown>): Field => ({
  name,
  zod,
  valibot,
  values,
});

export const text = (...samples: string[]): Field =>
  field("string", z.string(), v.string(), fc.constantFrom(...samples));
export const number = field("number", z.number(), v.number(), fc.constantFrom(0, 1, -2.5, 1e21));
export const boolean = field("boolean", z.boolean(), v.boolean(), fc.boolean());
export const date = field("Date", z.date(), v.date(), fc.constant(new Date("2030-01-01")));
export const literal = (value: string): Field =>
  field(`"${value}"`, z.literal(value), v.literal(value), fc.constant(value));

export const union = (...members: Field[]): Field =>
  field(
    `(${members.map(({ name }) => name).join(" | ")})`,
    z.union(members.map(({ zod }) => zod)),
    v.union(members.map(({ valibot }) => valibot)),
    fc.oneof(...members.map(({ values }) => values)),
  );

export const nullable = ({ name, zod, valibot, values }: Field): Field =>
  field(`nullable(${name})`, zod.nullable(), v.nullable(valibot), fc.option(values, { freq: 2 }));

export const optional = ({ name, zod, valibot, values }: Field): Field =>
  field(
    `optional(${name})`,
    zod.optional(),
    v.optional(valibot),
    fc.option(values, { freq: 4, nil: undefined }),
  );

/** The value is always given, so the default must never arrive in its place. */
export function withDefault({ name, zod, valibot, values }: Field): Field {
  const [fallback] = fc.sample(values, { seed: 1, numRuns: 1 });
  return field(`default(${name})`, zod.default(fallback), v.optional(valibot, fallback), values);
}

export const list = ({ name, zod, valibot, values }: Field, minLength = 0): Field =>
  field(`${name}[]`, z.array(zod), v.array(valibot), fc.array(values, { minLength, maxLength: 3 }));

export const pair = (a: Field, b: Field): Field =>
  field(
    `[${a.name}, ${b.name}]`,
    z.tuple([a.zod, b.zod]),
    v.tuple([a.valibot, b.valibot]),
    fc.tuple(a.values, b.values),
  );

export const record = ({ name, zod, valibot, values }: Field, minKeys = 0): Field =>
  field(
    `Record<${name}>`,
    z.record(z.string(), zod),
    v.record(v.string(), valibot),
    fc.dictionary(fc.constantFrom("7", "12", "a.b"), values, { minKeys, noNullPrototype: true }),
  );

export function object(fields: Record<string, Field>): Field {
  const pick = (key: keyof Field) =>
    Object.fromEntries(Object.entries(fields).map(([name, each]) => [name, each[key]])) as never;
  const withoutUndefined = (value: object) =>
    Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined));
  const name = JSON.stringify(pick("name")).replace(/["\\]/g, "");
  return field(
    name,
    z.object(pick("zod")),
    v.object(pick("valibot")),
    fc.record<object>(pick("values")).map(withoutUndefined),
  );
}

export const tagged = (a: Field, b: Field): Field =>
  union(object({ kind: literal("a"), value: a }), object({ kind: literal("b"), value: b, agreed: boolean }));

const anyText = text("", " ", "2", "true", "on", "null", "[]", '{"a":1}', "a,b&c=ü", "2030-01-01");

const leaves = fc.constantFrom(
  anyText,
  number,
  boolean,
  date,
  union(anyText, number),
  union(boolean, number),
  union(anyText, date, boolean),
  union(anyText, list(anyText)),
  union(number, list(number)),
);

/** Any field with up to `depth` levels of arrays and objects. */
export function fields(depth: number): fc.Arbitrary<Field> {
  const inner = depth ? fields(depth - 1) : leaves;
  const two = fc.tuple(inner, inner);
  const containers = [
    inner.map((item) => list(item)),
    inner.map((item) => record(item)),
    two.map(([a, b]) => pair(a, b)),
    two.map(([a, b]) => object({ a, b: optional(b) })),
    two.map(([a, b]) => list(object({ a: optional(a), b: withDefault(b) }))),
    two.map(([a, b]) => tagged(a, b)),
    two.map(([a, b]) => union(object({ a }), object({ b }))),
  ];
  const plain = depth ? fc.oneof(leaves, ...containers) : leaves;
  return fc.oneof(plain, plain, plain.map(nullable));
}

/**
 * Works like `fields`, but only for values that names and strings can carry at any position. There is no `null`, no
 * empty array or object, and no union whose members are sent in the same way, such as `2` and `"2"`.
 */
export function sendableFields(depth: number): fc.Arbitrary<Field> {
  const scalars = fc.constantFrom(anyText, number, boolean, date, union(number, literal("all")));
  if (!depth) return scalars;
  const inner = sendableFields(depth - 1);
  const two = fc.tuple(inner, inner);
  return fc.oneof(
    scalars,
    inner.map((item) => list(item, 1)),
    inner.map((item) => record(item, 1)),
    two.map(([a, b]) => pair(a, b)),
    two.map(([a, b]) => object({ a, b: optional(b) })),
    two.map(([a, b]) => list(object({ a: optional(a), b: withDefault(b) }), 1)),
    two.map(([a, b]) => tagged(a, b)),
    two.map(([a, b]) => union(object({ a }), object({ b }))),
  );
}

/** Pairs each schema with one of its values. A failure prints the schema's name and the value. */
export const withValues = (schemas: fc.Arbitrary<Field>): fc.Arbitrary<{ schema: Field; value: object }> =>
  schemas.chain((schema) =>
    schema.values.map((value) => ({
      schema,
      value: value as object,
      [fc.toStringMethod]: () => `${schema.name} with ${fc.stringify(value)}`,
    })),
  );
