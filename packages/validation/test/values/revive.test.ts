import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { z } from "zod";
import { createBodyReviver } from "../../src/values/revive";
import { ark } from "../libraries";

const at = new Date(0);
const text = at.toISOString();
const valibot = () =>
  v.object({
    note: v.string(),
    id: v.bigint(),
    days: v.array(v.nullable(v.date())),
    byName: v.record(v.string(), v.date()),
    events: v.array(
      v.variant("kind", [
        v.object({ kind: v.literal("due"), at: v.date() }),
        v.object({ kind: v.literal("said"), at: v.string() }),
      ]),
    ),
  });

describe.each([
  [
    "Zod",
    () =>
      z.object({
        note: z.string(),
        id: z.bigint(),
        days: z.array(z.date().nullable()),
        byName: z.record(z.string(), z.date()),
        events: z.array(
          z.discriminatedUnion("kind", [
            z.object({ kind: z.literal("due"), at: z.date() }),
            z.object({ kind: z.literal("said"), at: z.string() }),
          ]),
        ),
      }),
  ],
  ["Valibot", valibot],
  ["Valibot, wrapped for OpenAPI", () => toStandardJsonSchema(valibot())],
  [
    "ArkType",
    () =>
      ark.type({
        note: "string",
        id: "bigint",
        days: "(Date | null)[]",
        byName: { "[string]": "Date" },
        events: ark.type({ kind: "'due'", at: "Date" }).or({ kind: "'said'", at: "string" }).array(),
      }),
  ],
])("a body, for a schema of %s", (_, make) => {
  it("gets a Date or a bigint wherever one is declared, and nowhere else", () => {
    const body = {
      note: text,
      other: text,
      days: [at, null],
      byName: { a: at },
      events: [
        { kind: "due", at },
        { kind: "said", at: text },
      ],
    };
    expect(createBodyReviver(make())(JSON.parse(JSON.stringify({ ...body, id: 7 })))).toEqual({
      ...body,
      id: 7n,
    });
  });

  it("keeps what is neither, for the schema to refuse", () => {
    const body = { id: 2 ** 53, days: ["2030-02-30", 0, {}], byName: [text], events: text };
    expect(createBodyReviver(make())(body)).toEqual(body);
  });
});

it("keeps __proto__ as an ordinary key", () => {
  const revived = createBodyReviver(z.record(z.string(), z.date()))(JSON.parse(`{"__proto__":"${text}"}`));
  expect(Object.entries(revived as object)).toEqual([["__proto__", at]]);
});

it("does not overflow the stack on a deep body", () => {
  const Tree = z.object({
    at: z.date(),
    get kid() {
      return Tree.optional();
    },
  });
  const body = JSON.parse(`{"at":"${text}","kid":${'{"kid":'.repeat(50_000)}1${"}".repeat(50_001)}`);
  expect((createBodyReviver(Tree)(body) as { at: unknown }).at).toEqual(at);
});

it.each([
  ["a literal", z.date().or(z.literal("never")), at],
  ["a UUID", z.date().or(z.uuid()), at],
  ["any text", z.date().or(z.string()), text],
  ["a preprocess that reads it", z.preprocess((sent: string) => new Date(sent.trim()), z.date()), text],
  ["a preprocess that does not", z.preprocess((sent) => sent, z.date()), at],
])("reads a time beside %s as what the schema would take", (_, until, expected) => {
  expect(createBodyReviver(z.object({ until }))({ until: text })).toEqual({ until: expected });
});

it("puts back a field that JSON dropped for holding undefined", () => {
  const schema = v.object({ a: v.undefinedable(v.string()), b: v.exactOptional(v.string()) });
  expect(createBodyReviver(schema)({})).toStrictEqual({ a: undefined });
});
