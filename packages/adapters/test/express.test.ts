import { createServer } from "node:http";
import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import type { ResponseOptions } from "@resultant/http";
import express5, { type Express } from "express";
import { rateLimit } from "express-rate-limit";
import { type ExpressResults, expressResults } from "../src/express";
import { BARE_500, json, NOT_FOUND, problem, throwing, UserErrors } from "./conformance/harness";
import { listen } from "./loopback";

const NO_ROUTE = { code: "Error.NotFound", detail: "No route matches this request" };
const notFound = () => Result.failure(UserErrors.NotFound({ id: "7" }));

describe.each([
  ["Express 5", express5],
  ["Express 4", jest.requireActual<typeof express5>("express4")],
])("%s", (_, express) => {
  async function serve(routes: (app: Express, results: ExpressResults) => void) {
    const reported: DomainError[] = [];
    const results = expressResults({ onError: (error) => reported.push(error) });
    const app = express();
    routes(app, results);
    return { ...(await listen(createServer(app.use(results.fallback)))), reported };
  }

  test("answers OPTIONS with the methods of a known route, also in a router, and else with a problem", async () => {
    const { send } = await serve((app, { handle }) => {
      app.use((_, response, next) => (response.set("x-earlier", "1"), next()));
      app.put("/user", handle(notFound));
      app.use("/api", express.Router().post("/user", handle(notFound)));
    });
    const method = "OPTIONS";
    expect(await send("/user", { method })).toMatchObject({ status: 200, headers: { allow: "PUT" } });
    expect(await send("/api/user", { method })).toMatchObject({ status: 200, headers: { allow: "POST" } });
    expect(await send("/api/other", { method })).toEqual(
      problem(404, { ...NO_ROUTE, instance: "/api/other" }, { "x-earlier": "1" }),
    );
  });

  test("keeps a mounted router's path in the instance, and lets the router have its own fallback", async () => {
    const plain = expressResults({ format: "plain" });
    const { send } = await serve((app, { handle }) => {
      app.use("/v2", express.Router().get("/users/:id", handle(notFound)));
      app.use("/v1", express.Router().use(plain.fallback));
    });
    expect(await send("/v2/users/7?a=1")).toEqual(problem(404, { ...NOT_FOUND, instance: "/v2/users/7" }));
    expect(await send("/v1/other")).toEqual(json(404, { code: NO_ROUTE.code, message: NO_ROUTE.detail }));
  });

  test("gives a handler its route's parameters, and refuses one that is not properly encoded", async () => {
    const { send, reported } = await serve((app, { handle }) =>
      app.get(
        "/:id",
        handle((request) => Result.success(request.params.id)),
      ),
    );
    expect(await send("/%C3%A9")).toEqual(json(200, "é"));
    expect(await send("/%E0")).toEqual(
      problem(400, { code: "Error.BadRequest", detail: "The URL is not properly encoded", instance: "/%E0" }),
    );
    expect(reported).toEqual([]);
  });

  test("keeps the status that middleware puts on an exception, and hides its message", async () => {
    const thrown = Object.assign(new Error("secret"), { status: 401 });
    const { send, reported } = await serve((app) => app.use((_, __, next) => next(thrown)));
    expect(await send()).toEqual(problem(401, { code: "Error.Unauthorized", detail: "Unauthorized" }));
    expect(reported.map((error) => error.cause)).toEqual([thrown]);
  });

  test("keeps the status that middleware set before it passed an exception on", async () => {
    const { send } = await serve((app) =>
      app.use((_, response, next) => (response.status(403), next(new Error("secret")))),
    );
    expect(await send()).toEqual(problem(403, { code: "Error.Forbidden", detail: "Forbidden" }));
  });

  test("answers next with a success or an AsyncResult by a 500 that says what to do", async () => {
    for (const passed of [Result.success(), notFound().toAsync()]) {
      const { send, reported } = await serve((app) => app.use((_, __, next) => next(passed)));
      expect(await send()).toEqual(BARE_500);
      expect(reported[0]!.description).toMatch(/pass on only a failure/);
    }
  });

  describe("with a json replacer", () => {
    const user = { id: "7", password: "secret" };
    const replacer = (key: string, value: unknown) =>
      key === "password" ? undefined : value instanceof Set ? [...value] : value;
    const answer = async (result: Result<unknown>, options?: ResponseOptions, settings: object = {}) => {
      const { send } = await serve((app, { handle }) => {
        for (const setting of Object.entries({ "json replacer": replacer, ...settings })) app.set(...setting);
        app.get(
          "/",
          handle(() => result, options),
        );
      });
      return send();
    };

    test("hides its fields from a value, from an error's data and from a mapper's body", async () => {
      const failure = Result.failure(
        new DomainError("User.Odd", "Odd", { category: "conflict", data: { user } }),
      );
      expect(await answer(Result.success([user]))).toEqual(json(200, [{ id: "7" }]));
      expect(await answer(Result.success(user), {}, { "json replacer": ["id"] })).toEqual(
        json(200, { id: "7" }),
      );
      expect(await answer(Result.success(user), { format: "envelope" })).not.toHaveProperty(
        "body.result.password",
      );
      expect(await answer(failure)).toHaveProperty("body.data", { user: { id: "7" } });
      expect(await answer(failure, { mappers: [() => ({ body: user })] })).toEqual(json(409, { id: "7" }));
    });

    test("sends what it can write, and still refuses what JSON would lose", async () => {
      expect(await answer(Result.success({ a: new Set([1]), b: {} }))).toEqual(json(200, { a: [1], b: {} }));
      expect(await answer(Result.success({ a: new Map([[1, 2]]) }))).toEqual(BARE_500);
    });

    test("follows json spaces and json escape too", async () => {
      const options = { headers: { "content-type": "text/plain" } };
      const { body } = await answer(Result.success(["<"]), options, {
        "json spaces": 1,
        "json escape": true,
      });
      expect(body).toBe('[\n "\\u003c"\n]');
    });
  });

  test("takes a failure or an error that middleware passes to next", async () => {
    for (const passed of [notFound(), notFound().error]) {
      const { send } = await serve((app) => app.use((_, __, next) => next(passed)));
      expect(await send()).toEqual(problem(404, NOT_FOUND));
    }
  });

  test("keeps the Retry-After of a rate limiter that hands its refusal on", async () => {
    const refuse = Result.failure(UserErrors.EmailExists, 429);
    const { send } = await serve((app, { handle }) =>
      app.get(
        "/",
        rateLimit({ limit: 1, handler: handle(() => refuse) }),
        handle(() => Result.noContent()),
      ),
    );
    expect((await send()).status).toBe(204);
    expect(await send()).toMatchObject({ status: 429, headers: { "retry-after": expect.any(String) } });
  });

  test("does not show the path of a file that sendFile cannot find", async () => {
    const { send } = await serve((app) =>
      app.get("/", (_, response) => response.sendFile(`${__dirname}/missing`)),
    );
    expect(await send()).toEqual(problem(404, { code: "Error.NotFound", detail: "Not Found" }));
  });

  test("answers an exception in a route that is not wrapped", async () => {
    const { send } = await serve((app) => app.get("/", throwing(new Error("secret"))));
    expect(await send()).toEqual(BARE_500);
  });

  test("reports a wrapped handler that gives no Result", async () => {
    const { send, reported } = await serve((app, { handle }) =>
      app.get(
        "/",
        handle(() => ({ id: 1 }) as never),
      ),
    );
    expect(await send()).toEqual(BARE_500);
    expect(reported[0]!.description).toMatch(/^Expected a Result from the handler/);
  });
});

test("a mistake in the set-up throws at once", () => {
  expect(() => expressResults({ format: "xml" as never })).toThrow(/as format/);
  expect(() => expressResults().handle(Result.success() as never)).toThrow(
    /a function that returns a Result/,
  );
  expect(() => expressResults().handle(notFound, { dto: 1 as never })).toThrow(/as dto/);
});
