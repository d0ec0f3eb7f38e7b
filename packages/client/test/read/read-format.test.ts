import { defineErrors } from "@resultant/errors";
import { z } from "zod";
import { byField } from "../../../http/test/field-format";
import { createClient, fetchResult, fromResponse } from "../../src";

const Errors = defineErrors("User", {
  EmailExists: { category: "conflict", description: "Taken" },
  NotFound: { category: "notFound", schema: z.object({ id: z.string() }), description: "Not found" },
});
const read = (status: number, body: unknown, format: object = byField) =>
  fromResponse(Response.json(body, { status }), { errors: [Errors], format });
const errors = { email: ["is blank", "is short"], "items.0.sku": ["is unknown"] };

describe("with a format of the user's own,", () => {
  test.each([400, 422])("messages by field at %i are a validation list", async (status) => {
    const fetch = () => Response.json({ errors }, { status });
    const result = await fetchResult("http://localhost/", {}, { format: byField, fetch });
    expect(result.error).toMatchObject({ code: "Validation.Error", status: { code: status } });
    expect(result.isFailure && result.byField()).toEqual(errors);
  });

  test("messages by field at another status are kept in a Remote.Error, with the body", async () => {
    const body = { errors: { email: ["is taken"] } };
    const { error } = await read(409, body);
    expect(error.code).toBe("Remote.Error");
    expect(error.data).toEqual({
      status: 409,
      description: "is taken",
      errors: [{ path: ["email"], description: "is taken" }],
      problem: body,
    });
  });

  test("a listed code is its error, unless its data does not fit", async () => {
    const format = { read: ({ kind, why, about }) => ({ code: kind, detail: why, data: about }) };
    const sent = { kind: "User.NotFound", why: "No such user", about: { id: "7" } };
    expect((await read(404, sent, format)).error).toMatchObject({
      code: "User.NotFound",
      description: "No such user",
      data: { id: "7" },
    });
    expect((await read(404, { ...sent, about: { id: 7 } }, format)).error.code).toBe("Remote.Error");
  });

  test("a listed code beside messages by field keeps its field and message", async () => {
    const body = { code: "User.EmailExists", errors: { email: ["is taken"] } };
    const result = await read(409, body, { read: (given) => given });
    expect(result.error.code).toBe("User.EmailExists");
    expect(result.isFailure && result.byField()).toEqual({ email: ["is taken"] });
  });

  test("read gets the text under a type that is not JSON, and the response", async () => {
    const response = new Response("42", { status: 409, headers: { "x-code": "User.EmailExists" } });
    const format = {
      mediaType: "text/plain",
      read: (body, { headers }) => ({ code: headers.get("x-code"), detail: body }),
    };
    const { error } = await fromResponse(response, { errors: [Errors], format });
    expect(error).toMatchObject({ code: "User.EmailExists", description: "42" });
  });

  test("a body that read passes on, and a proxy's page, are read as any server's", async () => {
    const passed = await read(409, { code: "User.EmailExists" }, { read: () => undefined });
    expect(passed.error.code).toBe("User.EmailExists");
    const page = new Response("<title>Upstream is down</title>", { status: 502 });
    const { error } = await fromResponse(page, { format: byField });
    expect(error).toMatchObject({ description: "Upstream is down", transient: true, cause: undefined });
  });

  test.each([
    ["throws", () => JSON.parse("{") as unknown],
    ["rejects", () => Promise.reject(new Error("Broken"))],
    ["gives no problem", () => "User.EmailExists"],
  ])("a read that %s gives a Remote.Error with the cause", async (_, broken) => {
    const { error } = await read(409, { code: "User.EmailExists", message: "Taken" }, { read: broken });
    expect(error).toMatchObject({ code: "Remote.Error", data: { status: 409, description: "Taken" } });
    expect(error.cause).toHaveProperty("message");
  });

  test("a success is not given to read", async () => {
    expect((await read(200, { errors })).value).toEqual({ errors });
  });

  test("a format with no read is refused at once", () => {
    expect(() => createClient({}, { baseUrl: "/", format: { mediaType: "text/plain" } })).toThrow("{ read }");
  });
});
