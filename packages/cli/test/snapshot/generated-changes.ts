// Generates a catalog entry before and after a change, with data that each version can be sent with.

import type { ErrorDefinition } from "@resultant/errors";
import fc from "fast-check";
import { z } from "zod";

/** A schema, and values that reach the edges of what it allows. */
interface Shape {
  readonly text: string;
  readonly schema: z.ZodType;
  readonly samples: readonly unknown[];
}

/** A value before and after a change. */
type Pair<T> = [before: T, after: T];

const shape = (text: string, schema: z.ZodType, ...samples: unknown[]): Shape => ({ text, schema, samples });

const LONG_TEXT = "some long text";
const LONG_EMAIL = "someone@example.com";

/** The members of a family are alike, so a change within one is as likely to be safe as to break. */
const FAMILIES = [
  [
    shape("string", z.string(), "", LONG_TEXT),
    shape("string.min(2)", z.string().min(2), "xy", LONG_TEXT),
    shape("string.max(3)", z.string().max(3), "", "x y"),
    shape("string.max(5)", z.string().max(5), "", "x y z"),
    shape("string.regex", z.string().regex(/^[a-c]*$/), "", "abcabcabc"),
    shape("enum(a, bc)", z.enum(["a", "bc"]), "a", "bc"),
    shape("enum(a, bc, other)", z.enum(["a", "bc", "other"]), "a", "bc", "other"),
    shape("literal(bc)", z.literal("bc"), "bc"),
  ],
  [
    shape("number", z.number(), -1000.5, 1000.5),
    shape("number.min(0)", z.number().min(0), 0, 1000.5),
    shape("number.positive", z.number().positive(), 0.5, 1000.5),
    shape("int", z.int(), -1001, 1001),
    shape("int.positive", z.int().positive(), 1, 1001),
    shape("int.min(1).max(10)", z.int().min(1).max(10), 1, 10),
    shape("int.multipleOf(5)", z.int().multipleOf(5), -1005, 1005),
    shape("literal(5)", z.literal(5), 5),
  ],
  [
    shape("boolean", z.boolean(), true, false),
    shape("date", z.date(), new Date(0)),
    shape("email", z.email(), LONG_EMAIL),
    shape("string", z.string(), "", LONG_TEXT),
    shape("string | int", z.union([z.string(), z.int()]), "", LONG_TEXT, -1001, 1001),
  ],
];

type Wrap = (inner: Shape) => Shape;

const keep: Wrap = (inner) => inner;
const nullable: Wrap = ({ text, schema, samples }) =>
  shape(`${text} | null`, schema.nullable(), ...samples, null);
const optional: Wrap = ({ text, schema, samples }) =>
  shape(`${text}.optional`, schema.optional(), ...samples, undefined);
const withDefault: Wrap = ({ text, schema, samples }) =>
  shape(`${text}.default`, schema.default(samples[0]), ...samples);

const ARRAYS: Wrap[] = [
  ({ text, schema, samples }) =>
    shape(`${text}[]`, z.array(schema), [], [...samples, ...samples, ...samples]),
  ({ text, schema, samples }) =>
    shape(`${text}[].max(2)`, z.array(schema).max(2), [], ...samples.map((item) => [item, item])),
  ({ text, schema, samples }) => shape(`[${text}]`, z.tuple([schema]), ...samples.map((item) => [item])),
];

/** Returns two values that are usually the same, so that most changes are small. */
const mostlySame = <T>(values: readonly T[]): fc.Arbitrary<Pair<T>> =>
  fc
    .tuple(fc.constantFrom(...values), fc.constantFrom(...values), fc.nat(4))
    .map(([before, other, dice]) => [before, dice ? before : other]);

const wrapPair = (shapes: fc.Arbitrary<Pair<Shape>>, wraps: readonly Wrap[]): fc.Arbitrary<Pair<Shape>> =>
  fc
    .tuple(shapes, mostlySame(wraps))
    .map(([[before, after], [wrapBefore, wrapAfter]]) => [wrapBefore(before), wrapAfter(after)]);

function toObject(fields: Record<string, Shape | undefined>, kind: "object" | "strictObject"): Shape {
  const entries = Object.entries(fields).filter((entry): entry is [string, Shape] => !!entry[1]);
  const mapFields = <T>(read: (field: Shape) => T) =>
    Object.fromEntries(entries.map(([name, field]) => [name, read(field)]));
  const first = mapFields(({ samples }) => samples[0]);
  return shape(
    `${kind}({ ${entries.map(([name, { text }]) => `${name}: ${text}`).join(", ")} })`,
    z[kind](mapFields(({ schema }) => schema)),
    ...entries.flatMap(([name, { samples }]) => samples.map((sample) => ({ ...first, [name]: sample }))),
  );
}

function objectPairs(values: fc.Arbitrary<Pair<Shape>>): fc.Arbitrary<Pair<Shape>> {
  const fields = wrapPair(values, [keep, nullable, optional, withDefault]);
  const kinds = mostlySame(["object", "strictObject"] as const);
  return fc.tuple(fields, fields, mostlySame([true, false]), kinds).map(([a, b, hasB, kind]) => {
    const build = (side: 0 | 1) => toObject({ a: a[side], b: hasB[side] ? b[side] : undefined }, kind[side]);
    return [build(0), build(1)];
  });
}

const leaves = fc.oneof(
  ...FAMILIES.map((family) => fc.tuple(fc.constantFrom(...family), fc.constantFrom(...family))),
  ...FAMILIES.map(mostlySame),
  mostlySame(FAMILIES.flat()),
);
const values = fc.oneof(leaves, leaves, wrapPair(leaves, ARRAYS), objectPairs(leaves));
const dataShapes = wrapPair(objectPairs(values), [keep, keep, optional]);

export interface GeneratedEntry {
  readonly kind: "constant" | "factory" | "factory with a schema" | "absent";
  readonly definition: ErrorDefinition;
  readonly data: Shape;
}

const WITH_SCHEMA = "factory with a schema";

const TRAITS = [
  { category: "conflict" },
  { category: "conflict", title: "Too late", numericCode: 7, transient: true, retryAfter: 3 },
  { category: "general", status: 409 },
  { category: "conflict", expose: false },
  { category: "unexpected", status: 409 },
  { category: "internal", expose: true },
] as const;

export const entryChanges: fc.Arbitrary<Pair<GeneratedEntry>> = fc
  .tuple(
    mostlySame([WITH_SCHEMA, WITH_SCHEMA, WITH_SCHEMA, WITH_SCHEMA, "factory", "constant"] as const),
    mostlySame(TRAITS),
    dataShapes,
    fc.nat(30),
  )
  .map(([kinds, traits, data, dice]) => {
    const build = (side: 0 | 1): GeneratedEntry => {
      const kind = kinds[side];
      const description =
        kind === "factory" ? (given: { a: unknown }) => `Has ${typeof given.a}` : `Text ${side}`;
      const definition = {
        ...traits[side],
        description,
        schema: kind === WITH_SCHEMA ? data[side].schema : undefined,
      };
      const entry: GeneratedEntry = {
        kind: side === 1 && dice === 15 ? "absent" : kind,
        definition,
        data: data[side],
      };
      const toText = () => `${entry.kind}, ${JSON.stringify(traits[side])}, ${entry.data.text}`;
      return Object.assign(entry, { [fc.toStringMethod]: toText });
    };
    return [build(0), build(1)];
  });
