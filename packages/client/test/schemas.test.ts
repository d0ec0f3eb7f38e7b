import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint, toFetchHandler, toOpenApi } from "@resultant/endpoints";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import fc from "fast-check";
import { Hono } from "hono";
import { z } from "zod";
import { z as z3 } from "zod3";
import { honoResults } from "../../adapters/src/hono";
import { faultsOf } from "../../endpoints/test/openapi/conforms";
import { ark } from "../../validation/test/libraries";
import { createClient } from "../src";
import { type Generated, schemas, SECRET } from "./generated-schemas";

const cases = schemas.chain((generated) =>
  fc.record({ generated: fc.constant(generated), query: generated.samples(1), body: generated.samples(0) }),
);

it.each([
  ["Zod", (generated: Generated) => generated.zod(z)],
  ["Zod 3", (generated: Generated) => generated.zod(z3 as never)],
  ["Valibot", (generated: Generated) => toStandardJsonSchema(generated.valibot())],
  ["ArkType", (generated: Generated) => generated.arktype(ark.type)],
  ["ArkType 2", (generated: Generated) => generated.arktype(ark.type2)],
])("the client, the server and the document agree on any schema of %s", async (library, make) => {
  const property = fc.asyncProperty(cases, async ({ generated, query, body }) => {
    // ArkType 2's converter throws on some recursive types that have a union. These get a warning at start-up.
    fc.pre(library !== "ArkType 2" || !(generated.name.includes("Tree") && generated.name.includes("|")));
    const schema = make(generated);
    const put = defineEndpoint({
      method: "PUT",
      path: "/",
      query: schema,
      body: schema,
      output: schema,
      errors: [],
    });
    const handler = jest.fn().mockReturnValue(Result.success(body.polluted));
    const app = new Hono();
    honoResults().mount(app, [put.implement(handler)]);
    let response: Response;
    const fetch = async (url, init) => (response = await app.request(url, init)).clone();

    const result = await createClient({ put }, { baseUrl: "http://localhost", fetch }).put({
      query: query.given,
      body: body.given,
    });

    expect(await response!.clone().text()).not.toContain(SECRET);
    expect(
      result.match(
        (value) => value,
        (error) => error.errors ?? error.description,
      ),
    ).toEqual(JSON.parse(JSON.stringify(body.parsed)));
    const [[input]] = handler.mock.calls;
    expect([input.query, input.body]).toEqual([query.parsed, body.parsed]);
    const document = toOpenApi({ put }, { info: { title: "", version: "" } });
    expect(await faultsOf(response!, document, "put", "/")).toEqual([]);
  });
  await fc.assert(property, { seed: 20261219, numRuns: 40, endOnFailure: true });
});

// A query is left out here, because the reader cannot look inside the `lazy` that Yup needs for a union.
it.each([
  ["Yup", (generated: Generated) => generated.yup(), "parsed"],
  ["strict Yup", (generated: Generated) => generated.yup().strict(), "given"],
] as const)("any output schema of %s sends its declared fields and no others", async (_, make, expected) => {
  const property = fc.asyncProperty(cases, async ({ generated, body }) => {
    const get = defineEndpoint({ method: "GET", path: "/", output: make(generated), errors: [] });
    const handle = toFetchHandler([get.implement(() => Result.success(body.polluted))]);
    const response = await handle(new Request("http://localhost"));
    expect(await response.json()).toEqual(JSON.parse(JSON.stringify(body[expected])));
  });
  await fc.assert(property, { seed: 20261219, numRuns: 40, endOnFailure: true });
});

it.each(["type", "type2"] as const)(
  "the client reads a header as a number if the string of ArkType's %s does not allow it",
  async (version) => {
    const responseHeaders = ark[version]({ "x-id": "string.uuid | number", "x-code": "string > 3 | number" });
    const get = defineEndpoint({ method: "GET", path: "/", responseHeaders, errors: [] });
    const fetch = async () => new Response(null, { status: 204, headers: { "x-id": "2", "x-code": "1234" } });
    const result = await createClient({ get }, { baseUrl: "http://localhost", fetch }).get();
    expect(result.throwIfFailure().value).toMatchObject({ headers: { "x-id": 2, "x-code": "1234" } });
  },
);
