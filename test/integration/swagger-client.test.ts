// swagger-client builds the requests that Swagger UI sends. Here it builds them from our OpenAPI document.

import path from "node:path";
import fc from "fast-check";
import { Result } from "resultant";
import { defineEndpoint, toFetchHandler, toOpenApi } from "resultant/http";
import { z } from "zod";
import * as forms from "../../packages/client/test/generated-forms";
import { installTools } from "../package/tools";

let swagger: {
  buildRequest(options: object): RequestInit & { url: string; headers: Record<string, string> };
};
beforeAll(() => {
  const { createRequire } = process.getBuiltinModule("node:module");
  swagger = createRequire(path.join(installTools("openapi"), "index.js"))("swagger-client");
});

const ENCODINGS = ["query", "application/x-www-form-urlencoded", "multipart/form-data"] as const;

/** Returns what the handler got, or else the body of the error response. */
async function send(encoding: (typeof ENCODINGS)[number], schema, value: object): Promise<unknown> {
  const isQuery = encoding === "query";
  const input = isQuery ? { query: schema } : { body: schema, consumes: encoding };
  const post = defineEndpoint({ method: "POST", path: "/", errors: [], ...input });
  const document = toOpenApi(
    { post },
    { info: { title: "", version: "" }, servers: [{ url: "http://localhost" }] },
  );
  const { url, method, headers, body } = swagger.buildRequest({
    spec: JSON.parse(JSON.stringify(document)),
    operationId: "post",
    ...(isQuery ? { parameters: value } : { requestBody: value }),
  });
  // swagger-client also leaves this header to `fetch`, which adds the boundary.
  if (encoding === "multipart/form-data") delete headers["Content-Type"];
  const handler = jest.fn().mockReturnValue(Result.success());
  const response = await toFetchHandler([post.implement(handler)])(
    new Request(url, { method, headers, body } as RequestInit),
  );
  return response.ok ? handler.mock.calls[0][0][isQuery ? "query" : "body"] : response.json();
}

// Outside JSON, OpenAPI has no way to send an empty array for an optional field, or null for a string.
const text = forms.text("a", "a,b&c=ü", "[x]");
const scalars = fc.constantFrom(text, forms.number, forms.boolean, forms.nullable(forms.number));
const lists = fc.oneof(
  scalars.map((item) => forms.list(item, 2)),
  fc.constantFrom(forms.list(text), forms.list(forms.number), forms.optional(forms.list(text, 1))),
);
const flatObjects = fc.tuple(scalars, scalars).map(([a, b]) => forms.object({ a, b: forms.optional(b) }));
const rows = fc.tuple(forms.fields(1), forms.fields(1)).chain(([a, b]) => {
  const row = forms.object({ a, b: forms.optional(b) });
  const list = forms.list(row);
  return fc.constantFrom(
    list,
    forms.withDefault(list),
    forms.list(forms.tagged(a, b)),
    forms.object({ list, b }),
  );
});
const schemas = fc
  .record({ scalar: scalars, list: lists, flat: flatObjects, rows })
  .map((fields) => forms.object(fields))
  // In JSON, a date for a field that may also be a string arrives as a string.
  .filter(({ name }) => !name.includes("string | Date"));

it.each(ENCODINGS)("what swagger-client sends as %s is what the handler gets", async (encoding) => {
  const property = fc.asyncProperty(forms.withValues(schemas), async ({ schema, value }) => {
    expect(await send(encoding, schema.zod, value)).toEqual(value);
  });
  await fc.assert(property, { seed: 23, numRuns: 100, endOnFailure: true });
});

it.each(ENCODINGS)("an invalid row that is sent as %s is reported at its field", async (encoding) => {
  const schema = z.object({ rows: z.array(z.object({ qty: z.number().min(1) })) });
  expect(await send(encoding, schema, { rows: [{ qty: 1 }, { qty: 0 }] })).toMatchObject({
    errors: [{ pointer: "#/rows/1/qty" }],
  });
});

it("a JSON file stays a file, beside a field that is sent as JSON", async () => {
  const schema = z.object({ files: z.array(z.file()), options: z.object({ dryRun: z.boolean() }) });
  const file = new File(["{}"], "a.json", { type: "application/json" });
  const received = await send("multipart/form-data", schema, { files: [file], options: { dryRun: true } });
  expect(received).toMatchObject({ files: [{ name: "a.json", size: 2 }], options: { dryRun: true } });
});
