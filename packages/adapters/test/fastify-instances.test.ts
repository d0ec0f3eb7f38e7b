import { channel } from "node:diagnostics_channel";
import auth from "@fastify/auth";
import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint } from "@resultant/endpoints";
import { DomainError } from "@resultant/errors";
import Fastify, { type FastifyInstance, type RouteOptions } from "fastify";
import { fastifyResults } from "../src/fastify";
import { enableResultsInHooks } from "../src/fastify/patch-instance";

const refuse = async () => Result.unauthorized("Sign in first");
const endpoints = (...middleware: unknown[]) => [
  defineEndpoint({ method: "GET", path: "/", errors: [] }).implement(() => Result.success("guarded"), {
    middleware: middleware as never,
  }),
];

async function ask(app: FastifyInstance) {
  const { statusCode, body } = await app.inject("/");
  return [statusCode, body];
}
const REFUSED = [401, expect.stringContaining("Sign in first")];

afterEach(() => jest.restoreAllMocks());

describe("what an app adds before the plugin has loaded refuses with its failure:", () => {
  test("a check of @fastify/auth", async () => {
    const app = Fastify();
    await app.register(auth);
    await app.register(fastifyResults, { endpoints: endpoints(app.auth([refuse])) });
    expect(await ask(app)).toEqual(REFUSED);
  });

  test("a hook, also when the plugin is in an inner scope", async () => {
    const app = Fastify().addHook("onRequest", refuse);
    app.register(async (inner) => void (await inner.register(fastifyResults, { endpoints: endpoints() })));
    expect(await ask(app)).toEqual(REFUSED);
  });

  test("the hook of a route", async () => {
    const app = Fastify();
    app.register(fastifyResults);
    app.get("/", { preHandler: refuse }, async () => "guarded");
    expect(await ask(app)).toEqual(REFUSED);
  });
});

test("an earlier preSerialization hook can make a success of a payload", async () => {
  const app = Fastify().addHook("preSerialization", async () => Result.created({ shown: true }));
  await app.register(fastifyResults);
  app.get("/", async () => ({ secret: true }));
  expect(await ask(app)).toEqual([201, '{"shown":true}']);
});

describe("in an app without the plugin", () => {
  let warn: jest.SpyInstance;
  beforeEach(() => void (warn = jest.spyOn(console, "warn").mockImplementation(() => undefined)));

  test("the error handler gets a hook's failure itself, and one warning says to register the plugin", async () => {
    const failure = await refuse();
    const received: unknown[] = [];
    const app = Fastify().addHook("onRequest", async () => failure);
    app.setErrorHandler((thrown, _request, reply) => {
      received.push(thrown);
      return reply.code(401).send("Sign in first");
    });
    app.get("/", async () => "guarded");
    expect([await ask(app), await ask(app)]).toEqual([REFUSED, REFUSED]);
    expect(received[0]).toBe(failure);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("app.register(fastifyResults)")]]);
  });

  test("a hook's failure refuses, and what it hides stays hidden", async () => {
    const hidden = Result.failure(DomainError.fromException(new Error("secret")));
    const app = Fastify().addHook("onRequest", async () => hidden);
    const [status, body] = await ask(app.get("/", async () => "guarded"));
    expect(status).toBe(500);
    expect(body).not.toMatch(/secret|guarded/);
  });

  test("a success means nothing, and onRoute sees the route's own hook", async () => {
    const app = Fastify();
    await app.register(auth);
    const seen: unknown[] = [];
    const onRequest = async () => Result.success(false);
    app.addHook("onRoute", (route) => void seen.push(route.onRequest));
    app.get("/", { onRequest, preHandler: app.auth([onRequest]) }, async () => "open");
    expect(await ask(app)).toEqual([200, "open"]);
    expect(seen).toEqual([onRequest, onRequest]);
    expect(warn).not.toHaveBeenCalled();
  });

  test("the options of a route hold the app's own hooks once the app is ready, and a failure still rejects", async () => {
    const app = Fastify();
    const routes: RouteOptions[] = [];
    app.addHook("onRoute", (route) => void routes.push(route));
    const onRequest = async () => undefined;
    app.get("/", { onRequest, preHandler: [onRequest, refuse] }, async () => "guarded");
    expect(await ask(app)).toEqual([expect.any(Number), expect.not.stringContaining("guarded")]);
    expect(routes).toHaveLength(2);
    for (const route of routes)
      expect([route.onRequest, route.preHandler]).toEqual([onRequest, [onRequest, refuse]]);
  });

  test("a failure in a nested array rejects the request", async () => {
    const app = Fastify().addHook("onRequest", async () => [1, [[await refuse()]]]);
    expect((await ask(app.get("/", async () => "guarded")))[1]).not.toContain("guarded");
  });
});

test.each(["with", "without"])("%s the plugin, a hook may return a deep or circular array", async (mode) => {
  const app = Fastify();
  if (mode === "with") await app.register(fastifyResults);
  const circular: unknown[] = [];
  circular.push(circular);
  app.post("/", { preHandler: [async ({ body }) => body, async () => circular] }, async () => "open");
  const body = "[".repeat(100_000) + "]".repeat(100_000);
  const response = await app.inject({
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
    url: "/",
  });
  expect([response.statusCode, response.body]).toEqual([200, "open"]);
});

test("on Fastify 4, the warning names the version and not the order of imports", () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => undefined);
  // Fastify 4 is not installed here. It announces its instances on the same channel.
  const app = {
    version: "4.28.1",
    addHook: () => app,
    hasDecorator: () => false,
  } as unknown as FastifyInstance;
  channel("fastify.initialization").publish({ fastify: app });
  enableResultsInHooks(app);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Fastify 4\.28\.1.*before NestFactory\.create/)]]);
  expect(warn.mock.calls[0]![0]).not.toMatch(/import/i);
});

test("an app that was made before the library was loaded is warned of, and its later hooks refuse", async () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => undefined);
  const made = channel("fastify.initialization");
  const subscriber = made[Symbol.for("resultant.fastify.subscriber")];
  made.unsubscribe(subscriber);
  const app = Fastify();
  made.subscribe(subscriber);
  await app.register(fastifyResults, { endpoints: endpoints() });
  expect(await ask(app.addHook("onRequest", refuse))).toEqual(REFUSED);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("created before resultant was loaded")]]);
});

test("a second copy of the library serves the apps of the first", async () => {
  const warn = jest.spyOn(console, "warn");
  await jest.isolateModulesAsync(async () => void (await import("../src/fastify")));
  const app = Fastify().addHook("onRequest", refuse);
  await app.register(fastifyResults, { endpoints: endpoints() });
  expect(await ask(app)).toEqual(REFUSED);
  expect(warn).not.toHaveBeenCalled();
});
