import { defineErrors } from "@resultant/errors";
import { z } from "zod";
import { ark } from "../../../validation/test/libraries";
import { findChanges } from "../../src/snapshot/changes";
import { declare } from "../samples";

const catalog = (schema: z.ZodType | undefined, expose = true) =>
  declare(defineErrors("A", { B: { description: () => "", expose, schema } }));

const tree = (leaf: z.ZodType) => {
  const node: z.ZodType = z.object({ leaf, children: z.array(z.lazy(() => node)) });
  return node;
};

const id = z.object({ id: z.string() });

test.each<[string, z.ZodType, z.ZodType]>([
  ["data.id may be missing", id, z.object({ key: z.string() })],
  ["data.id may be missing", id, id.partial()],
  ["data.id may have another type", id, z.object({ id: z.number() })],
  ["data.id may have another type", id, z.object({ id: z.string().nullable() })],
  ["data.id may have another type", id, z.object({ id: z.unknown() }).required()],
  ["data may have another value", z.enum(["a"]), z.enum(["a", "b"])],
  ["data may have another value", z.enum(["a", "b"]), z.string()],
  ["data[].id may be missing", z.array(id), z.array(id.partial())],
  ["data[0] may have another type", z.tuple([z.int()]), z.tuple([z.number()])],
  ["data.* may have another type", z.record(z.string(), z.int()), z.record(z.string(), z.string())],
  ["data.leaf may have another type", tree(z.string()), tree(z.number())],
  ["data may be missing", id, id.optional()],
  ["data.more is new, and the old schema is strict", id.strict(), id.extend({ more: z.int() })],
  ["data may not meet the old maxLength", z.string().max(3), z.string().max(4)],
  ["data may not meet the old minimum", z.number().positive(), z.number().min(0)],
  ["data may not meet the old format", z.uuid(), z.string()],
  ["data may not meet the old maxItems", z.tuple([z.int()]), z.tuple([z.int(), z.int()])],
  ["data.id may have another type", z.record(z.string(), z.int()), id],
  ["data.id may have another type", id.partial(), z.record(z.string(), z.int())],
  [
    "data (a key) may have another value",
    z.partialRecord(z.enum(["a"]), z.int()),
    z.record(z.string(), z.int()),
  ],
  ["data may not meet the old minLength", z.string().and(z.string().min(2)), z.string()],
])("a change of schema breaks clients where %s (%#)", (reason, before, after) => {
  expect(findChanges(catalog(before), catalog(after))).toEqual([
    { code: "A.B", summary: `schema: ${reason}`, isBreaking: true },
  ]);
  expect(findChanges(catalog(before, false), catalog(after, false))).toMatchObject([{ isBreaking: false }]);
});

test.each<[string, z.ZodType | undefined, z.ZodType | undefined]>([
  ["added", undefined, id],
  ["removed", id, undefined],
  ["changed", id, id.extend({ more: z.number() })],
  ["changed", id.partial(), id],
  ["changed", z.number().nullable(), z.int()],
  ["changed", z.string(), z.enum(["a", "b"])],
  ["changed", tree(z.number()), tree(z.literal(1))],
  ["changed", id, id.strict()],
  ["changed", z.string().max(4), z.string().max(3)],
  ["changed", z.int().min(1), z.int().positive()],
  ["changed", z.object({ id: z.string().default("") }), id.partial()],
])("a schema that is %s, and whose data clients still take, breaks nothing (%#)", (what, before, after) => {
  expect(findChanges(catalog(before), catalog(after))).toEqual([
    { code: "A.B", summary: `schema: ${what}`, isBreaking: false },
  ]);
});

test("a client checks the data of an error that was hidden, once the server exposes it", () => {
  expect(findChanges(catalog(id, false), catalog(id.partial()))).toContainEqual({
    code: "A.B",
    summary: "schema: data.id may be missing",
    isBreaking: true,
  });
});

test("a new field breaks a schema that rejects unknown fields, and not one that deletes them", () => {
  const { type } = ark;
  const addField = (unknownFields: "reject" | "delete") =>
    findChanges(
      catalog(type({ "+": unknownFields, id: "string" })),
      catalog(type({ id: "string", n: "number" })),
    );
  expect([...addField("reject"), ...addField("delete")]).toMatchObject([
    { isBreaking: true },
    { isBreaking: false },
  ]);
});

test("a snapshot from a release that stored only the output schema shows no change", () => {
  const entries = catalog(z.object({ id: z.string().default("") }).optional());
  const released = entries.map((entry) => ({ ...entry, inputSchema: undefined, requiresData: undefined }));
  expect(entries).toMatchObject([{ inputSchema: { type: "object" }, requiresData: false }]);
  expect(findChanges(released, entries)).toEqual([]);
});

test("an error that loses its data breaks the clients that check it", () => {
  const constant = declare(defineErrors("A", { B: { description: "" } }));
  expect(findChanges(catalog(id), constant)).toContainEqual({
    code: "A.B",
    summary: "schema: the error no longer has data",
    isBreaking: true,
  });
});
