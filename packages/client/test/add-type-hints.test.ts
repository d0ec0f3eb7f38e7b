import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint, toFetchHandler } from "@resultant/endpoints";
import fc from "fast-check";
import * as yup from "yup";
import { z } from "zod";
import { ark } from "../../validation/test/libraries";
import { createClient } from "../src";
import { fields, list, object, optional, tagged, withDefault, withValues } from "./generated-forms";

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

const inner = fields(2);
const schemas = fc.oneof(
  fc.tuple(inner, inner, inner).map(([a, b, c]) => object({ a, b: optional(b), c: withDefault(c) })),
  fc.tuple(inner, inner).map(([a, b]) => tagged(a, optional(b))),
  inner.map((item) => object({ a: list(optional(item)) })),
);

describe.each(ENCODINGS)("sent as %s", (encoding) => {
  it.each(["zod", "valibot"] as const)(
    "any valid value for a schema of %s arrives unchanged",
    async (library) => {
      const property = fc.asyncProperty(withValues(schemas), async ({ schema, value }) => {
        const { result, received } = await send(encoding, schema[library], value);
        expect(result.errors).toEqual([]);
        expect(received).toEqual(value);
      });
      await fc.assert(property, { seed: 23, numRuns: 100, endOnFailure: true });
    },
  );

  it.each([
    [
      "Zod",
      () => z.strictObject({ notify: z.array(z.string()).default(["everyone"]), due: z.string().nullish() }),
    ],
    ["ArkType", () => ark.type({ notify: ["string[]", "=", () => ["everyone"]], "due?": "string | null" })],
    [
      "Yup",
      () =>
        yup.object({ notify: yup.array(yup.string()).default(["everyone"]), due: yup.string().nullable() }),
    ],
  ])("an empty array and null do not become the defaults of %s", async (_, make) => {
    const { received, pairs } = await send(encoding, make(), { notify: [], due: null });
    expect(received).toEqual({ notify: [], due: null });
    expect(pairs).toBe("$array=notify&$null=due");
  });

  it("a value that needs no hint gets none, so that an older server with a strict schema accepts it", async () => {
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

  it.each([
    [["a", 1], z.object({ a: z.array(z.number()) }), { a: [4, null, 9] }],
    [["a", 0], z.object({ a: z.array(z.unknown()) }), { a: [null] }],
    [["a"], z.record(z.string(), z.array(z.string())), { a: [] }],
  ])("a value that cannot be sent fails at %j, with no request", async (path, schema, value) => {
    const { result, pairs } = await send(encoding, schema, value);
    expect(result.errors).toMatchObject([{ code: "Validation.Invalid", path }]);
    expect(pairs).toBeUndefined();
  });

  it("an invalid value is rejected by the server at its own position", async () => {
    const schema = z.object({ rows: z.array(z.object({ qty: z.number().min(1).optional() })) });
    const { result } = await send(encoding, schema, { rows: [{}, { qty: 1 }, {}, { qty: 0 }] });
    expect(result.errors.map(({ path }) => path)).toEqual([["rows", 3, "qty"]]);
  });
});
