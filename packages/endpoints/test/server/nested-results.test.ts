import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import * as v from "valibot";
import { z } from "zod";
import { z as z3 } from "zod3";
import { createSchemaFilter } from "../../src/server/schema-filter";

const gone = Result.notFound("gone");
const hidden = DomainError.fromException(new Error("secret"));
const Profile = z.object({ bio: z.string().optional(), description: z.string().optional() });
const write = (schema, value: unknown) => createSchemaFilter(schema, "GET /")(value);

describe.each([
  ["Zod", z.object({ id: z.number(), profile: Profile })],
  ["Zod 3", z3.object({ id: z3.number(), profile: z3.object({ bio: z3.string().optional() }).nullable() })],
  ["Valibot", v.object({ id: v.number(), profile: v.object({ bio: v.optional(v.string()) }) })],
])("an object of %s that requires no field", (_, schema) => {
  test("does not take a Result or an error for data", () => {
    for (const profile of [gone, hidden, Result.success({ bio: "Hi" })])
      expect(() => write(schema, { id: 1, profile })).toThrow("value.profile is a Result or an error");
  });

  test("takes an empty object", () => {
    expect(write(schema, { id: 1, profile: {} })).toEqual({ id: 1, profile: {} });
  });
});

test("one is found in a list, a record and a recursive schema", () => {
  const Tree = z.object({
    get next() {
      return Tree.optional();
    },
  });
  expect(() => write(z.array(Profile), [{}, gone])).toThrow("value.1 is");
  expect(() => write(z.array(Profile), [AsyncResult.from(gone)])).toThrow("value.0 is");
  expect(() => write(z.record(z.string(), Profile), { ada: gone })).toThrow("value.ada is");
  expect(() => write(Tree, { next: { next: gone } })).toThrow("value.next.next is");
});

test("a schema that is written for Results or errors reads them, and an undeclared one is dropped", () => {
  const schema = z.object({
    outcome: z.object({ isSuccess: z.boolean().optional(), note: z.string().optional() }),
    error: z.object({ code: z.string().optional() }),
    read: z.any().transform((result) => ({ ok: result.isSuccess })),
  });
  expect(write(schema, { outcome: gone, error: gone.error, read: gone, other: gone })).toEqual({
    outcome: { isSuccess: false },
    error: { code: gone.error.code },
    read: { ok: false },
  });
});
