import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint, toFetchHandler } from "@resultant/endpoints";
import fc from "fast-check";
import { z } from "zod";
import { createClient } from "../src";
import {
  list,
  nullable,
  object,
  optional,
  sendableFields,
  tagged,
  withDefault,
  withValues,
} from "./generated-forms";

const ENCODINGS = ["query", "application/x-www-form-urlencoded", "multipart/form-data"] as const;

/** Returns the client's result, what the handler got, and the pairs that were sent. */
async function send(encoding: (typeof ENCODINGS)[number], schema, value: object) {
  const part = encoding === "query" ? "query" : "body";
  const input = encoding === "query" ? { query: schema } : { body: schema, consumes: encoding };
  const post = defineEndpoint({ method: "POST", path: "/", errors: [], ...input });
  const handler = jest.fn().mockReturnValue(Result.success());
  const serve = toFetchHandler([post.implement(handler)]);
  let pairs: string | undefined;
  function fetch(url, init) {
    pairs = decodeURIComponent(String(new URLSearchParams(init.body ?? new URL(url).search)));
    return serve(new Request(url, init));
  }
  const result = await createClient({ post }, { baseUrl: "http://localhost", fetch }).post({
    [part]: value,
  } as never);
  return { result, received: handler.mock.calls[0]?.[0][part], pairs };
}

// A query or a form cannot carry every value, so these generators are restricted to the ones that it can. `null` and
// `[]` appear only in a required field with no default, where the server restores them. See also `sendableFields`.
const inner = sendableFields(2);
const schemas = fc.oneof(
  fc.tuple(inner, inner, inner).map(([a, b, c]) => object({ a, b: optional(b), c: withDefault(c) })),
  fc.tuple(inner, inner).map(([a, b]) => tagged(a, optional(b))),
  fc.tuple(inner, inner).map(([a, b]) => object({ a: list(a), b: nullable(b) })),
);

describe.each(ENCODINGS)("sent as %s", (encoding) => {
  it.each(["zod", "valibot"] as const)(
    "any value that can be sent for a schema of %s arrives unchanged",
    async (library) => {
      const property = fc.asyncProperty(withValues(schemas), async ({ schema, value }) => {
        const { result, received } = await send(encoding, schema[library], value);
        expect(result.errors).toEqual([]);
        expect(received).toEqual(value);
      });
      await fc.assert(property, { seed: 23, numRuns: 100, endOnFailure: true });
    },
  );

  it("empty values add no names, so that an older server with a strict schema accepts them", async () => {
    const schema = z.strictObject({
      tags: z.array(z.string()),
      ids: z.array(z.number()).default([]),
      due: z.date().nullable(),
      after: z.string().nullable().default(null),
      filter: z.object({ min: z.number().optional() }),
      range: z.tuple([z.number().nullable(), z.number().nullable()]),
      id: z.union([z.number(), z.uuid()]),
    });
    const value = { tags: [], ids: [], due: null, after: null, filter: {}, range: [null, 5], id: 2 };
    expect(await send(encoding, schema, value)).toMatchObject({ received: value, pairs: "range[1]=5&id=2" });
  });

  it("null and an empty array are left out, so a default applies", async () => {
    const schema = z.strictObject({
      notify: z.array(z.string()).default(["all"]),
      due: z.string().nullish(),
    });
    const { received, pairs } = await send(encoding, schema, { notify: [], due: null });
    expect(received).toEqual({ notify: ["all"] });
    expect(pairs).toBe("");
  });

  it("a null between nullable items keeps its position", async () => {
    const schema = z.object({ qty: z.array(z.number().nullable()) });
    expect((await send(encoding, schema, { qty: [4, null, 9] })).received).toEqual({ qty: [4, null, 9] });
  });

  it("an invalid value is rejected by the server at its own position", async () => {
    const schema = z.object({ rows: z.array(z.object({ qty: z.number().min(1).optional() })) });
    const { result } = await send(encoding, schema, { rows: [{}, { qty: 1 }, {}, { qty: 0 }] });
    expect(result.errors.map(({ path }) => path)).toEqual([["rows", 3, "qty"]]);
  });
});
