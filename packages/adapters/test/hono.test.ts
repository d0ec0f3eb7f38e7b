import { createServer, type Server } from "node:http";
import { createAdaptorServer } from "@hono/node-server";
import { Result } from "@resultant/domain-abstractions";
import type { DomainError } from "@resultant/errors";
import { type Context, Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { bodyLimit } from "hono/body-limit";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { HTTPException } from "hono/http-exception";
import { validator } from "hono/validator";
import { type HonoResults, honoResults } from "../src/hono";
import { BARE_500, json, NOT_FOUND, problem, throwing, UserErrors } from "./conformance/harness";
import { listen } from "./loopback";

const notFound = () => Result.failure(UserErrors.NotFound({ id: "7" }));

async function serve(routes: (app: Hono, results: HonoResults) => void) {
  const reported: DomainError[] = [];
  const results = honoResults({ onError: (error) => reported.push(error) });
  const app = new Hono().onError(results.onError).notFound(results.notFound);
  routes(app, results);
  return { ...(await listen(createAdaptorServer(app) as Server)), reported };
}

describe("an HTTPException", () => {
  test("keeps its status and message, in a wrapped handler and in a plain one", async () => {
    const fail = throwing(new HTTPException(403, { message: "Members only" }));
    for (const wrap of [true, false]) {
      const { send, reported } = await serve((app, { handle }) => app.get("/", wrap ? handle(fail) : fail));
      expect(await send()).toEqual(problem(403, { code: "Error.Forbidden", detail: "Members only" }));
      expect(reported).toEqual([]);
    }
  });

  test("from 500 is hidden and reported", async () => {
    const thrown = new HTTPException(503, { message: "secret" });
    const { send, reported } = await serve((app) => app.get("/", throwing(thrown)));
    expect(await send()).toEqual(problem(503, { code: "Error.ServiceUnavailable" }));
    expect(reported.map((error) => error.cause)).toEqual([thrown]);
  });

  test("from basicAuth keeps its WWW-Authenticate", async () => {
    const { send } = await serve((app) => app.use(basicAuth({ username: "a", password: "b", realm: "api" })));
    expect(await send()).toEqual(
      problem(
        401,
        { code: "Error.Unauthorized", detail: "Unauthorized" },
        { "www-authenticate": 'Basic realm="api"' },
      ),
    );
  });

  test.each([true, false])(
    "that is a redirect stays one, with the earlier cookies (wrapped: %s)",
    async (wrap) => {
      const leave = (c: Context): never => {
        setCookie(c, "a", "1");
        const res = new Response(null, { status: 302, headers: { location: "/in", "set-cookie": "b=2" } });
        throw new HTTPException(302, { res });
      };
      const { send } = await serve((app, { handle }) => app.get("/", wrap ? handle(leave) : leave));
      expect(await send()).toMatchObject({
        status: 302,
        headers: { location: "/in", "set-cookie": ["a=1; Path=/", "b=2"] },
      });
    },
  );

  test("with a response of its own keeps its message back, as Hono does", async () => {
    const thrown = new HTTPException(403, { message: "secret", res: new Response("No") });
    const { send } = await serve((app) => app.get("/", throwing(thrown)));
    expect(await send()).toEqual(problem(403, { code: "Error.Forbidden", detail: "Forbidden" }));
  });
});

describe("Hono's validator", () => {
  test("refuses bad JSON and a bad form without quoting the parser", async () => {
    const { send } = await serve((app) => {
      app.post(
        "/",
        validator("json", (value) => value),
      );
      app.put(
        "/",
        validator("form", (value) => value),
      );
    });
    const refused = (detail: string) => problem(400, { code: "Error.BadRequest", detail });
    expect(await send("/", { method: "POST", body: "{" })).toEqual(
      refused("The request body is not valid JSON"),
    );
    const headers = { "content-type": "multipart/form-data; boundary=a" };
    expect(await send("/", { method: "PUT", headers, body: "junk" })).toEqual(
      refused("The request body is not a valid form"),
    );
  });

  test("can throw a failure, and else hands its value to the handler", async () => {
    const named = validator(
      "json",
      ({ name }) => Result.fromNullable(name, UserErrors.NameRequired).throwIfFailure().value,
    );
    const { send } = await serve((app, { handle }) =>
      app.post(
        "/",
        named,
        handle((c) => Result.success(c.req.valid("json"))),
      ),
    );
    expect(await send("/", { method: "POST", body: '{"name":"Ada"}' })).toEqual(json(200, "Ada"));
    expect(await send("/", { method: "POST", body: "{}" })).toEqual(
      problem(400, { code: "User.NameRequired", detail: "A name is required" }),
    );
  });
});

test("bodyLimit gives a 413 for a body of unstated length too", async () => {
  const { send } = await serve((app, { handle }) =>
    app.post(
      "/",
      bodyLimit({ maxSize: 4 }),
      handle(async (c) => Result.success(await c.req.json())),
    ),
  );
  expect(
    await send("/", { method: "POST", headers: { "transfer-encoding": "chunked" }, body: "[1,2,3]" }),
  ).toEqual(problem(413, { code: "Error.ContentTooLarge", detail: "The request body is too large" }));
});

test("the headers of cors and setCookie are on a success and on a failure", async () => {
  const { send } = await serve((app, { handle }) => {
    app.use(cors({ origin: "https://app.example" }));
    app.get(
      "/:ok?",
      handle((c) => (setCookie(c, "a", "1"), c.req.param("ok") ? Result.success(1) : notFound())),
    );
  });
  const headers = { origin: "https://app.example" };
  const kept = {
    "access-control-allow-origin": headers.origin,
    vary: "Origin",
    "set-cookie": ["a=1; Path=/"],
  };
  expect(await send("/ok", { headers })).toEqual(json(200, 1, kept));
  expect(await send("/", { headers })).toEqual(problem(404, NOT_FOUND, kept));
});

test("middleware that throws after the handler replaces its response", async () => {
  const { send } = await serve((app, { handle }) => {
    app.use((_, next) => next().then(throwing(new Error("secret"))));
    app.get(
      "/",
      handle(() => Result.success(), { headers: { etag: '"1"' } }),
    );
  });
  expect(await send()).toEqual(BARE_500);
});

test("middleware finds a wrapped handler's exception in c.error", async () => {
  const [thrown, seen] = [new Error("secret"), jest.fn()];
  const { send } = await serve((app, { handle }) => {
    app.use((c, next) => next().then(() => void seen(c.error)));
    app.get("/", handle(throwing(thrown)));
  });
  await send();
  expect(seen.mock.calls).toEqual([[thrown]]);
});

test("what is no Error, which Hono keeps from onError, is answered once middleware hands it over", async () => {
  const { send, reported } = await serve((app, results) => {
    app.use((c, next) => next().catch(async (thrown) => void (c.res = await results.onError(thrown, c))));
    app.get("/", throwing("secret"));
    app.post("/", throwing(notFound().error));
  });
  expect(await send()).toEqual(BARE_500);
  expect(await send("/", { method: "POST" })).toEqual(problem(404, NOT_FOUND));
  expect(reported.map((error) => error.cause)).toEqual(["secret"]);
});

test("a wrapped handler may return a Response, also one from fetch", async () => {
  const upstream = await listen(createServer((_, response) => response.end("upstream")));
  const { send } = await serve((app, { handle }) => {
    app.get(
      "/own",
      handle((c) => c.text("own")),
    );
    app.get(
      "/fetched",
      handle(() => fetch(`http://127.0.0.1:${upstream.port}`)),
    );
  });
  expect(await send("/own")).toMatchObject({ status: 200, body: "own" });
  expect(await send("/fetched")).toMatchObject({ status: 200, body: "upstream" });
});

test("a sub-app's routes keep their whole path in the instance", async () => {
  const { send } = await serve((app, { handle }) =>
    app.route("/v1", new Hono().get("/:id", handle(notFound))),
  );
  expect(await send("/v1/7?a=1")).toEqual(problem(404, { ...NOT_FOUND, instance: "/v1/7" }));
});

test("a mistake in the set-up throws at once", () => {
  expect(() => honoResults({ format: "xml" as never })).toThrow(/as format/);
  expect(() => honoResults().handle(Result.success() as never)).toThrow(/a function that returns a Result/);
});
