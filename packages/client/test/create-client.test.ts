import { defineErrors, Result, ValidationResult } from "@resultant/domain-abstractions";
import { defineEndpoint, toFetchHandler } from "@resultant/endpoints";
import { file } from "@resultant/http";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { Hono } from "hono";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { honoResults } from "../../adapters/src/hono";
import { createClient } from "../src";
import { ark } from "../../validation/test/libraries";

const Errors = defineErrors("User", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user ${d.id}` },
  Banned: { category: "forbidden", description: "Banned" },
});

const contracts = {
  echo: defineEndpoint({
    method: "PUT",
    path: "/users/:id",
    query: z.object({ page: z.int().min(1).optional(), tag: z.array(z.string()).optional() }),
    headers: z.looseObject({ "X-Ids": z.array(z.int()).optional(), authorization: z.string().optional() }),
    body: z.unknown().optional(),
    errors: [],
  }),
  fail: defineEndpoint({ method: "GET", path: "/fail/:how", errors: [Errors.NotFound] }),
  create: defineEndpoint({ method: "POST", path: "/users", output: z.object({ at: z.date() }), errors: [] }),
  remove: defineEndpoint({ method: "DELETE", path: "/users", errors: [] }),
  report: defineEndpoint({ method: "GET", path: "/report", produces: "text/csv", errors: [] }),
};

function clientOf(options = {}, serverOptions = {}) {
  const app = new Hono().basePath("/api");
  honoResults({ ...serverOptions, onError: () => undefined }).mount(app, [
    contracts.echo.implement(({ params, query, headers, body }) =>
      Result.success({ params, query, headers, body }),
    ),
    contracts.fail.implement(({ params: { how } }) => {
      if (how === "throws") throw new Error("secret");
      return Result.failure(how === "listed" ? Errors.NotFound({ id: "7" }) : (Errors.Banned as never));
    }),
    contracts.create.implement(() => Result.created({ at: new Date(0) }, "/users/1")),
    contracts.remove.implement(() => Result.success()),
    contracts.report.implement(() => Result.success(file("a,b", { contentType: "text/csv" }))),
  ]);
  return createClient(contracts, { baseUrl: "http://localhost/api/", fetch: app.request, ...options });
}

describe("a call", () => {
  it("delivers all four inputs as they were given", async () => {
    const input = {
      params: { id: "a/b ü?" },
      query: { page: 2, tag: ["a&b"] },
      headers: { "X-Ids": [1, 2] },
      body: { a: [null] },
    };
    expect(await clientOf().echo(input).getValueOrDefault()).toEqual(input);
  });

  it("gives a success's value as JSON, with its status and location", async () => {
    const client = clientOf();
    expect(await client.create()).toMatchObject({
      value: { at: "1970-01-01T00:00:00.000Z" },
      status: { code: 201 },
      location: "/users/1",
    });
    expect(await client.remove()).toMatchObject({ value: undefined, status: { code: 204 } });
    expect(await (await client.report().throwIfFailure()).value.text()).toBe("a,b");
  });

  it("unwraps an envelope", async () => {
    const options = { format: "envelope" };
    expect(await clientOf(options, options).create().getValueOrDefault()).toEqual({
      at: "1970-01-01T00:00:00.000Z",
    });
  });

  it.each([
    ["listed", { code: "User.NotFound", description: "No user 7", data: { id: "7" }, status: { code: 404 } }],
    ["unlisted", { code: "Remote.Error", data: { status: 403, code: "User.Banned" }, status: { code: 502 } }],
    ["throws", { code: "Remote.Error", data: { status: 500, code: "Error.Exception" } }],
  ])("gives the error when the handler's is %s", async (how, error) => {
    expect((await clientOf().fail({ params: { how } })).error).toMatchObject(error);
  });

  it("gives the faults of its input as a ValidationResult", async () => {
    const result = await clientOf().echo({ params: { id: 1 }, query: { page: 0 } });
    expect(result).toBeInstanceOf(ValidationResult);
    expect(result.errors).toMatchObject([
      { code: "Validation.Invalid", path: ["page"], data: { in: "query" } },
    ]);
  });

  it("sends no request for a parameter that would lead elsewhere", async () => {
    const fetch = jest.fn();
    expect((await clientOf({ fetch }).echo({ params: { id: ".." } })).errors).toMatchObject([
      { path: ["id"] },
    ]);
    expect(fetch).not.toHaveBeenCalled();
  });

  it.each(["€", "a\r\nb"])(
    "sends no request for the header %j, which HTTP cannot carry",
    async (authorization) => {
      const fetch = jest.fn();
      const result = await clientOf({ fetch }).echo({ params: { id: 1 }, headers: { authorization } });
      expect(result.errors).toMatchObject([{ path: ["authorization"], data: { in: "headers" } }]);
      expect(fetch).not.toHaveBeenCalled();
    },
  );

  it("delivers a Date as a Date, in each of the four inputs", async () => {
    const when = z.object({ at: z.date() });
    const move = defineEndpoint({
      method: "PUT",
      path: "/:at",
      params: when,
      query: when,
      headers: when,
      body: when,
      errors: [],
    });
    const handler = jest.fn().mockReturnValue(Result.success());
    const app = new Hono();
    honoResults().mount(app, [move.implement(handler)]);
    const given = { at: new Date(1) };
    const input = { params: given, query: given, headers: given, body: given };
    await createClient({ move }, { baseUrl: "http://localhost", fetch: app.request })
      .move(input)
      .throwIfFailure();
    expect(handler.mock.calls[0]![0]).toMatchObject(input);
  });

  it.each([[[null, 5]], [[5, null]]])("keeps the places in the tuple %j", async (range) => {
    const bound = z.number().nullable();
    const list = defineEndpoint({
      method: "GET",
      path: "/",
      query: z.object({ range: z.tuple([bound, bound]) }),
      errors: [],
    });
    const serve = toFetchHandler([list.implement(({ query }) => Result.success(query))]);
    const client = createClient(
      { list },
      { baseUrl: "http://localhost", fetch: (url, init) => serve(new Request(url, init)) },
    );
    expect(await client.list({ query: { range } as never }).getValueOrDefault()).toEqual({ range });
  });

  it("sends no request for a nested key that no name can hold", async () => {
    const fetch = jest.fn();
    const { errors } = await clientOf({ fetch }).echo({
      params: { id: 1 },
      query: { f: { "size[cm]": 1 } } as never,
    });
    expect(errors).toMatchObject([{ code: "Validation.Invalid", data: { in: "query" } }]);
    expect(fetch).not.toHaveBeenCalled();
  });

  it("lays the contract's headers over the call's, and those over the client's", async () => {
    const client = clientOf({ headers: async () => ({ Authorization: "client" }) });
    const sent = (headers, options) =>
      client
        .echo({ params: { id: 1 }, headers }, options)
        .match((echo) => echo.headers.authorization, String);
    const call = { headers: { authorization: "call" } };
    expect([
      await sent({}, {}),
      await sent({ authorization: undefined }, call),
      await sent({ authorization: "contract" }, call),
    ]).toEqual(["client", "call", "contract"]);
  });

  it("rejects with its signal's reason, even while it waits for headers", async () => {
    const controller = new AbortController();
    const call = clientOf({ headers: () => new Promise(() => undefined) }).remove(
      {},
      { signal: controller.signal },
    );
    controller.abort("stop");
    await expect(call).rejects.toBe("stop");
  });

  it("throws for a body that JSON cannot carry", () => {
    expect(() => clientOf().echo({ params: { id: 1 }, body: { ids: new Set() } })).toThrow(
      "JSON cannot represent the Set at body.ids",
    );
  });
});

describe("a success from a server that differs from the contract", () => {
  const receive = (output, sent: unknown) =>
    createClient(
      { get: defineEndpoint({ method: "GET", path: "/", output, errors: [] }) },
      { baseUrl: "http://localhost", fetch: () => Response.json(sent) },
    )
      .get()
      .match((value) => value, String);

  it.each([
    ["Zod", () => z.object({ n: z.number(), tags: z.array(z.string()).default([]) })],
    ["ArkType", () => ark.type({ n: "number", tags: "string[]" })],
    ["ArkType 2.1", () => ark.type2({ n: "number", tags: "string[]" })],
    ["zod/mini", () => mini.object({ n: mini.number() })],
    ["Zod 3", () => z3.object({ n: z3.number() })],
    ["Valibot", () => v.object({ n: v.number() })],
    ["Yup", () => yup.object({ n: yup.number().required() })],
    ["a Date beside the fault", () => z.object({ n: z.number(), at: z.date().optional() })],
    [
      "a transform beside the fault",
      () => v.object({ n: v.number(), tags: v.pipe(v.string(), v.transform(Array.from)) }),
    ],
  ])("is Remote.Malformed with %s, and a newer server's extra field is not", async (_, make) => {
    expect(await receive(make(), { n: "1", tags: [] })).toBe("Remote.Malformed");
    expect(await receive(make(), { wrong: true })).toBe("Remote.Malformed");
    expect(await receive(make(), { n: 1, tags: [], added: 1 })).toEqual({ n: 1, tags: [], added: 1 });
  });

  it("is held to the refinements of a schema that would take its own output back", async () => {
    expect(await receive(z.object({ n: z.number().min(5).default(5) }), { n: 1 })).toBe("Remote.Malformed");
    expect(await receive(v.object({ n: v.pipe(v.number(), v.minValue(5)) }), { n: 1 })).toBe(
      "Remote.Malformed",
    );
  });

  it.each([
    ["a Date of Zod", () => z.object({ n: z.date() }), "1970-01-01T00:00:00.000Z"],
    ["a Date of ArkType", () => ark.type({ n: "Date" }), "1970-01-01T00:00:00.000Z"],
    ["a Date of Valibot", () => v.object({ n: v.date() }), "1970-01-01T00:00:00.000Z"],
    ["a transform of Zod", () => z.object({ n: z.string().transform(Number) }), 1],
    ["a transform of ArkType", () => ark.type({ n: "string.numeric.parse" }), 1],
    ["a default that Zod does not check", () => z.object({ n: z.email().default("") }), ""],
    ["a trim after a check", () => z.object({ n: z.string().min(3).trim() }), "a"],
    [
      "a codec",
      () => z.object({ n: z.codec(z.string(), z.number(), { decode: Number, encode: String }) }),
      1,
    ],
    ["undefined in ArkType", () => ark.type({ n: "string | undefined" }), undefined],
    ["undefined in ArkType 2.1", () => ark.type2({ n: "string | undefined" }), undefined],
    ["undefined in Valibot", () => v.object({ n: v.undefinedable(v.string()) }), undefined],
    ["undefined in an array", () => z.object({ n: z.array(z.string().optional()) }), [null]],
    [
      "a transform of a whole wrapped Valibot schema",
      () =>
        toStandardJsonSchema(
          v.pipe(
            v.object({ a: v.number() }),
            v.transform(({ a }) => ({ n: a })),
          ),
        ),
      1,
    ],
  ])("is not judged by %s, which would refuse a correct one", async (_, make, n) => {
    expect(await receive(make(), { n })).toEqual({ n });
  });
});

describe("an output that cannot judge its JSON", () => {
  const receive = (output, response: Response, format?: "envelope") =>
    createClient(
      { get: defineEndpoint({ method: "GET", path: "/", output, errors: [] }) },
      { baseUrl: "http://localhost", format, fetch: async () => response },
    )
      .get()
      .match((value) => value, String);
  const Dated = z.object({ at: z.date() });

  it("still gives null, and not undefined, from an envelope", async () => {
    expect(
      await receive(Dated.nullable(), Response.json({ responseCode: 200, result: null }), "envelope"),
    ).toBeNull();
  });

  it("still refuses an empty body, unless it is optional", async () => {
    expect(await receive(Dated, new Response())).toBe("Remote.Malformed");
    expect(await receive(Dated.optional(), new Response())).toBeUndefined();
  });
});

it("takes a module that also exports catalogs, schemas and constants", () => {
  const module = { Errors, User: z.object({}), PAGE_SIZE: 20, remove: contracts.remove };
  expect(Object.keys(createClient(module, { baseUrl: "/" }))).toEqual(["remove"]);
});

it.each([
  [{ ...contracts, users: contracts }, { baseUrl: "/" }, "an endpoint from defineEndpoint as users"],
  [{ ...contracts, early: undefined }, { baseUrl: "/" }, "an endpoint from defineEndpoint as early"],
  [contracts, undefined, "{ baseUrl }"],
  [contracts, { baseUrl: "/api?key=1" }, "no query or fragment"],
  [contracts, { baseUrl: "/", format: "xml" }, "as format"],
  [[contracts.echo], { baseUrl: "/" }, "an object of endpoints by name"],
  [{ schema: z.string() }, { baseUrl: "/" }, "an endpoint from defineEndpoint as schema"],
])("createClient refuses a mistake at once (%#)", (endpoints, options, message) => {
  expect(() => createClient(endpoints as never, options as never)).toThrow(message);
});
