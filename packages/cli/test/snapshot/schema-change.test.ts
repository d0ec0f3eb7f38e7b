import { defineErrors } from "@resultant/errors";
import { z } from "zod";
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
])("a schema that is %s, and whose data clients still take, breaks nothing (%#)", (what, before, after) => {
  expect(findChanges(catalog(before), catalog(after))).toEqual([
    { code: "A.B", summary: `schema: ${what}`, isBreaking: false },
  ]);
});

test("an error that loses its data breaks the clients that check it", () => {
  const constant = declare(defineErrors("A", { B: { description: "" } }));
  expect(findChanges(catalog(id), constant)).toContainEqual({
    code: "A.B",
    summary: "schema: the error no longer has data",
    isBreaking: true,
  });
});
