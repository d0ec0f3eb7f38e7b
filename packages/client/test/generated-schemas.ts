// Random schemas, each written in Zod, Valibot, ArkType and Yup, with values whose parsed form is known in advance.

import fc from "fast-check";
import * as v from "valibot";
import * as yup from "yup";
import type { z } from "zod";

export const SECRET = "undeclared-marker";

/** A value as a caller gives it, as the schema makes it, and as given with an undeclared field in each object. */
export interface Sample {
  given: unknown;
  parsed: unknown;
  polluted: unknown;
}

type Untyped = ReturnType<typeof JSON.parse>;

export interface Generated {
  name: string;
  /** Takes the library, so that one definition serves both major versions. So does `arktype`. */
  zod(library: typeof z): z.ZodType;
  valibot(): v.GenericSchema;
  /** ArkType's definitions are checked as literals by the compiler, which these cannot be. */
  arktype(type: Untyped): Untyped;
  /** Yup has no unions or records, so these use `lazy`. */
  yup(): Untyped;
  /** A URL has no way to write an empty list. */
  samples(minLength: number): fc.Arbitrary<Sample>;
}

const same = (value: unknown): Sample => ({ given: value, parsed: value, polluted: value });
const leaf = (name, zod, valibot, arktype, inYup, values: fc.Arbitrary<unknown>): Generated => ({
  name,
  zod,
  valibot,
  arktype: (type) => type(arktype),
  yup: () => inYup().defined(),
  samples: () => values.map(same),
});

const texts = fc.oneof(
  fc.constantFrom("", "2", "true", "a,b", "[x]", "2030-01-01"),
  fc.string({ unit: "grapheme" }),
);
const dates = fc.date({ min: new Date(0), max: new Date("2100-01-01"), noInvalidDate: true });

const text = leaf("text", (z) => z.string(), v.string, "string", yup.string, texts);
const number = leaf(
  "number",
  (z) => z.number(),
  v.number,
  "number",
  yup.number,
  fc.double({ noNaN: true, min: -1e30, max: 1e30 }).map((n) => n + 0),
);
const flag = leaf("boolean", (z) => z.boolean(), v.boolean, "boolean", yup.boolean, fc.boolean());
const date = leaf("date", (z) => z.date(), v.date, "Date", yup.date, dates);
const uuid = leaf(
  "uuid",
  (z) => z.string().uuid(),
  () => v.pipe(v.string(), v.uuid()),
  "string.uuid",
  () => yup.string().uuid(),
  fc.uuid({ version: 4 }),
);
const literal = (value: string) =>
  leaf(
    `"${value}"`,
    (z) => z.literal(value),
    () => v.literal(value),
    `'${value}'`,
    () => yup.string().oneOf([value]),
    fc.constant(value),
  );

/** This pattern means something else without its flag. */
const LETTERS = /^\p{L}+$/u;
const word = leaf(
  "word",
  (z) => z.string().regex(LETTERS),
  () => v.pipe(v.string(), v.regex(LETTERS)),
  LETTERS,
  () => yup.string().matches(LETTERS),
  fc.constantFrom("Zoë", "a", "東京"),
);

/** Without this, Yup builds a default for a missing object. */
const yupObject = (fields: yup.ObjectShape) => yup.object(fields).default(undefined);

const length = (given: string) => given.length;
const transform: Generated = {
  name: "length",
  zod: (z) => z.string().transform(length),
  valibot: () => v.pipe(v.string(), v.transform(length)),
  arktype: (type) => type("string").pipe(length),
  yup: () => yup.mixed().transform(length),
  samples: () => texts.map((given) => ({ ...same(given), parsed: length(given) })),
};

const gather = (samples: Sample[], make: (values: unknown[]) => object, more?: object): Sample => ({
  given: make(samples.map(({ given }) => given)),
  parsed: make(samples.map(({ parsed }) => parsed)),
  polluted: Object.assign(make(samples.map(({ polluted }) => polluted)), more),
});

const byNames = (names: string[]) => (values: unknown[]) =>
  Object.fromEntries(
    values.map((value, index) => [names[index], value]).filter(([, value]) => value !== undefined),
  );

const list = (item: Generated): Generated => ({
  name: `${item.name}[]`,
  zod: (z) => z.array(item.zod(z)),
  valibot: () => v.array(item.valibot()),
  arktype: (type) => item.arktype(type).array(),
  yup: () => yup.array(item.yup()),
  samples: (minLength) =>
    fc
      .array(item.samples(minLength), { minLength, maxLength: 2 })
      .map((all) => gather(all, (values) => values)),
});

const record = (item: Generated): Generated => ({
  name: `Record<${item.name}>`,
  zod: (z) => z.record(z.string(), item.zod(z)),
  valibot: () => v.record(v.string(), item.valibot()),
  arktype: (type) => type({ "[string]": item.arktype(type) }),
  yup: () =>
    yup.lazy((value) =>
      yupObject(Object.fromEntries(Object.keys(value ?? {}).map((key) => [key, item.yup()]))),
    ),
  samples: (minLength) =>
    fc
      .array(item.samples(minLength), { minLength, maxLength: 3 })
      .map((all) => gather(all, byNames(["a.b", "7", "é f"]))),
});

const union = (...options: Generated[]): Generated => ({
  name: `(${options.map(({ name }) => name).join(" | ")})`,
  zod: (z) => z.union(options.map((each) => each.zod(z))),
  valibot: () => v.union(options.map((each) => each.valibot())),
  arktype: (type) => options.map((each) => each.arktype(type)).reduce((a, b) => a.or(b)),
  yup() {
    const all = options.map((each) => each.yup());
    const hasTag = (each, value) => value?.tag && each.fields.tag.isValidSync(value.tag);
    return yup.lazy(
      (value) =>
        all.find((each) => (each.fields ? hasTag(each, value) : each.isValidSync(value, { strict: true }))) ??
        all[0],
    );
  },
  samples: (minLength) => fc.oneof(...options.map((each) => each.samples(minLength))),
});

const optional = (inner: Generated): Generated => ({
  name: `${inner.name}?`,
  zod: (z) => inner.zod(z).optional(),
  valibot: () => v.optional(inner.valibot()),
  arktype: (type) => inner.arktype(type).optional(),
  yup: () => inner.yup().optional(),
  samples: (minLength) => fc.oneof(inner.samples(minLength), fc.constant(same(undefined))),
});

const withDefault: Generated = {
  name: "number = 5",
  zod: (z) => z.number().default(5),
  valibot: () => v.optional(v.number(), 5),
  arktype: (type) => type("number").default(5),
  yup: () => yup.number().default(5),
  samples: () => fc.oneof(number.samples(0), fc.constant({ ...same(undefined), parsed: 5 })),
};

/** `undeclared` has the fields that are added to the polluted samples. */
function object(fields: Record<string, Generated>, undeclared: object = { hash: SECRET }): Generated {
  const each = (make: (field: Generated) => unknown) =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, make(field)])) as never;
  return {
    name: JSON.stringify(each(({ name }) => name)).replace(/["\\]/g, ""),
    zod: (z) => z.object(each((field) => field.zod(z))),
    valibot: () => v.object(each((field) => field.valibot())),
    arktype: (type) => type(each((field) => field.arktype(type))),
    yup: () => yupObject(each((field) => field.yup())),
    samples: (minLength) =>
      fc
        .tuple(...Object.values(fields).map((field) => field.samples(minLength)))
        .map((all) => gather(all, byNames(Object.keys(fields)), undeclared)),
  };
}

function tree(value: Generated): Generated {
  const level = (depth: number): Generated =>
    object(depth ? { value, kids: optional(list(level(depth - 1))) } : { value });
  return {
    name: `Tree<${value.name}>`,
    zod(z) {
      const self = z.object({ value: value.zod(z), kids: z.lazy(() => z.array(self)).optional() });
      return self;
    },
    valibot() {
      const self = v.object({ value: value.valibot(), kids: v.optional(v.array(v.lazy(() => self))) });
      return self;
    },
    arktype: (type) => type.module({ tree: { value: value.arktype(type), "kids?": "tree[]" } }).tree,
    yup() {
      const self = yupObject({ value: value.yup(), kids: yup.array(yup.lazy(() => self)) });
      return self;
    },
    samples: level(2).samples,
  };
}

const leaves = fc.constantFrom(
  text,
  number,
  flag,
  date,
  word,
  transform,
  union(number, uuid),
  union(date, literal("never")),
  union(flag, number),
);

const objects = (inner: fc.Arbitrary<Generated>) =>
  fc.tuple(inner, inner).map(([a, b]) => object({ a, b: optional(b), c: withDefault }));

function values(depth: number): fc.Arbitrary<Generated> {
  if (!depth) return leaves;
  const inner = values(depth - 1);
  // The first branch is polluted with a field that only the second declares.
  const tagged = ([a, b, own]: Generated[]) =>
    union(
      object({ value: a!, name: word, tag: literal("a") }, { hash: SECRET, own: SECRET }),
      object({ value: b!, own: own!, tag: literal("b") }),
    );
  return fc.oneof(
    leaves,
    objects(inner),
    inner.map(list),
    inner.map(record),
    leaves.map(tree),
    fc.tuple(inner, inner, leaves).map(tagged),
  );
}

/** Schemas of objects, up to three levels deep. */
export const schemas = objects(values(2));
