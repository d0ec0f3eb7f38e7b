import { defineErrors, Result } from "@resultant/domain-abstractions";
import { defineEndpoint, toOpenApi } from "@resultant/endpoints";
import { mapperFor } from "@resultant/http";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { Hono } from "hono";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { honoResults } from "../../../adapters/src/hono";
import { ark } from "../../../validation/test/libraries";
import { faultsIn, faultsOf } from "./conforms";

const info = { title: "API", version: "1" };
const Errors = defineErrors("User", {
  NameRequired: { category: "validation", description: "A name is required" },
  NotFound: {
    category: "notFound",
    description: (d: { id: string }) => `No user ${d.id}`,
    example: { id: "7" },
  },
  TeamNotFound: { category: "notFound", description: (d: { id: string }) => `No team ${d.id}` },
  Stuck: { category: "internal", description: "secret" },
});
const User = z.object({ id: z.string(), born: z.date() }).meta({ id: "User" });
const rename = defineEndpoint({
  method: "PUT",
  path: "/users/:id",
  summary: "Rename",
  tags: ["Users"],
  query: z.object({ notify: z.boolean().default(false).describe("Send mail"), tag: z.array(z.string()) }),
  headers: z.object({ "X-Tenant": z.string().optional() }),
  body: z.object({ name: z.string() }),
  output: User,
  errors: [Errors, Errors.NotFound],
});
const get = (rest: object, path = "/") =>
  defineEndpoint({ method: "GET", path: path as "/", errors: [], ...rest });
const operationOf = (options = {}, endpoint: object = rename) =>
  toOpenApi({ rename: endpoint as never }, { info, ...options }).paths["/users/{id}"]!.put!;

describe("a schema of Zod", () => {
  const namesFor = (Item) =>
    Object.keys(
      toOpenApi({ put: get({ method: "PUT", body: Item, output: Item }) }, { info }).components.schemas,
    ).filter((name) => name.startsWith("Item"));

  it("is named twice only where its sides differ", () => {
    expect(namesFor(z.object({ n: z.int() }).meta({ id: "Item" }))).toEqual(["Item"]);
    expect(namesFor(z.strictObject({ n: z.int() }).meta({ id: "Item" }))).toEqual(["Item"]);
    expect(namesFor(z.object({ n: z.int().default(1) }).meta({ id: "Item" }))).toEqual(["Item", "Item2"]);
  });

  it("has only the bounds that its author gave", () => {
    const query = z.object({ any: z.int(), page: z.int().min(1), big: z.bigint() });
    const { parameters } = toOpenApi({ list: get({ query }) }, { info }).paths["/"]!.get!;
    expect(parameters!.map(({ schema }) => schema)).toEqual([
      { type: "integer" },
      { type: "integer", minimum: 1 },
      { type: "integer" },
    ]);
  });
});

it("describes an optional output that is absent: as 204, or as null in an envelope", async () => {
  const output = User.optional();
  const document = toOpenApi(
    { get: get({ output }), put: get({ method: "PUT", output }) },
    { info, format: "envelope" },
  );
  expect(Object.keys(document.paths["/"]!.put!.responses)).toEqual(["200", "204", "500"]);
  const absent = Response.json({
    responseCode: 200,
    responseType: "Success",
    responseMessage: "OK",
    result: null,
  });
  expect(await faultsOf(absent, document, "get", "/")).toEqual([]);
});

describe("an operation", () => {
  it("has its parameters, body and output", () => {
    expect(operationOf()).toMatchObject({
      operationId: "rename",
      summary: "Rename",
      tags: ["Users"],
      parameters: [
        { name: "id", in: "path", required: true, schema: { type: "string" } },
        {
          name: "notify",
          in: "query",
          required: false,
          description: "Send mail",
          schema: { type: "boolean" },
        },
        { name: "tag", in: "query", required: true, schema: { type: "array" } },
        { name: "X-Tenant", in: "header", required: false },
      ],
      requestBody: { required: true, content: { "application/json": { schema: { required: ["name"] } } } },
      responses: {
        200: { content: { "application/json": { schema: { $ref: "#/components/schemas/User" } } } },
      },
    });
  });

  it("lists each code once under its status, ours too, with an example", () => {
    const { 200: _, ...errors } = operationOf().responses;
    const examples = Object.entries(errors).map(([status, { content }]) => [
      status,
      content!["application/problem+json"]!.examples!,
    ]);
    expect(_).toBeDefined();
    expect(examples.map(([status, each]) => [status, Object.keys(each)])).toEqual([
      ["400", ["Validation.Error", "User.NameRequired", "Error.BadRequest"]],
      ["404", ["User.NotFound", "User.TeamNotFound"]],
      ["413", ["Error.ContentTooLarge"]],
      ["414", ["Error.UriTooLong"]],
      ["415", ["Error.UnsupportedMediaType"]],
      ["500", ["User.Stuck", "Error.Exception"]],
    ]);
    expect(examples[1]![1]["User.NotFound"].value).toMatchObject({
      status: 404,
      detail: "No user 7",
      data: { id: "7" },
    });
  });

  it("shows no hidden text and no stack, and reports nothing", () => {
    const onError = jest.fn();
    expect(JSON.stringify(operationOf({ includeExceptionDetails: true, onError }))).not.toMatch(
      /secret|stack/,
    );
    expect(onError).not.toHaveBeenCalled();
  });

  it("follows mappers and an implementation's own options", () => {
    const mappers = [mapperFor(Errors.NotFound, { status: 410, headers: { "Retry-After": 1 } })];
    const { responses } = operationOf(
      {},
      rename.implement(() => Result.failure(Errors.Stuck), { status: 202, mappers }),
    );
    expect(Object.keys(responses)).toEqual(["202", "400", "404", "410", "413", "414", "415", "500"]);
    expect(responses[410]).toMatchObject({
      description: "Gone: `User.NotFound`",
      headers: { "retry-after": {} },
    });
  });

  it.each([
    [{ method: "DELETE" }, { 204: undefined }],
    [{ method: "POST" }, { 201: undefined }],
    [
      { method: "POST", status: [200, 207], output: z.int() },
      { 200: ["application/json"], 207: ["application/json"] },
    ],
    [{ produces: "text/csv" }, { 200: ["text/csv"] }],
  ])("describes the success of %j", (definition, expected) => {
    const [operation] = Object.values(toOpenApi({ a: get(definition) }, { info }).paths["/"]!);
    const successes = Object.entries(operation!.responses).filter(([status]) => status < "400");
    expect(
      Object.fromEntries(successes.map(([status, { content }]) => [status, content && Object.keys(content)])),
    ).toStrictEqual(expected);
  });

  it("says when the body may be left out", () => {
    const document = toOpenApi({ a: get({ method: "POST", body: z.object({}).optional() }) }, { info });
    expect(document.paths["/"]!.post!.requestBody!.required).toBe(false);
  });
});

describe("schemas", () => {
  it.each([
    ["Zod", () => z.object({ at: z.date() })],
    ["Valibot", () => toStandardJsonSchema(v.object({ at: v.date() }))],
    ["ArkType", () => ark.type({ at: "Date" })],
    ["ArkType 2.1", () => ark.type2({ at: "Date" })],
    ["zod/mini", () => mini.object({ at: mini.date() })],
    ["Zod 3", () => z3.object({ at: z3.date() })],
    ["Yup", () => yup.object({ at: yup.date() })],
  ])("a Date of %s is described as the string that is sent", async (_, make) => {
    const document = toOpenApi({ a: get({ output: make() }) }, { info });
    const { schema } = document.paths["/"]!.get!.responses[200]!.content!["application/json"]!;
    expect(schema.properties).toEqual({ at: { type: "string", format: "date-time" } });
    expect(await faultsIn(document)).toEqual([]);
  });

  it.each([
    [
      "a transform of Valibot",
      () => toStandardJsonSchema(v.object({ n: v.pipe(v.string(), v.transform(Number)) })),
      1,
    ],
    ["toNumber of Valibot", () => toStandardJsonSchema(v.object({ n: v.pipe(v.string(), v.toNumber()) })), 1],
    ["a default that Zod does not check", () => z.object({ n: z.email().default("") }), ""],
    ["undefined in Zod", () => z.object({ n: z.union([z.string(), z.undefined()]) }), undefined],
    ["undefined in ArkType 2.1", () => ark.type2({ n: "string | undefined" }), undefined],
  ])("an output with %s is described as what is sent", async (_, make, n) => {
    expect(
      await faultsOf(Response.json({ n }), toOpenApi({ a: get({ output: make() }) }, { info }), "get", "/"),
    ).toEqual([]);
  });

  it.each([
    [
      "Valibot",
      () => {
        const Tree = v.object({ n: v.number(), kids: v.array(v.lazy(() => Tree)) });
        return toStandardJsonSchema(Tree);
      },
    ],
    [
      "zod/mini",
      () => {
        const Tree = mini.object({ n: mini.number(), kids: mini.array(mini.lazy(() => Tree)) });
        return Tree;
      },
    ],
  ])("a recursive one of %s is named for its endpoint", async (_, make) => {
    const document = toOpenApi({ tree: get({ output: make() }) }, { info });
    expect(await faultsIn(document)).toEqual([]);
    expect(Object.keys(document.components.schemas)).toContain("tree_output");
    const faultsWith = (n: unknown) =>
      faultsOf(Response.json({ n: 1, kids: [{ n, kids: [] }] }), document, "get", "/");
    expect(await faultsWith(2)).toEqual([]);
    expect(await faultsWith("2")).not.toEqual([]);
  });

  it("a parameter that may be left out is optional, and an object is a deepObject", async () => {
    const query = z.object({
      after: z.string().nullable(),
      page: z.int().catch(1),
      f: z.object({ a: z.string() }),
    });
    const document = toOpenApi(
      { a: get({ query, headers: z.object({ Authorization: z.string() }) }) },
      { info },
    );
    expect(await faultsIn(document)).toEqual([]);
    expect(
      document.paths["/"]!.get!.parameters!.map(({ name, required, style }) => [name, required, style]),
    ).toEqual([
      ["after", false, undefined],
      ["page", false, undefined],
      ["f", true, "deepObject"],
    ]);
  });

  it("a field with several levels is sent as JSON, and a form says how to send each array and object", async () => {
    const fields = z.object({
      title: z.string(),
      tags: z.array(z.string()),
      size: z.object({ n: z.number() }),
      rows: z.array(z.object({ n: z.number() })),
    });
    const body = fields.extend({ files: z.array(z.file()) });
    const consumes = "multipart/form-data";
    const document = toOpenApi({ a: get({ method: "POST", query: fields, body, consumes }) }, { info });
    expect(await faultsIn(document)).toEqual([]);
    const { parameters, requestBody } = document.paths["/"]!.post!;
    expect(parameters![3]!.schema).toMatchObject({ type: "array" });
    expect(parameters![3]!.content).toEqual({ "application/json": { schema: parameters![3]!.schema } });
    expect(requestBody!.content[consumes]!.encoding).toEqual({
      tags: { style: "form", explode: true },
      size: { contentType: "application/json" },
      rows: { contentType: "application/json" },
    });
  });

  it("named and recursive ones become components, shared only when they are the same", async () => {
    const Tree = z.object({
      owner: User,
      get kids() {
        return z.array(Tree);
      },
    });
    const arkTree = ark.type({ "kids?": "this[]" });
    const endpoints = {
      tree: get({ output: Tree }),
      ark: get({ output: arkTree }, "/ark"),
      put: get({ method: "PUT", body: User, output: User }),
    };
    const document = toOpenApi(endpoints, { info });
    expect(await faultsIn(document)).toEqual([]);
    expect(Object.keys(document.components.schemas).filter((name) => /User|tree/.test(name))).toEqual([
      "User",
      "tree_output",
    ]);
    const tree = (kids: unknown[]) => Response.json({ owner: { id: "1", born: new Date() }, kids });
    expect(await faultsOf(tree([await tree([]).json()]), document, "get", "/")).toEqual([]);
    expect(await faultsOf(tree([{ kids: [] }]), document, "get", "/")).not.toEqual([]);
  });
});

it("has security schemes, and a 401 where they apply", async () => {
  const securitySchemes = { bearer: { type: "http", scheme: "bearer" } };
  const document = toOpenApi(
    { a: get({}), b: get({ security: [] }, "/b") },
    { info, securitySchemes, security: [{ bearer: [] }] },
  );
  expect(await faultsIn(document)).toEqual([]);
  expect(document.components.securitySchemes).toEqual(securitySchemes);
  expect(Object.values(document.paths).map((path) => Object.keys(path.get!.responses))).toEqual([
    ["200", "401", "500"],
    ["200", "500"],
  ]);
});

it.each([
  [
    { a: get({ query: v.object({}) }) },
    "The valibot schema for the query of GET / does not support Standard JSON Schema. Wrap it in",
  ],
  [{ a: get({ security: [{ key: [] }] }) }, 'names the scheme "key". Add it to securitySchemes'],
  [{ a: get({}), b: get({}) }, "GET / and GET / are the same route"],
  [{ a: get({}), b: get({ operationId: "a" }, "/b") }, "have the same operationId, a"],
  [{ a: get({}, "/:id"), b: get({ method: "PUT" }, "/:key") }, "must give their parameters the same names"],
  [{ a: User }, "an endpoint from defineEndpoint as a"],
  [[get({})], "an object of endpoints by name"],
])("refuses what cannot be described (%#)", (endpoints, message) => {
  expect(() => toOpenApi(endpoints as never, { info })).toThrow(message);
});

describe.each([
  {},
  { format: "plain" },
  { format: "envelope", validationFormat: "map" },
  {
    validationStatus: 422,
    typeBase: "https://example.com/problems/",
    customize: (problem) => ({ ...problem, traceId: "1" }),
  },
  {
    mappers: [mapperFor(Errors.NotFound, { body: { gone: true } }), mapperFor(Errors.Stuck, { status: 204 })],
  },
])("with the options %j", (given) => {
  const options = { ...given, onError: () => undefined } as object;
  const document = toOpenApi({ rename }, { ...options, info });
  const failures = [
    Errors.NameRequired,
    Errors.NotFound({ id: "1" }),
    Errors.TeamNotFound({ id: "1" }),
    Errors.Stuck,
  ].map((e) => Result.failure(e));
  const outcomes = [
    Result.success({ id: "1", born: new Date(), password: "secret" }),
    Result.success({}),
    ...failures,
    ...failures.flatMap((a) => failures.map((b) => Result.collect({ a, b }))),
  ];
  const app = new Hono();
  honoResults(options).mount(app, [rename.implement(({ params }) => outcomes[Number(params.id)] as never)]);
  const put = (id: unknown, body: string, type = "application/json") =>
    app.request(`/users/${id}`, { method: "PUT", body, headers: { "content-type": type } });

  it("a real validator accepts the document", async () => {
    expect(await faultsIn(document)).toEqual([]);
  });

  it("every real response is as described", async () => {
    const responses = [
      ...outcomes.map((_, index) => put(index, '{"name":""}')),
      ...[
        put(0, "{}"),
        put(0, "{"),
        put(0, "{}", "text/plain"),
        put(0, " ".repeat(2 ** 20 + 1)),
        put("%E0", "{}"),
      ],
    ];
    for (const response of responses)
      expect(await faultsOf(await response, document, "put", "/users/{id}")).toEqual([]);
  });
});

it("the checks used here can fail", async () => {
  const document = toOpenApi({ rename }, { info });
  const problem = { type: "about:blank", title: "", status: 404, code: "Other.Code" };
  const response = Response.json(problem, {
    status: 404,
    headers: { "content-type": "application/problem+json" },
  });
  expect(await faultsOf(response, document, "put", "/users/{id}")).not.toEqual([]);
  expect(await faultsIn({ ...document, info: {} as never })).not.toEqual([]);
});
