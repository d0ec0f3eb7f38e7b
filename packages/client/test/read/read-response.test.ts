import { AsyncResult } from "@resultant/domain-abstractions";
import * as v from "valibot";
import { z } from "zod";
import { fetchResult, fromResponse } from "../../src";
import { answer, serve } from "../servers";

const JSON_TYPE = "application/json";

test("the answer is an AsyncResult", async () => {
  const result = fromResponse(Response.json({ n: "2" }), { schema: z.object({ n: z.coerce.number() }) });
  expect(result).toBeInstanceOf(AsyncResult);
  expect((await result.map(({ n }) => n + 1)).value).toBe(3);
});

test.each(["application/hal+json", "text/plain", ""])("JSON is read under the type %j", async (type) => {
  expect((await answer(200, type, { id: 1 })).value).toEqual({ id: 1 });
});

test.each([
  ["a page", "text/html", "<html>Sign in</html>"],
  ["half of a value", JSON_TYPE, '{"id":'],
])("%s with 200 is Remote.Malformed, which does not quote it", async (_, type, body) => {
  const { error } = await answer(200, type, body);
  expect(error.code).toBe("Remote.Malformed");
  expect(error.data).toEqual({ status: 200, reason: `The body is not JSON (its type is ${type}).` });
});

test.each([200, 204, 304])("no body with %d is undefined", async (status) => {
  const result = await answer(status, JSON_TYPE, "");
  expect([result.status.code, result.value]).toEqual([status, undefined]);
});

test("the answer to HEAD is undefined, however large it says the body is", async () => {
  const origin = await serve((_, response) => response.writeHead(200, { "content-length": 2 ** 30 }).end());
  expect((await fetchResult(origin, { method: "HEAD" })).value).toBeUndefined();
});

describe("a schema", () => {
  test("may be async", async () => {
    const schema = v.pipeAsync(
      v.number(),
      v.checkAsync(async (n) => n > 0, "Not positive"),
    );
    expect((await fromResponse(Response.json(1), { schema })).value).toBe(1);
    const { error } = await fromResponse(Response.json(0, { status: 201 }), { schema });
    expect(error).toMatchObject({ code: "Remote.Malformed", data: { status: 201 } });
    expect(error.description).toContain("Not positive");
  });

  test("also judges a missing body", async () => {
    expect((await answer(204, "", "", { schema: z.string() })).error.code).toBe("Remote.Malformed");
    expect((await answer(204, "", "", { schema: z.string().optional() })).isSuccess).toBe(true);
  });

  test("that throws on bad data gives Remote.Malformed", async () => {
    const schema = z.string().transform((text) => BigInt(text));
    const { error } = await fromResponse(Response.json("x\ny"), { schema });
    expect(error).toMatchObject({ code: "Remote.Malformed", cause: { name: "SyntaxError" } });
    expect(error.description).not.toContain("\n");
  });
});

test.each([
  ["opaque", "Remote.Malformed"],
  ["opaqueredirect", "Remote.Malformed"],
  ["error", "Remote.Unreachable"],
])("a response of the type %s is %s", async (type, code) => {
  // Node makes no opaque response. It differs from a network error only in its type.
  const response = Object.defineProperty(Response.error(), "type", { value: type });
  expect((await fromResponse(response)).error.code).toBe(code);
});

test("a body that breaks off is Remote.Unreachable, even if what came is JSON", async () => {
  const origin = await serve((_, response) => void response.write("12", () => response.destroy()));
  const { error } = await fetchResult(origin);
  expect(error).toMatchObject({ code: "Remote.Unreachable", transient: true, data: { status: 200 } });
});

test("a body that is used or locked is the caller's mistake", async () => {
  const [used, locked] = [Response.json(1), Response.json(1)];
  await used.text();
  locked.body!.getReader();
  for (const response of [used, locked]) expect(() => fromResponse(response)).toThrow(/read already.*clone/);
});

test.each([
  [{ errors: {} }, TypeError, /array of catalogs/],
  [{ schema: {} }, TypeError, /Standard Schema/],
  [{ as: "bytes" }, TypeError, /"blob" for as/],
  [{ format: "wrapped" }, TypeError, /"envelope" as format/],
  [{ signal: true }, TypeError, /AbortSignal/],
  [{ maxSuccessSize: 0 }, RangeError, /maxSuccessSize/],
  [null, TypeError, /options/],
])("the options %j throw at once", (options, type, message) => {
  const read = () => fromResponse(Response.json(1), options as never);
  expect(read).toThrow(type);
  expect(read).toThrow(message);
});

test("a promise of a response is the caller's mistake", () => {
  expect(() => fromResponse(Promise.resolve(Response.json(1)) as never)).toThrow(/a Fetch Response.*Promise/);
});
