import { toStandardJsonSchema } from "@valibot/to-json-schema";
import fc from "fast-check";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { TextFields } from "../../src/text/text-fields";
import { ark } from "../libraries";

const read = (schema, query: string) => new TextFields(schema).read(new URLSearchParams(query)).value;

const SCHEMAS = {
  Zod: () =>
    z.object({
      page: z.int().default(1),
      on: z.boolean().nullish(),
      name: z.string().optional(),
      size: z.union([z.literal(10), z.literal("all")]).optional(),
      ids: z.array(z.number()).optional(),
      tag: z.array(z.string()).optional(),
    }),
  Valibot: () =>
    v.object({
      page: v.optional(v.pipe(v.number(), v.integer()), 1),
      on: v.nullish(v.boolean()),
      name: v.optional(v.string()),
      size: v.optional(v.union([v.literal(10), v.picklist(["all"])])),
      ids: v.optional(v.array(v.number())),
      tag: v.optional(v.array(v.string())),
    }),
  "zod/mini": () => zodQuery(mini, mini._default(mini.int(), 1)),
  "Zod 3": () => zodQuery(z3, z3.number().int().default(1)),
  ArkType: () => ark.type(ARK_QUERY),
  "ArkType 2.1": () => ark.type2(ARK_QUERY),
};

const ARK_QUERY = {
  page: "number.integer = 1",
  "on?": "boolean | null",
  "name?": "string",
  "size?": "10 | 'all'",
  "ids?": "number[]",
  "tag?": "string[]",
} as const;

const zodQuery = (zod, page) =>
  zod.object({
    page,
    on: zod.optional(zod.nullable(zod.boolean())),
    name: zod.optional(zod.string()),
    size: zod.optional(zod.union([zod.literal(10), zod.literal("all")])),
    ids: zod.optional(zod.array(zod.number())),
    tag: zod.optional(zod.array(zod.string())),
  });

const withWrapped = (schemas) => [
  ...Object.entries<() => never>(schemas),
  ["Valibot, wrapped for OpenAPI", () => toStandardJsonSchema(schemas.Valibot())],
];

describe.each(withWrapped(SCHEMAS))("a query, for a schema of %s", (_, make) => {
  it.each([
    ["page=2", { page: 2 }],
    ["page=-1.5e2", { page: -150 }],
    ["page=", {}],
    ["on=false", { on: false }],
    ["name=007", { name: "007" }],
    ["name=true", { name: "true" }],
    ["name=", { name: "" }],
    ["size=10", { size: 10 }],
    ["size=all", { size: "all" }],
    ["ids=1", { ids: [1] }],
    ["ids=1&ids=2", { ids: [1, 2] }],
    ["tag=1,2", { tag: ["1,2"] }],
    ["other=1", { other: "1" }],
  ])("reads %s as its declared type", (query, expected) => {
    expect(read(make(), query)).toEqual(expected);
  });

  it.each([
    ["page=0x10", { page: "0x10" }],
    ["page=%202", { page: " 2" }],
    ["page=9007199254740993", { page: "9007199254740993" }],
    ["page=1e999", { page: "1e999" }],
    ["page=1&page=2", { page: ["1", "2"] }],
    ["on=yes", { on: "yes" }],
    ["ids=1&ids=", { ids: [1, undefined] }],
  ])("leaves %s for the schema to refuse", async (query, expected) => {
    expect(read(make(), query)).toEqual(expected);
    expect((await make()["~standard"].validate(expected)).issues).toBeDefined();
  });

  it("never throws and never changes a prototype", () => {
    const fields = new TextFields(make());
    const name = fc.oneof(
      fc.constantFrom("__proto__", "constructor", "__proto__[a]", "page", "ids", "on"),
      fc.string(),
    );
    const query = fc
      .array(fc.tuple(name, fc.string({ unit: "binary" })))
      .map((pairs) => pairs.map((pair) => pair.join("=")).join("&"));
    fc.assert(
      fc.property(query, (text) => {
        expect(Object.getPrototypeOf(fields.read(new URLSearchParams(text)).value)).toBe(Object.prototype);
        expect(Object.keys(Object.prototype)).toEqual([]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe.each(
  withWrapped({
    Zod: () =>
      z.object({
        at: z.date().optional(),
        big: z.bigint().optional(),
        pair: z.tuple([z.number(), z.number()]).optional(),
        after: z.number().nullable(),
      }),
    Valibot: () =>
      v.object({
        at: v.optional(v.pipe(v.date(), v.minValue(new Date(0)))),
        big: v.optional(v.bigint()),
        pair: v.optional(v.tuple([v.number(), v.number()])),
        after: v.nullable(v.number()),
      }),
    ArkType: () =>
      ark.type({ "at?": "Date", "big?": "bigint", "pair?": ["number", "number"], after: "number | null" }),
  }),
)("dates, bigints, tuples and null, for a schema of %s", (_, make) => {
  it.each([
    ["at=2030-05-01", { at: new Date("2030-05-01T00:00:00Z") }],
    ["at=2030-05-01T01:30:00%2B02:00", { at: new Date("2030-04-30T23:30:00Z") }],
    ["at=Wed, 01 May 2030 07:28:00 GMT", { at: new Date("2030-05-01T07:28:00Z") }],
    ["at=2030-02-30", { at: "2030-02-30" }],
    ["at=2030-05-01T10:00", { at: "2030-05-01T10:00" }],
    ["at=01/02/2030", { at: "01/02/2030" }],
    ["at=1", { at: "1" }],
    ["big=9007199254740993", { big: 9007199254740993n }],
    ["big=1.5", { big: "1.5" }],
    ["pair=1&pair=2", { pair: [1, 2] }],
    ["after=0", { after: 0 }],
    ["at=&big=&after=", {}],
  ])("reads %s", (query, expected) => {
    expect(read(make(), query)).toEqual({ after: null, ...expected });
  });
});

it("reads false as false, where Zod's own coercion would give true", () => {
  const schema = z.object({ on: z.coerce.boolean() });
  expect(schema.parse(read(schema, "on=false"))).toEqual({ on: false });
});

it("reads a required list that is left out as empty", () => {
  expect(read(z.object({ tag: z.array(z.string()) }), "")).toEqual({ tag: [] });
});

it("follows named schemas and intersections", () => {
  const Page = z.object({ page: z.int().meta({ id: "a/Count" }) }).meta({ id: "Page" });
  expect(read(Page.and(z.object({ on: z.boolean() })), "page=1&on=true")).toEqual({ page: 1, on: true });
});

it("leaves text to a schema that offers no JSON Schema", () => {
  const opaque = { "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }) } };
  expect(read(opaque, "a=1&b=1&b=2")).toEqual({ a: "1", b: ["1", "2"] });
});

const parse = async (schema, query: string) => {
  const outcome = await schema["~standard"].validate(read(schema, query));
  return outcome.issues ? "refused" : outcome.value;
};

describe.each([
  ["Zod", z],
  ["Zod 3", z3 as never as typeof z],
])("a preprocess of %s", (_, zod) => {
  const on = zod.object({ on: zod.preprocess((sent) => sent === "true", zod.boolean()) });
  const ids = zod.object({
    ids: zod.preprocess((sent: string) => sent.split(","), zod.array(zod.enum(["a", "b"]))),
  });

  it("gets what was sent", async () => {
    expect(await parse(on, "on=true")).toEqual({ on: true });
    expect(await parse(ids, "ids=a,b")).toEqual({ ids: ["a", "b"] });
    expect(await parse(ids, "ids=a,x")).toBe("refused");
  });

  it("gets the declared type also where a catch would hide the text", async () => {
    const schema = zod.object({
      n: zod.preprocess((sent) => (sent === "" ? undefined : sent), zod.number().catch(1)),
    });
    expect([await parse(schema, "n=5"), await parse(schema, "n=x")]).toEqual([{ n: 5 }, { n: 1 }]);
  });

  it("gets the declared type where it converts nothing itself", async () => {
    const blankIsAbsent = zod.preprocess((sent) => (sent === "" ? undefined : sent), zod.number().optional());
    expect(await parse(zod.object({ n: blankIsAbsent }), "n=2")).toEqual({ n: 2 });
    expect(
      await parse(
        zod.preprocess((sent) => sent, zod.object({ n: zod.number() })),
        "n=2",
      ),
    ).toEqual({ n: 2 });
  });
});

const UUID = "0b7e2a44-6f0e-4f5c-9d3b-2f6f1a8c9e10";

describe.each(
  withWrapped({
    Zod: () => ({
      id: z.object({ id: z.union([z.number(), z.uuid()]) }),
      any: z.object({ id: z.union([z.number(), z.string()]) }),
      by: z.union([
        z.object({ by: z.literal("n"), id: z.number() }),
        z.object({ by: z.literal("s"), id: z.string() }),
      ]),
    }),
    Valibot: () => ({
      id: v.object({ id: v.union([v.number(), v.pipe(v.string(), v.uuid())]) }),
      any: v.object({ id: v.union([v.number(), v.string()]) }),
      by: v.variant("by", [
        v.object({ by: v.literal("n"), id: v.number() }),
        v.object({ by: v.literal("s"), id: v.string() }),
      ]),
    }),
    ArkType: () => ({
      id: ark.type({ id: "number | string.uuid" }),
      any: ark.type({ id: "number | string" }),
      by: ark.type({ by: "'n'", id: "number" }).or({ by: "'s'", id: "string" }),
    }),
  }).slice(0, -1),
)("a union of %s", (_, make) => {
  it.each([
    ["id", "id=2", { id: 2 }],
    ["id", `id=${UUID}`, { id: UUID }],
    ["any", "id=2", { id: "2" }],
    ["by", "by=n&id=2", { by: "n", id: 2 }],
    ["by", "by=s&id=2", { by: "s", id: "2" }],
    ["by", "by=n&id=x", "refused"],
  ])("%s is read from %s by the branch that applies", async (name, query, expected) => {
    expect(await parse(make()[name], query)).toEqual(expected);
  });
});

it("reads every name of a union with no tag by one branch", async () => {
  const either = z.union([
    z.object({ a: z.number(), b: z.string() }),
    z.object({ a: z.string(), b: z.number() }),
  ]);
  expect(await parse(either, "a=1&b=2")).toEqual({ a: 1, b: "2" });
  expect(await parse(either, "a=x&b=2")).toEqual({ a: "x", b: 2 });
});

it("reads a schema of Yup, and leaves a transform what was sent", async () => {
  const schema = yup.object({
    page: yup.number(),
    tag: yup.array(yup.string()),
    hex: yup.number().transform((_, sent) => parseInt(sent.slice(0), 16)),
  });
  expect(await parse(schema, "page=&tag=a&hex=10")).toEqual({ tag: ["a"], hex: 16 });
});

describe("nested names", () => {
  const schema = z.object({
    f: z.object({ a: z.number().optional(), tags: z.array(z.string()).optional() }),
    rows: z.array(z.object({ n: z.number() })).optional(),
    byName: z.record(z.string(), z.boolean()).optional(),
    any: z.unknown().optional(),
    "page.size": z.number().optional(),
  });

  it.each([
    ["", {}],
    ["f[a]=1", { f: { a: 1 } }],
    ["f.a=1&f.tags=x", { f: { a: 1, tags: ["x"] } }],
    ["f[tags][]=x&f[tags][]=y", { f: { tags: ["x", "y"] } }],
    ["rows[1][n]=2&rows[0].n=1", { rows: [{ n: 1 }, { n: 2 }] }],
    ["rows[9999][n]=2", { rows: [{ n: 2 }] }],
    ["byName[a.b]=true&byName[0]=false", { byName: { "a.b": true, 0: false } }],
    ["any[a][0]=1", { any: { a: ["1"] } }],
    ["page.size=5", { "page.size": 5 }],
    ["other[a]=1&f[=1", { "other[a]": "1", "f[": "1" }],
    ["f=1&f[a]=1", { f: ["1", { a: "1" }] }],
  ])("reads %s", (query, expected) => {
    expect(read(schema, query)).toEqual({ f: {}, ...expected });
  });

  it("keep __proto__ and constructor as ordinary keys", () => {
    const { byName, any } = read(
      schema,
      "byName[__proto__]=true&any[constructor][prototype][x]=1&any.__proto__.x=1",
    );
    expect(Object.entries(byName)).toEqual([["__proto__", true]]);
    expect(Object.keys(any)).toEqual(["constructor", "__proto__"]);
    expect("x" in {}).toBe(false);
  });

  it.each([
    ["rows[999999999][n]=1", "An index may be at most 9999", ["rows"]],
    [`any${"[a]".repeat(16)}=1`, "A name may nest at most 16 levels", ["any"]],
  ])("refuses %s", (query, message, path) => {
    expect(new TextFields(schema).read(new URLSearchParams(query))).toEqual({ issues: [{ message, path }] });
  });
});

describe("a form", () => {
  const Form = z.object({
    terms: z.literal(true),
    news: z.boolean(),
    age: z.number().optional(),
    email: z.email().optional(),
    note: z.string().optional(),
    photo: z.file().optional(),
    files: z.array(z.file()),
    rows: z.array(z.object({ n: z.number(), done: z.boolean() })),
  });
  const photo = new File(["a"], "a.png");
  const none = new File([], "");
  const nothing = { terms: false, news: false, files: [], rows: [] };

  it.each([
    [
      "ticked boxes",
      [
        ["terms", "on"],
        ["news", "1"],
      ],
      { terms: true, news: true },
    ],
    [
      "a box after a hidden false",
      [
        ["news", "false"],
        ["news", "on"],
      ],
      { news: true },
    ],
    [
      "blank inputs",
      [
        ["age", ""],
        ["email", ""],
        ["note", ""],
      ],
      { note: "" },
    ],
    [
      "empty file inputs",
      [
        ["photo", none],
        ["files", none],
        ["files", ""],
      ],
      {},
    ],
    [
      "files",
      [
        ["photo", photo],
        ["files", photo],
      ],
      { photo, files: [photo] },
    ],
    [
      "rows",
      [
        ["rows[0][n]", "1"],
        ["rows[1].n", "2"],
        ["rows[1].done", "on"],
      ],
      {
        rows: [
          { n: 1, done: false },
          { n: 2, done: true },
        ],
      },
    ],
  ])("reads %s", (_, pairs, expected) => {
    expect(new TextFields(Form, true).read(pairs as never)).toEqual({ value: { ...nothing, ...expected } });
  });
});
