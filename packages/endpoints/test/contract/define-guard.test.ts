import { defineErrors, Result } from "@resultant/domain-abstractions";
import { z } from "zod";
import { defineEndpoint, defineGuard, toOpenApi } from "../../src";
import { faultsIn } from "../openapi/conforms";

const Errors = defineErrors("Auth", { Required: { category: "unauthorized", description: "Sign in" } });
const SignedIn = defineGuard({
  name: "signedIn",
  errors: [Errors],
  security: [{ bearer: [] }, { session: [] }],
  challenge: "Bearer",
});
const Scoped = defineGuard({ name: "scoped", needs: [SignedIn], errors: [], security: [{ key: ["write"] }] });
const Visitor = defineGuard({ name: "visitor", errors: [], security: [{ bearer: [] }, {}] });
const guarded = (guards, rest = {}) =>
  defineEndpoint({ method: "POST", path: "/", guards, errors: [], ...rest });

function describeOne(endpoint: object) {
  const apiKey = { type: "apiKey", in: "cookie", name: "a" };
  const securitySchemes = { bearer: { type: "http", scheme: "bearer" }, session: apiKey, key: apiKey };
  const document = toOpenApi({ endpoint }, { info: { title: "", version: "" }, securitySchemes });
  return { document, operation: document.paths["/"]!.post! };
}

it.each([
  ["one guard's", [SignedIn], [{ bearer: [] }, { session: [] }]],
  [
    "two guards' at once",
    [Scoped],
    [
      { bearer: [], key: ["write"] },
      { key: ["write"], session: [] },
    ],
  ],
  ["an optional one", [Visitor], [{ bearer: [] }, {}]],
])("the document has %s security", async (_, guards, security) => {
  const { document, operation } = describeOne(guarded(guards));
  expect(operation.security).toEqual(security);
  expect(await faultsIn(document)).toEqual([]);
});

it("the document has a guard's errors and challenge, and no 401 that it cannot give", () => {
  expect(describeOne(guarded([Scoped])).operation.responses[401]).toMatchObject({
    description: "Unauthorized: `Auth.Required`",
    headers: { "WWW-Authenticate": {} },
  });
  expect(describeOne(guarded([Visitor])).operation.responses[401]).toBeUndefined();
});

it.each([
  ["another scheme", [{ key: [] }], true],
  ["the guard's scheme", [{ bearer: [] }], true],
  ["an optional scheme", [{ key: [] }, {}], false],
])("beside an optional guard, the endpoint's own security with %s decides the 401", (_, security, has401) => {
  expect(401 in describeOne(guarded([Visitor], { security })).operation.responses).toBe(has401);
});

it("the document has forms, cookies, response headers and deprecation", async () => {
  const { document, operation } = describeOne(
    guarded([], {
      deprecated: true,
      consumes: "multipart/form-data",
      body: z.object({ photo: z.file() }),
      cookies: z.object({ theme: z.string().optional() }),
      responseHeaders: z.object({ "X-Total-Count": z.int() }),
    }),
  );
  expect(await faultsIn(document)).toEqual([]);
  expect(operation).toMatchObject({
    deprecated: true,
    parameters: [{ name: "theme", in: "cookie", required: false }],
    requestBody: {
      content: { "multipart/form-data": { schema: { properties: { photo: { format: "binary" } } } } },
    },
    responses: { 201: { headers: { "X-Total-Count": { required: true, schema: { type: "integer" } } } } },
  });
});

it("a handler refuses to run for an adapter that has run no guards", () => {
  const { handler } = guarded([SignedIn]).implement(() => Result.success());
  expect(() => handler({} as never)).toThrow("the context from the guards of POST /");
});

it.each([
  [() => guarded(undefined), "an array of guards"],
  [() => guarded([undefined]), "a guard from defineGuard"],
  [() => guarded([SignedIn.implement(() => Result.success())]), "a guard from defineGuard"],
  [() => defineGuard({ name: "", errors: [] }), "a name for the guard"],
  [() => defineGuard({ name: "a", errors: [], needs: [undefined as never] }), "a guard from defineGuard"],
  [() => SignedIn.implement(undefined as never), "the check of the guard signedIn"],
  [() => guarded([], { consumes: "text/plain", body: z.string() }), "as consumes"],
  [() => guarded([], { consumes: "multipart/form-data" }), "sets consumes but has no body schema"],
])("a mistake is refused at once (%#)", (mistake, message) => {
  expect(mistake).toThrow(message);
});
