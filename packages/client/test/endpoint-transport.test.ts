import { defineEndpoint } from "@resultant/endpoints";
import { z } from "zod";
import { createClient } from "../src";
import { serve } from "./servers";

const clientFor = (baseUrl: string, definition: object) =>
  createClient(
    { call: defineEndpoint({ method: "GET", path: "/from", errors: [], ...definition }) },
    { baseUrl, headers: { authorization: "token" } },
  );

/** Redirects `/from`, and echoes any other request. */
const redirecting = (status: number, location = "/to?token=secret") =>
  serve(async (request, response) => {
    if (request.url === "/from") return void response.writeHead(status, { location }).end();
    const { method, headers } = request;
    const body = (await request.toArray()).join("");
    response.end(JSON.stringify({ method, body, authorization: headers.authorization }));
  });

const write = (origin: string, more = {}) =>
  clientFor(origin, { method: "POST", body: z.number(), ...more }).call({ body: 1 } as never);

describe("a POST", () => {
  it.each([301, 302])("that is answered %d is a failure that names the redirect", async (status) => {
    expect((await write(await redirecting(status))).error).toMatchObject({
      code: "Remote.Malformed",
      data: { status, reason: expect.stringContaining(`redirected (${status}) to /to,`) },
    });
  });

  it("is a failure also when the 302 comes after a 308", async () => {
    const second = await redirecting(302);
    expect((await write(await redirecting(308, `${second}/from`))).error.data).toMatchObject({ status: 302 });
  });

  it.each([
    [307, {}, { method: "POST", body: "1" }],
    [308, {}, { method: "POST", body: "1" }],
    [303, {}, { method: "GET", body: "" }],
    [302, { status: 302 }, { method: "GET", body: "" }],
    [302, { method: "PUT" }, { method: "PUT", body: "1" }],
  ])("follows a %d under %j", async (status, more, expected) => {
    expect(await write(await redirecting(status), more).getValueOrDefault()).toEqual({
      ...expected,
      authorization: "token",
    });
  });

  it("takes no credentials to another origin", async () => {
    const other = await redirecting(307);
    expect(await write(await redirecting(307, `${other}/to`)).getValueOrDefault()).toEqual({
      method: "POST",
      body: "1",
    });
  });

  it("gives up on a redirect that never ends", async () => {
    expect((await write(await redirecting(307, "/from"))).error.code).toBe("Remote.Malformed");
  });
});

describe("a file", () => {
  async function receive(produces: string, headers: Record<string, string>, isRedirected = false) {
    const origin = await serve((request, response) => {
      if (isRedirected && request.url === "/from") response.writeHead(302, { location: "/login" }).end();
      else response.writeHead(200, headers).end("body");
    });
    return clientFor(origin, { produces })
      .call()
      .match(() => "a success", String);
  }

  it.each([
    ["application/pdf", "text/html; charset=utf-8", true],
    ["application/pdf", "text/html", false],
    ["application/pdf", "application/json", false],
    ["application/pdf", "text/plain", true],
    ["image/*", "text/html", true],
    ["application/octet-stream", "text/html", true],
  ])("of %s is Remote.Malformed when %s comes (redirected: %s)", async (produces, type, isRedirected) => {
    expect(await receive(produces, { "content-type": type }, isRedirected)).toBe("Remote.Malformed");
  });

  it.each([
    ["application/pdf", { "content-type": "application/PDF" }],
    ["application/pdf", { "content-type": "application/octet-stream" }],
    ["image/png", { "content-type": "image/jpeg" }],
    ["*/*", { "content-type": "text/html" }],
    ["text/html; charset=utf-8", { "content-type": "text/html" }],
    ["text/csv", { "content-type": "application/json", "content-disposition": "attachment" }],
  ])("of %s is a success with %j", async (produces, headers) => {
    expect(await receive(produces, headers, true)).toBe("a success");
  });
});

it.each([304, 204])("a %d is a success with no value only if the contract lists it", async (status) => {
  const origin = await serve((_, response) => void response.writeHead(status).end());
  const output = z.object({ id: z.string() });
  expect(await clientFor(origin, { output, status: [200, status] }).call()).toMatchObject({
    isSuccess: true,
    value: undefined,
    status: { code: status },
  });
  expect((await clientFor(origin, { output }).call()).error.code).toBe("Remote.Malformed");
});
