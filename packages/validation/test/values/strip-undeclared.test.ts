import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod3";
import { createStripper, createStrippingParser } from "../../src/values/strip-undeclared";
import { ark } from "../libraries";

let warn: jest.SpyInstance;
beforeEach(() => void (warn = jest.spyOn(console, "warn").mockImplementation()));
afterEach(() => jest.restoreAllMocks());

async function parse(schema, value: unknown) {
  const outcome = await createStrippingParser(schema, "The output")(value);
  return outcome.issues ?? JSON.parse(JSON.stringify(outcome.value));
}

const strip = (schema, value: unknown) => createStripper(schema, "The data")(value);

describe.each(["type", "type2"] as const)("with ArkType's %s", (version) => {
  it("a member with a Unicode name does not get the salary that only staff have", async () => {
    const schema = ark[version]({ kind: "'member'", name: /^\p{L}+$/u }).or({
      kind: "'staff'",
      name: "string",
      salary: "number",
    });
    const member = { kind: "member", name: "Zoë" };
    expect(await parse(schema, { ...member, salary: 1 })).toEqual(member);
    expect(warn).not.toHaveBeenCalled();
  });

  it.each([
    ["a pattern with the u flag", () => [/^\d+$/, /^\p{L}+$/u], "7", "Zoë"],
    ["a pattern with the i flag", () => [/^guest/i, /^admin/i], "GUEST", "ADMIN"],
    ["a pattern with the s flag", () => [/^a.b$/s, /^c.d$/s], "a\nb", "c\nd"],
    ["a pattern with no flag", () => [/^.$/, /^..$/], "a", "😀"],
    ["a second pattern", () => [/^a$/, ark[version](/a/).and(/b/)], "a", "ab"],
    [
      "a bound on a date",
      () => ["Date < d'2020-01-01'", "Date > d'2021-01-01'"],
      new Date(0),
      new Date(2e12),
    ],
    ["a bigint literal", () => ["1n", "2n"], 1n, 2n],
    ["a type that JSON lacks", () => ["string", "symbol"], "a", Symbol.iterator],
  ])("branches that differ by %s keep their own fields", (_, getOwners, stranger, owner) => {
    const [open, own] = getOwners();
    const parser = createStrippingParser(
      ark[version]({ owner: open }).or({ owner: own, email: "string" }),
      "",
    );
    expect(parser({ owner: stranger, email: "secret" })).toEqual({ value: { owner: stranger } });
    expect(parser({ owner, email: "e", hash: "secret" })).toEqual({ value: { owner, email: "e" } });
    expect(warn).not.toHaveBeenCalled();
  });

  it("a field that is undefined does not hide which branch a value belongs to", async () => {
    const schema = ark[version]({ note: "string | undefined" }).or({
      note: "number | undefined",
      n: "number",
    });
    expect(await parse(schema, { note: undefined, n: 1, hash: "secret" })).toEqual({ n: 1 });
    expect(await parse(schema, { note: undefined, n: "secret" })).toEqual({});
  });

  it.each(["uuid", "email", "date.iso", "ip"])("string.%s in a union with no tag gets no warning", (name) => {
    createStrippingParser(ark[version].raw({ id: `string.${name}` }).or({ slug: "string" }), "");
    expect(warn).not.toHaveBeenCalled();
  });

  it("the last item of a tuple keeps its own fields", async () => {
    const schema = ark[version](["...", ark[version]({ a: "1" }).array(), { b: "2" }]);
    expect(
      await parse(schema, [
        { a: 1, hash: "" },
        { b: 2, hash: "" },
      ]),
    ).toEqual([{ a: 1 }, { b: 2 }]);
  });

  it("a record whose key pattern has a flag keeps only those keys, with their declared fields", async () => {
    const schema = ark[version].Record(ark[version](/^x-/i), { id: "number" });
    expect(await parse(schema, { "X-a": { id: 1, hash: "" }, hash: "" })).toEqual({ "X-a": { id: 1 } });
  });

  it("a type that ArkType cannot describe gets a warning with ArkType's reason", async () => {
    await parse(ark[version]({ cause: ark[version].instanceOf(Error).and({ code: "string" }) }), {});
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/value \(reading it threw .*JSON Schema/)]]);
  });
});

it("a record with a limit on the length of its keys is stripped in ArkType 3, and gets a warning in 2", async () => {
  const create = (type) => type({ byName: type.Record("string > 0", { id: "number" }) });
  const value = { byName: { a: { id: 1, hash: "" } } };
  expect(await parse(create(ark.type), value)).toEqual({ byName: { a: { id: 1 } } });
  expect(warn).not.toHaveBeenCalled();
  await parse(create(ark.type2), value);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("does not describe a record")]]);
});

describe("with Yup", () => {
  const user = yup.object({ id: yup.number() });
  const conditional = yup.object().when("kind", { is: "user", then: (base) => base.concat(user) });
  const row = { id: 1, hash: "secret" };

  describe.each([
    ["when", conditional],
    ["lazy", yup.lazy(() => user)],
    ["a strict schema from lazy", yup.lazy(() => user.strict())],
    ["a strict schema from when", conditional.when("kind", (_, base) => base.strict())],
    ["a field that is marked with strip", user.shape({ hash: yup.string().strip() })],
  ])("undeclared fields are dropped in %s", (_, field) => {
    const schema = yup.object({ kind: yup.string(), one: field, all: yup.array(yup.lazy(() => user)) });
    const value = { kind: "user", one: row, all: [row], hash: "secret" };
    const expected = { kind: "user", one: { id: 1 }, all: [{ id: 1 }] };

    it("of an output", async () => expect(await parse(schema, value)).toEqual(expected));
    it("of a strict output", async () => expect(await parse(schema.strict(), value)).toEqual(expected));
    it("of an error's data", () => expect(strip(schema, value)).toEqual(expected));
  });

  it("an entity in a lazy schema does not get around it with toJSON", async () => {
    const entity = Object.assign(Object.create({ toJSON: () => row }), { id: 1 });
    expect(await parse(yup.object({ one: yup.lazy(() => user) }), { one: entity })).toEqual({
      one: { id: 1 },
    });
  });

  it("a lazy schema that chooses by an undeclared field keeps the fields that it chose", async () => {
    const one = yup.lazy(({ isAdmin }) => (isAdmin ? user.shape({ role: yup.string() }) : user));
    const value = { one: { ...row, isAdmin: true, role: "owner" } };
    expect(await parse(yup.object({ one }), value)).toEqual({ one: { id: 1, role: "owner" } });
  });

  it("a ref has the fields of the object that it copies", async () => {
    const schema = yup.object({ one: user, copy: yup.ref("one") }).strict();
    expect(await parse(schema, { one: row, copy: row })).toEqual({ one: { id: 1 }, copy: { id: 1 } });
  });
});

describe("with a library that only has Standard JSON Schema", () => {
  const fromJsonSchema = (jsonSchema: object) => ({
    "~standard": {
      version: 1,
      vendor: "own",
      validate: (value) => ({ value }),
      jsonSchema: { input: () => jsonSchema, output: () => jsonSchema },
    },
  });
  const object = (properties: object) => ({ type: "object", properties, required: Object.keys(properties) });
  const contacts = (...tags: object[]) => ({
    anyOf: [
      object({ to: { type: "string", format: "uuid" }, ...tags[0] }),
      object({ to: { type: "string", format: "email" }, name: { type: "string" }, ...tags[1] }),
    ],
  });

  it.each([
    [{ $ref: "other.json" }, "it refers to other.json"],
    [{ $dynamicRef: "#node" }, 'its JSON Schema uses "$dynamicRef"'],
    [{ type: "object", if: {}, then: object({ id: {} }) }, 'its JSON Schema uses "then"'],
    [{ type: "array", items: [object({ id: {} })] }, 'its JSON Schema uses "items"'],
    [contacts(), 'it is a union with no tag, and "format" cannot be checked'],
  ])("a warning names the nested part %j", async (part, reason) => {
    const schema = fromJsonSchema(object({ rows: { type: "array", items: object({ part }) } }));
    expect(await parse(schema, { rows: [], hash: "secret" })).toEqual({ rows: [] });
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`value.rows.*.part (${reason})`)]]);
  });

  it("there is no warning for a part that allows anything, or for a union with a tag", async () => {
    const tagged = contacts({ kind: { const: "a" } }, { kind: { const: "b" } });
    await parse(fromJsonSchema(object({ any: {}, open: { type: "object" }, tagged })), {});
    expect(warn).not.toHaveBeenCalled();
  });

  it("a pattern is read with the u flag, unless it is invalid with it", async () => {
    const anyOf = [
      object({ name: { pattern: "^\\p{L}+$" }, a: {} }),
      object({ name: { pattern: "^\\-$" }, b: {} }),
    ];
    expect(await parse(fromJsonSchema({ anyOf }), { name: "é", a: 1, b: 2 })).toEqual({ name: "é", a: 1 });
    expect(await parse(fromJsonSchema({ anyOf }), { name: "-", a: 1, b: 2 })).toEqual({ name: "-", b: 2 });
  });

  it("an array or a record that names no type is stripped too", async () => {
    const schema = fromJsonSchema({ items: { additionalProperties: object({ id: {} }) } });
    expect(await parse(schema, [{ a: { id: 1, hash: "secret" } }])).toEqual([{ a: { id: 1 } }]);
  });
});

describe("the data of an error, which is not validated,", () => {
  const member = z.object({ kind: z.literal("member"), age: z.number() });
  const staff = z.object({ kind: z.literal("staff"), age: z.number(), salary: z.number() });

  it("has the fields of the branch with its tag, even if it does not match that branch", () => {
    expect(strip(member.or(staff), { kind: "member", age: "?", salary: 1 })).toEqual({
      kind: "member",
      age: "?",
    });
  });

  it("has only the fields that all branches declare, if its branch is not known", () => {
    expect(strip(member.or(staff), { kind: "guest", age: 1, salary: 1 })).toEqual({ kind: "guest", age: 1 });
  });

  it("has the fields of the schema that Valibot's lazy chooses for it", () => {
    const who = v.lazy((input) => ("id" in (input as object) ? v.object({ id: v.number() }) : v.object({})));
    expect(strip(v.object({ who }), { who: { id: 1, hash: "secret" } })).toEqual({ who: { id: 1 } });
    expect(warn).not.toHaveBeenCalled();
  });

  it.each([
    ["Zod", z.object({ who: z.string().transform(Object) }), 'its type is "transform"'],
    ["Zod 3", z3.object({ who: z3.string().transform(Object) }), 'its type is "transform"'],
    ["Valibot", v.object({ who: v.pipe(v.string(), v.transform(Object)) }), 'its type is "transform"'],
    ["Valibot", v.objectAsync({ who: v.lazyAsync(async () => v.object({})) }), 'its type is "lazyAsync"'],
    ["Zod", z.object({ who: z.lazy(() => JSON.parse("{")) }), "reading it threw SyntaxError"],
  ])("gets a warning for a part that cannot be read in %s", (_, schema, reason) => {
    createStripper(schema, "The data");
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`value.who (${reason}`)]]);
  });

  it("gets no warning for a part that allows anything", () => {
    createStripper(z.object({ a: z.unknown(), b: z.any(), c: z.instanceof(URL), d: z.looseObject({}) }), "");
    createStripper(v.object({ a: v.unknown(), b: v.any(), c: v.instance(URL), d: v.looseObject({}) }), "");
    expect(warn).not.toHaveBeenCalled();
  });
});
