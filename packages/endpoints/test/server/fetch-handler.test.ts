import { inspect } from "node:util";
import { Result } from "@resultant/domain-abstractions";
import { TransactionErrors } from "@resultant/domain-abstractions/internal";
import { z } from "zod";
import { defineEndpoint, toFetchHandler } from "../../src";

const named = (method, path, options?) =>
  defineEndpoint({ method, path, errors: [] }).implement(() => Result.success(`${method} ${path}`), options);
const endpoints = [
  named("DELETE", "/users/:id"),
  named("GET", "/users/me"),
  named("GET", "/"),
  named("GET", "/a.b"),
  named("GET", "/shelf/:id"),
  named("GET", "/shelf/~mine"),
];
const call = (method: string, path: string, prefix = "/api") =>
  toFetchHandler(endpoints, { prefix })(new Request(`http://localhost${path}`, { method }));

it.each([
  ["GET", "/api/users/me", "GET /users/me"],
  ["DELETE", "/api/users/me", "DELETE /users/:id"],
  ["GET", "/api", "GET /"],
  ["GET", "/api/shelf/%7Emine", "GET /shelf/~mine"],
  ["GET", "/%61pi/shelf/%7e%6Dine", "GET /shelf/~mine"],
  ["GET", "/api/shelf/%257Emine", "GET /shelf/:id"],
  ["GET", "/api/shelf/a%2Fb", "GET /shelf/:id"],
  ["GET", "/api/?a=1", "GET /"],
])("routes %s %s", async (method, path, route) => {
  expect(await (await call(method, path)).json()).toBe(route);
});

it("needs no prefix, and takes one with a slash at its end", async () => {
  expect([(await call("GET", "/", "")).status, (await call("GET", "/api/a.b", "/api/")).status]).toEqual([
    200, 200,
  ]);
});

it.each(["/users/me", "/api2/users/me", "/api/users/", "/api/users/7/x", "/api/axb"])(
  "answers %s with 404",
  async (path) => {
    expect(await (await call("GET", path)).json()).toMatchObject({ status: 404, code: "Error.NotFound" });
  },
);

it("answers a wrong method with 405, and the methods that the path has", async () => {
  const response = await call("POST", "/api/users/me");
  expect(response.headers.get("allow")).toBe("DELETE, GET, HEAD");
  expect(await response.json()).toMatchObject({ status: 405, code: "Error.MethodNotAllowed" });
});

it("answers HEAD with the length of the body that it leaves out", async () => {
  const response = await call("HEAD", "/api");
  expect([response.headers.get("content-length"), await response.text()]).toEqual(["7", ""]);
});

it.each([
  [{ status: 413 }, 413, 0],
  [{ statusCode: 413 }, 413, 0],
  [{ status: 404 }, 500, 1],
])("answers a body whose stream fails with %j with %d", async (fields, status, reportCount) => {
  const onError = jest.fn();
  const upload = defineEndpoint({ method: "POST", path: "/", body: z.string(), errors: [] });
  const handler = toFetchHandler([upload.implement(() => Result.success())], { onError });
  const body = new ReadableStream({
    pull: (stream) => stream.error(Object.assign(new Error("secret"), fields)),
  });
  const init = { method: "POST", headers: { "content-type": "application/json" }, body, duplex: "half" };
  const response = await handler(new Request("http://localhost/", init));
  expect([response.status, onError.mock.calls.length]).toEqual([status, reportCount]);
  expect(await response.text()).not.toContain("secret");
});

it("refuses middleware at start-up, which it would have to skip", () => {
  expect(() => toFetchHandler([named("GET", "/", { middleware: [() => undefined] })] as never)).toThrow(
    "GET / has middleware, which only a framework can run. Make it a guard.",
  );
});

it("says what is wrong with a prefix or a request", async () => {
  expect(() => toFetchHandler([], { prefix: "api" })).toThrow('a prefix like "/api"');
  await expect(toFetchHandler([])("http://localhost/" as never)).rejects.toThrow("new Request(url, init)");
});

it.each([
  [[], "Error.Exception"],
  [[TransactionErrors], "Transaction.RolledBack"],
])("answers a rollback with a code that the contract has (%#), and reports it", async (errors, code) => {
  const onError = jest.fn();
  const contract = defineEndpoint({ method: "GET", path: "/", errors });
  const handler = toFetchHandler([contract.implement(() => Result.failure(TransactionErrors.RolledBack))], {
    onError,
  });
  expect(await (await handler(new Request("http://localhost"))).json()).toMatchObject({ status: 500, code });
  expect(inspect(onError.mock.calls[0][0], { depth: 5 })).toContain("Transaction.RolledBack");
});

it.each([
  ["PUT", 500],
  ["GET", 200],
] as const)("answers a %s whose success holds a failure with %d", async (method, status) => {
  const onError = jest.fn();
  const endpoint = defineEndpoint({ method, path: "/", errors: [] }).implement(() =>
    Result.success(Result.forbidden()),
  );
  const response = await toFetchHandler([endpoint], { onError })(new Request("http://localhost", { method }));
  expect(response.status).toBe(status);
  expect(onError.mock.calls.map(([error]) => error.description)).toEqual(
    status === 500 ? [expect.stringContaining("Return the failure itself")] : [],
  );
});
