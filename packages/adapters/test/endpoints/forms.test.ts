import formbody from "@fastify/formbody";
import multipart from "@fastify/multipart";
import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint } from "@resultant/endpoints";
import { file } from "@resultant/http";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { z } from "zod";
import { createClient } from "../../../client/src";
import { expressResults } from "../../src/express";
import { fastifyResults } from "../../src/fastify";
import { honoResults } from "../../src/hono";
import { addressOf, SERVERS } from "./servers";

const MULTIPART = "multipart/form-data";
const ENCODED = "application/x-www-form-urlencoded";

const Fields = z.object({
  title: z.string(),
  public: z.boolean(),
  price: z.number().optional(),
  rows: z.array(z.object({ n: z.number() })),
  tags: z.array(z.string()),
  more: z.record(z.string(), z.unknown()).optional(),
});
const contracts = {
  upload: defineEndpoint({
    method: "POST",
    path: "/upload",
    consumes: MULTIPART,
    body: Fields.extend({ photo: z.file().optional() }),
    errors: [],
  }),
  save: defineEndpoint({ method: "POST", path: "/save", consumes: ENCODED, body: Fields, errors: [] }),
  echo: defineEndpoint({
    method: "POST",
    path: "/echo",
    consumes: MULTIPART,
    body: z.object({ photo: z.file() }),
    produces: "image/png",
    errors: [],
  }),
};
const endpoints = [
  contracts.upload.implement(async ({ body: { photo, ...rest } }) =>
    Result.success({
      ...rest,
      photo: photo && [photo.name, photo.type, [...new Uint8Array(await photo.arrayBuffer())]],
    }),
  ),
  contracts.save.implement(({ body }) => Result.success(body)),
  contracts.echo.implement(({ body: { photo } }) => Result.success(file(photo, { name: photo.name }))),
];

const fields = { title: "a&b=ü+", public: true, price: 1.5, rows: [{ n: 1 }, { n: 2 }], tags: ["x"] };
const photo = new File([Uint8Array.of(0, 255, 13, 10)], 'Grüße "日本".png', { type: "image/png" });
const part = (name: string, value: string, more = "") =>
  `--x\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${value}\r\n`;
const BOUNDED = `${MULTIPART}; boundary=x`;

async function expectBothForms(baseUrl: string, fetch?) {
  const client = createClient(contracts, { baseUrl, fetch, headers: { "content-type": "application/json" } });
  expect(await client.save({ body: fields }).getValueOrDefault()).toEqual(fields);
  expect(await client.upload({ body: { ...fields, photo } }).getValueOrDefault()).toEqual({
    ...fields,
    photo: [photo.name, "image/png", [0, 255, 13, 10]],
  });
}

describe.each(Object.entries(SERVERS))("forms on %s", (_, start) => {
  const onError = jest.fn();
  let base: string;
  beforeAll(async () => void (base = await start(endpoints, { onError, maxBodySize: 100_000 })));
  afterEach(() => expect(onError).not.toHaveBeenCalled());
  async function post(path: string, type: string, body: unknown) {
    const init = { method: "POST", headers: { "content-type": type }, body, duplex: "half" };
    return (await fetch(base + path, init as RequestInit)).json();
  }

  it("deliver what the client sends", () => expectBothForms(base));

  it("are read as a browser sends them", async () => {
    const blank = { title: "", public: false, rows: [], tags: [] };
    const emptyInput = part("photo", "", '; filename=""\r\nContent-Type: application/octet-stream');
    expect(
      await post("/upload", BOUNDED, `${part("title", "")}${part("price", "")}${emptyInput}--x--\r\n`),
    ).toEqual(blank);
    expect(await post("/save", ENCODED, "title=&public=on&rows[0].n=1&tags=a&tags=b")).toEqual({
      ...blank,
      public: true,
      rows: [{ n: 1 }],
      tags: ["a", "b"],
    });
  });

  it("say which field is at fault", async () => {
    const { errors } = await post("/save", ENCODED, "rows[0][n]=x");
    expect(errors.map(({ pointer, code, data }) => [pointer, code, data.in])).toEqual([
      ["#/title", "Validation.Required", "body"],
      ["#/rows/0/n", "Validation.Invalid", "body"],
    ]);
  });

  it.each([
    ["a body that is cut off", "/upload", BOUNDED, part("title", "a"), 400],
    ["no boundary", "/upload", MULTIPART, `${part("title", "a")}--x--`, 400],
    ["escapes that are not UTF-8", "/save", ENCODED, "title=%FC", 400],
    ["JSON", "/upload", "application/json", "{}", 415],
    ["the other kind of form", "/save", BOUNDED, "--x--", 415],
    ["another charset", "/save", `${ENCODED}; charset=iso-8859-1`, "title=a", 415],
    ["too many bytes", "/upload", BOUNDED, "a".repeat(100_001), 413],
    ["too many parts", "/upload", BOUNDED, `${part("a", "").repeat(1001)}--x--`, 413],
    ["an index beyond the limit", "/save", ENCODED, "title=a&rows[999999999][n]=1", 400],
    ["a name beyond the limit", "/save", ENCODED, `title=a&more${"[a]".repeat(100)}=1`, 400],
  ])("refuse %s", async (_, path, type, body, status) => {
    expect(await post(path, type, body)).toMatchObject({ status });
  });

  it("refuse a body of unknown length while it is still arriving", async () => {
    let isAnswered = false;
    let sent = 0;
    const unfinished = new ReadableStream({
      async pull(controller) {
        while (sent > 100_000 && !isAnswered) await new Promise(setImmediate);
        if (isAnswered) return controller.close();
        sent += 50_000;
        controller.enqueue(new Uint8Array(50_000));
      },
    });
    expect(await post("/upload", BOUNDED, unfinished).finally(() => (isAnswered = true))).toMatchObject({
      status: 413,
    });
  });

  it("keep __proto__ from any prototype", async () => {
    const { more } = await post("/save", ENCODED, "title=a&__proto__[x]=1&more[a][__proto__][x]=1");
    expect([Object.keys(more.a), "x" in {}]).toEqual([["__proto__"], false]);
  });

  it("keep a file's name as text on its way back", async () => {
    const body = new FormData();
    body.append("photo", new File(["a"], '../x"\r\nSet-Cookie: a=1'));
    const response = await fetch(`${base}/echo`, { method: "POST", body });
    expect([await response.text(), response.headers.get("set-cookie")]).toEqual(["a", null]);
    expect(response.headers.get("content-disposition")).toMatch(
      /^attachment; filename="\.\._x___Set-Cookie: a=1"; /,
    );
  });
});

describe("beside the framework's own parsers", () => {
  it.each(["before", "after"])("Fastify's plugins, registered %s, keep their routes", async (order) => {
    const app = fastify();
    const plugins = () => app.register(formbody).register(multipart, { attachFieldsToBody: "keyValues" });
    if (order === "before") await plugins();
    await app.register(fastifyResults, { endpoints });
    if (order === "after") await plugins();
    app.post("/own", (request) => ({ ...(request.body as object) }));
    await app.listen({ host: "127.0.0.1", port: 0 });
    const base = await addressOf(app.server);
    await expectBothForms(base);
    for (const [type, body] of [
      [ENCODED, "a.b=1"],
      [BOUNDED, `${part("a.b", "1")}--x--\r\n`],
    ]) {
      const response = await fetch(`${base}/own`, {
        method: "POST",
        headers: { "content-type": type! },
        body: body!,
      });
      expect(await response.json()).toEqual({ "a.b": "1" });
    }
  });

  it.each([true, false])("express.urlencoded({ extended: %s }) may have read the form", async (extended) => {
    const app = express().use(express.json(), express.urlencoded({ extended }));
    expressResults().mount(app, endpoints);
    await expectBothForms(await addressOf(app.listen(0, "127.0.0.1")));
  });

  it.each([
    ["line[7][qty]=2&line[12][qty]=1", { 7: { qty: 2 }, 12: { qty: 1 } }],
    ["line[7][qty]=2", { 7: { qty: 2 } }],
  ])("the keys of %s are kept, or the request fails if Express has lost them", async (body, line) => {
    const schema = z.object({ line: z.record(z.string(), z.object({ qty: z.number() })) });
    const order = defineEndpoint({ method: "POST", path: "/", consumes: ENCODED, body: schema, errors: [] });
    async function postThrough(extended: boolean) {
      const app = express().use(express.urlencoded({ extended }));
      expressResults().mount(app, [order.implement(({ body }) => Result.success(body))]);
      const init = { method: "POST", headers: { "content-type": ENCODED }, body };
      return (await fetch(await addressOf(app.listen(0, "127.0.0.1")), init)).json();
    }
    expect(await postThrough(false)).toEqual({ line });
    expect(await postThrough(true)).toMatchObject({
      status: 400,
      errors: [{ pointer: "#/line", detail: expect.stringContaining("numeric keys") }],
    });
  });

  it("Express middleware that has taken the files is a reported 500 that says so", async () => {
    const onError = jest.fn();
    const app = express().use((request, _, next) => void request.on("end", next).resume());
    expressResults({ onError }).mount(app, endpoints);
    const baseUrl = await addressOf(app.listen(0, "127.0.0.1"));
    expect((await createClient(contracts, { baseUrl }).echo({ body: { photo } })).error.data).toMatchObject({
      status: 500,
    });
    expect(onError.mock.calls[0][0].cause.message).toContain("has read the multipart body of POST /echo");
  });

  it.each(["formData", "parseBody"] as const)("Hono middleware may have called %s", async (method) => {
    const app = new Hono().use(async (c, next) => (await c.req[method](), next()));
    honoResults().mount(app, endpoints);
    await expectBothForms("http://localhost", app.request);
  });
});
