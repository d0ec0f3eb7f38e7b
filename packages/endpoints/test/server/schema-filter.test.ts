import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { createSchemaFilter } from "../../src/server/schema-filter";
import { ark } from "../../../validation/test/libraries";

const write = async (schema, value: unknown) => createSchemaFilter(schema, "GET /")(value);

class Account {
  readonly password = "secret";
  readonly at = new Date(0);
  readonly friends = [{ id: 2, password: "secret" }];
  get id() {
    return 1;
  }
}

it.each([
  ["Zod", () => z.object({ id: z.number(), at: z.date(), friends: z.array(z.object({ id: z.number() })) })],
  [
    "Valibot",
    () => v.object({ id: v.number(), at: v.date(), friends: v.array(v.object({ id: v.number() })) }),
  ],
  ["ArkType", () => ark.type({ id: "number", at: "Date", friends: ark.type({ id: "number" }).array() })],
  [
    "ArkType 2.1",
    () => ark.type2({ id: "number", at: "Date", friends: ark.type2({ id: "number" }).array() }),
  ],
  [
    "zod/mini",
    () =>
      mini.object({
        id: mini.number(),
        at: mini.date(),
        friends: mini.array(mini.object({ id: mini.number() })),
      }),
  ],
  [
    "Zod 3",
    () => z3.object({ id: z3.number(), at: z3.date(), friends: z3.array(z3.object({ id: z3.number() })) }),
  ],
  [
    "Yup",
    () =>
      yup.object({
        id: yup.number(),
        at: yup.date().required(),
        friends: yup.array(yup.object({ id: yup.number() })),
      }),
  ],
])(
  "an output of %s keeps an entity's declared fields, and drops the rest at every level",
  async (_, make) => {
    expect(await write(make(), new Account())).toEqual({ id: 1, at: new Date(0), friends: [{ id: 2 }] });
    await expect(write(make(), { id: "1" })).rejects.toThrow("The output of GET / does not match its schema");
  },
);

describe("for ArkType, which strips nothing by itself", () => {
  it("a branch of a union does not get another branch's fields", async () => {
    const schema = ark.type({ kind: "'public'" }).or({ kind: "'own'", email: "string" });
    expect(await write(schema, { kind: "public", email: "secret" })).toEqual({ kind: "public" });
    expect(await write(schema, { kind: "own", email: "e", password: "secret" })).toEqual({
      kind: "own",
      email: "e",
    });
  });

  it("a record keeps its keys, and unknown keeps everything", async () => {
    const schema = ark.type({ byName: { "[string]": { id: "number" } }, any: "unknown" });
    const value = { byName: { a: { id: 1, password: "secret" } }, any: { b: 1 } };
    expect(await write(schema, value)).toEqual({ byName: { a: { id: 1 } }, any: { b: 1 } });
  });

  it("a recursive type and a tuple are stripped too", async () => {
    const tree = ark.type({ name: "string", "kids?": "this[]" });
    expect(await write(tree, { name: "a", kids: [{ name: "b", password: "secret" }] })).toEqual({
      name: "a",
      kids: [{ name: "b" }],
    });
    expect(
      await write(ark.type([{ a: "1" }, { b: "2" }]), [
        { a: 1, b: 2 },
        { a: 1, b: 2 },
      ]),
    ).toEqual([{ a: 1 }, { b: 2 }]);
  });

  it("an object that declares no field sends none", async () => {
    expect(await write(ark.type({ inner: {} }), { inner: { password: "secret" } })).toEqual({ inner: {} });
  });
});

describe.each(["type", "type2"] as const)("with ArkType's %s", (version) => {
  it("a transform that copies its input does not get undeclared fields", async () => {
    const schema = ark[version]({ a: "string" }).pipe((user) => ({ ...user, n: 1 }));
    expect(await write(schema, { a: "a", hash: "secret" })).toEqual({ a: "a", n: 1 });
    expect(await write(schema.array(), [{ a: "a", hash: "secret" }])).toEqual([{ a: "a", n: 1 }]);
  });

  it.each([
    ["a type", () => ["null", "string"], null, "me"],
    ["a bound", () => ["number < 5", "number >= 5"], 1, 7],
    ["a pattern", () => [/^a/, /^b/], "a", "b"],
    [
      "a nested field",
      () => [{ role: "'guest'" }, { role: "'admin'" }],
      { role: "guest" },
      { role: "admin" },
    ],
    [
      "a predicate",
      () => [
        ark[version]("string").narrow((s) => s !== "me"),
        ark[version]("string").narrow((s, ctx) => s === "me" || ctx.mustBe("me")),
      ],
      "you",
      "me",
    ],
  ])("branches that differ by %s keep their own fields", async (_, owners, stranger, owner) => {
    const [open, own] = owners();
    const schema = ark[version]({ owner: open }).or({ owner: own, email: "string" });
    expect(await write(schema, { owner: stranger, email: "secret" })).toEqual({ owner: stranger });
    expect(await write(schema, { owner, email: "e", hash: "secret" })).toEqual({ owner, email: "e" });
  });

  it("a Date beside an object stays a Date", async () => {
    const schema = ark[version]({ "note?": "string" }).or("Date");
    expect(await write(schema, new Date(0))).toEqual(new Date(0));
    expect(await write(schema, { hash: "secret" })).toEqual({});
  });

  it("an array given for an object sends none of its items", async () => {
    expect(await write(ark[version]({ "note?": "string" }), [{ hash: "secret" }])).toEqual({});
  });

  it("a record keeps only the keys that its pattern allows", async () => {
    expect(await write(ark[version]({ "[/^x-/]": "string" }), { "x-a": "a", hash: "secret" })).toEqual({
      "x-a": "a",
    });
  });
});

describe("for Yup", () => {
  it("an entity's toJSON is not a way around the schema", async () => {
    class Entity {
      id = 1;
      toJSON() {
        return { id: 1, hash: "secret" };
      }
    }
    expect(JSON.stringify(await write(yup.object({ id: yup.number() }), new Entity()))).toBe('{"id":1}');
  });

  it("a lazy schema is stripped too", async () => {
    const schema = yup.object({ inner: yup.lazy(() => yup.object({ id: yup.number() })) });
    expect(await write(schema, { inner: { id: 1, hash: "secret" } })).toEqual({ inner: { id: 1 } });
  });
});

describe("for a library that we do not know", () => {
  const own = (more: object) => ({
    "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }), ...more },
  });
  afterEach(() => jest.restoreAllMocks());

  it("its JSON Schema says what to strip", async () => {
    const warn = jest.spyOn(console, "warn");
    const describe = () => ({ type: "object", properties: { id: { type: "number" } } });
    expect(
      await write(own({ jsonSchema: { input: describe, output: describe } }), { id: 1, hash: "" }),
    ).toEqual({ id: 1 });
    expect(warn).not.toHaveBeenCalled();
  });

  it("its input side says so where it cannot describe its output", async () => {
    const input = () => ({ type: "object", properties: { id: { type: "number" } } });
    const output = () => {
      throw new Error("A transform cannot be described");
    };
    expect(await write(own({ jsonSchema: { input, output } }), { id: 1, hash: "" })).toEqual({ id: 1 });
  });

  it("without one, a warning at start-up names the endpoint", () => {
    const warn = jest.spyOn(console, "warn").mockImplementation();
    createSchemaFilter(own({}) as never, "GET /users");
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining("The output of GET /users has a schema (own) that")],
    ]);
  });
});
