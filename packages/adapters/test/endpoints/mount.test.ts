import { once } from "node:events";
import { defineErrors, Result } from "@resultant/domain-abstractions";
import { defineEndpoint } from "@resultant/endpoints";
import { file } from "@resultant/http";
import { sameAs } from "@resultant/validation";
import { z } from "zod";
import { NEST, SERVERS } from "./servers";

const Errors = defineErrors("Item", { Gone: { status: 410, description: "It is gone" } });
const endpoint = (method, path, rest = {}) => defineEndpoint({ method, path, errors: [Errors], ...rest });
const echo = ({ params, query, headers, body }) => Result.success({ params, query, headers, body });
const nothing = () => Result.success();
const one = () => Result.success(1);

const getItem = endpoint("GET", "/items/:id");
let onWait: (signal: AbortSignal) => void;

const endpoints = [
  getItem.implement(echo),
  endpoint("GET", "/items/mine").implement(() => Result.success("mine")),
  endpoint("POST", "/shelves/:shelf", {
    params: z.object({ shelf: z.int() }),
    query: z.object({ page: z.int().min(1).default(1), tag: z.array(z.string()).optional() }),
    headers: z.strictObject({ "X-Tenant": z.string(), "x-ids": z.array(z.int()).optional() }),
    body: z.object({ name: z.string() }),
  }).implement(echo),
  endpoint("POST", "/any", { body: z.unknown() }).implement(echo),
  endpoint("POST", "/small", { body: z.unknown() }).implement(nothing, { maxBodySize: 10 }),
  endpoint("POST", "/passwords", {
    body: z.object({ a: z.string(), b: z.string(), c: z.int() }),
    rules: [sameAs("b", "a")],
  }).implement(nothing),
  endpoint("POST", "/items").implement(() => Result.created(1, getItem.url({ id: "a/b ü" }))),
  ...["GET", "POST", "PUT", "PATCH", "DELETE"].flatMap((method) => [
    endpoint(method, "/void").implement(nothing),
    endpoint(method, "/value").implement(one),
  ]),
  endpoint("POST", "/contract", { status: 202 }).implement(one),
  endpoint("POST", "/result", { status: 202 }).implement(() => Result.success(1, 200)),
  endpoint("POST", "/call", { status: 202 }).implement(() => Result.success(1, 200), { status: 203 }),
  endpoint("POST", "/gone", { status: 202 }).implement(() => Result.failure(Errors.Gone)),
  endpoint("POST", "/moved", { output: z.string() }).implement(() => Result.redirect("/elsewhere")),
  endpoint("GET", "/user", { output: z.object({ name: z.string() }) }).implement(() =>
    Result.success({ name: "Ada", password: "secret" }),
  ),
  endpoint("GET", "/wrong", { output: z.object({ name: z.string() }) }).implement(() =>
    Result.success({ password: "secret" }),
  ),
  endpoint("GET", "/file", { produces: "text/csv" }).implement(() =>
    Result.success(file("a,b", { contentType: "text/csv" })),
  ),
  endpoint("GET", "/throws").implement(() => Promise.reject(new Error("secret"))),
  endpoint("POST", "/waits", { body: z.unknown() }).implement(async ({ signal }) => {
    onWait(signal);
    await once(signal, "abort");
    throw signal.reason;
  }),
];

describe.each(Object.entries(SERVERS))("endpoints on %s", (name, start) => {
  const onError = jest.fn();
  let base: string;

  beforeAll(async () => {
    base = await start(endpoints, { onError });
  });
  beforeEach(() => onError.mockClear());

  async function call(path: string, init?: RequestInit) {
    const response = await fetch(base + path, { redirect: "manual", ...init });
    const text = await response.text();
    const body = text && response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : text;
    return { status: response.status, body, headers: response.headers };
  }
  const post = (path: string, body?: unknown, headers: object = { "content-type": "application/json" }) =>
    call(path, { method: "POST", body, headers, duplex: "half" } as RequestInit);
  const json = { "content-type": "application/json", "x-TENANT": "t" };

  it("binds all four inputs as their schemas declare them", async () => {
    expect(
      (
        await post("/shelves/3?page=2&tag=a+b&tag=%C3%BC&other=1", '{"name":"x"}', {
          ...json,
          "X-IDS": "1, 2",
        })
      ).body,
    ).toEqual({
      params: { shelf: 3 },
      query: { page: 2, tag: ["a b", "ü"] },
      headers: { "X-Tenant": "t", "x-ids": [1, 2] },
      body: { name: "x" },
    });
    expect((await post("/shelves/3?tag=a", '{"name":"x"}', json)).body.query).toEqual({
      page: 1,
      tag: ["a"],
    });
  });

  it("reports the faults of all four together, each with where it came from", async () => {
    const { status, body } = await post("/shelves/top?page=0", '{"name":1}');
    expect(status).toBe(400);
    expect(body.errors.map((e) => [e.data.in, e.pointer, e.code])).toEqual([
      ["params", "#/shelf", "Validation.Invalid"],
      ["query", "#/page", "Validation.Invalid"],
      ["headers", "#/X-Tenant", "Validation.Required"],
      ["body", "#/name", "Validation.Invalid"],
    ]);
  });

  it("runs the body's rules with its schema", async () => {
    const { body } = await post("/passwords", '{"a":"1","b":"2"}');
    expect(body.errors.map((e) => [e.data.in, e.code])).toEqual([
      ["body", "Validation.Required"],
      ["body", "Validation.SameAs"],
    ]);
  });

  it.each(["a/b ü", "100%", "%2F", "a+b?c#d", "😀", "a;b=c", "..."])(
    "reads the id %s back from url()",
    async (id) => {
      expect((await call(getItem.url({ id }))).body).toEqual({ params: { id } });
    },
  );

  it.each(["%E0%A4%A", "%zz", "100%"])("answers the broken escape %s in the path with 400", async (id) => {
    expect((await call(`/items/${id}`)).status).toBe(400);
  });

  it("finds no route where a parameter is empty", async () => {
    expect((await call("/items/")).body).toMatchObject({ status: 404, code: "Error.NotFound" });
    expect((await post("/shelves/", "{}")).body).toMatchObject({ status: 404, code: "Error.NotFound" });
  });

  it("prefers a fixed segment to a parameter, whatever their order", async () => {
    expect((await call("/items/mine")).body).toBe("mine");
  });

  it.each([
    ["JSON that is cut off", '{"a":', "application/json", 400, "Error.BadRequest"],
    ["bytes that are not UTF-8", Uint8Array.of(34, 0xfc, 34), "application/json", 400, "Error.BadRequest"],
    ["a form", "a=1", "application/x-www-form-urlencoded", 415, "Error.UnsupportedMediaType"],
    ["text", "{}", "text/plain", 415, "Error.UnsupportedMediaType"],
    ["another charset", "{}", "application/json; charset=utf-16", 415, "Error.UnsupportedMediaType"],
    ["more than 1 MiB", `"${"a".repeat(2 ** 20 - 1)}"`, "application/json", 413, "Error.ContentTooLarge"],
  ])("refuses %s", async (_, body, type, status, code) => {
    expect(await post("/any", body, { "content-type": type })).toMatchObject({
      status,
      body: { status, code },
    });
    expect(onError).not.toHaveBeenCalled();
  });

  it("refuses a body with no media type, and a compressed one", async () => {
    expect((await post("/any", Uint8Array.of(49), {})).status).toBe(415);
    expect((await post("/any", "1", { ...json, "content-encoding": "gzip" })).status).toBe(415);
  });

  it("holds the limit while a body of unknown length arrives, and names it", async () => {
    const chunks = new Blob(Array(50).fill("1".repeat(10_000))).stream();
    expect(await post("/small", chunks)).toMatchObject({
      status: 413,
      body: { detail: expect.stringContaining("10 bytes") },
    });
    expect((await post("/small", "1234567890")).status).toBe(201);
  });

  it.each([
    ["a byte-order mark", '\uFEFF{"a":1}', "application/json"],
    ["a +json type with a charset", '{"a":1}', 'Application/Merge-Patch+JSON; charset="UTF-8"'],
  ])("reads %s", async (_, body, type) => {
    expect((await post("/any", body, { "content-type": type })).body.body).toEqual({ a: 1 });
  });

  it("keeps __proto__ as an ordinary key", async () => {
    expect(Object.keys((await post("/any", '{"__proto__":{"admin":true}}')).body.body)).toEqual([
      "__proto__",
    ]);
  });

  it("leaves a missing body for its schema to judge", async () => {
    expect((await post("/any", undefined, {})).status).toBe(201);
    expect((await post("/passwords", "")).body.errors).toMatchObject([
      { code: "Validation.Required", data: { in: "body" } },
    ]);
  });

  it.each([
    ["GET", 200, 200],
    ["POST", 201, 201],
    ["PUT", 204, 200],
    ["PATCH", 204, 200],
    ["DELETE", 204, 200],
  ])("answers %s with %d when void and %d with a value", async (method, whenVoid, withValue) => {
    expect(await call("/void", { method })).toMatchObject({ status: whenVoid, body: "" });
    expect(await call("/value", { method })).toMatchObject({ status: withValue, body: 1 });
  });

  it("takes the status from the call, then the result, then the contract", async () => {
    const statuses = ["/call", "/result", "/contract", "/gone", "/moved"].map(
      async (path) => (await post(path)).status,
    );
    expect(await Promise.all(statuses)).toEqual([203, 200, 202, 410, 302]);
  });

  it("sends the Location that url() built", async () => {
    expect((await post("/items")).headers.get("location")).toBe("/items/a%2Fb%20%C3%BC");
  });

  it("sends only what output declares, and a file as it is", async () => {
    expect((await call("/user")).body).toEqual({ name: "Ada" });
    expect((await call("/file")).body).toBe("a,b");
  });

  it.each([
    ["/wrong", "The output of GET /wrong does not match its schema"],
    ["/throws", "secret"],
  ])("answers %s with a bare, reported 500", async (path, cause) => {
    const { status, body } = await call(path);
    expect([status, body.code, body.detail]).toEqual([500, "Error.Exception", undefined]);
    expect(onError.mock.calls.map(([error]) => error.cause.message)).toEqual([
      expect.stringContaining(cause),
    ]);
  });

  it("aborts the handler's signal when the client leaves, and reports nothing", async () => {
    const client = new AbortController();
    const waiting = new Promise<AbortSignal>((resolve) => (onWait = resolve));
    const request = call("/waits", { method: "POST", body: "1", headers: json, signal: client.signal }).catch(
      () => "left",
    );
    const signal = await waiting;
    await call("/value");
    expect(signal.aborted).toBe(false);
    client.abort();
    await once(signal, "abort");
    await call("/value");
    expect([await request, onError.mock.calls]).toEqual(["left", []]);
  });

  it("refuses two endpoints on one route at start-up", async () => {
    await expect(
      start([getItem.implement(one), endpoint("get", "/items/:key").implement(one)]),
    ).rejects.toThrow("Two endpoints have the same route: GET /items/:id and GET /items/:key.");
  });

  // In Nest, the method that a contract decorates is its handler.
  if (name in NEST) return;
  it("refuses a contract that has no handler", async () => {
    await expect(start([getItem as never])).rejects.toThrow("contract.implement(handler)");
  });
});
