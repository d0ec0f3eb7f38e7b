// What Results do with `handleExceptions: false`. The differential tests check that everything else is unchanged.

import auth from "@fastify/auth";
import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint } from "@resultant/endpoints";
import { DomainError } from "@resultant/errors";
import Fastify, { type FastifyInstance, type RouteShorthandOptions } from "fastify";
import { fastifyResults, type FastifyResultsOptions } from "../src/fastify";
import { turns } from "./loopback";

const forbidden = Result.forbidden("Members only");
const FORBIDDEN = [403, "application/problem+json", expect.stringContaining("Members only")];
const FROM_APP = [500, "text/plain; charset=utf-8", "The app's handler"];

const setOwnErrorHandler = (app: FastifyInstance) =>
  app.setErrorHandler((_error, _request, reply) => reply.code(500).send("The app's handler"));

async function createApp(options?: FastifyResultsOptions) {
  // With this setting, Fastify throws if a scope gets a second error handler.
  const app = Fastify({ allowErrorHandlerOverride: false });
  const reported: DomainError[] = [];
  const onError = (error: DomainError) => reported.push(error);
  await app.register(fastifyResults, { handleExceptions: false, onError, ...options });
  setOwnErrorHandler(app);
  return { app, reported };
}

async function send(app: FastifyInstance, url = "/", method: "GET" | "POST" = "GET") {
  const { statusCode, headers, body } = await app.inject({
    url,
    method,
    ...(method === "POST" && { body: {} }),
  });
  return [statusCode, headers["content-type"], body];
}

test.each<[string, RouteShorthandOptions, (...args: never[]) => unknown]>([
  ["a handler returns", {}, () => forbidden],
  ["a handler throws", {}, () => forbidden.throwIfFailure()],
  ["an async handler throws", {}, async () => forbidden.throwIfFailure()],
  [
    "a validator returns",
    { schema: { body: {} }, validatorCompiler: () => () => forbidden as never },
    () => "open",
  ],
  ["a preSerialization hook returns", { preSerialization: async () => forbidden }, () => ({ open: true })],
  [
    "a route with its own error handler throws",
    { errorHandler: () => "own" },
    () => forbidden.throwIfFailure(),
  ],
])("a failure that %s gets its problem", async (_, options, handler) => {
  const { app, reported } = await createApp();
  expect(await send(app.post("/", options, handler as never), "/", "POST")).toEqual(FORBIDDEN);
  expect(reported).toEqual([]);
});

test("a failure that a body parser throws gets its problem", async () => {
  const { app } = await createApp();
  app.addContentTypeParser("application/json", async () => forbidden.throwIfFailure());
  expect(
    await send(
      app.post("/", () => "open"),
      "/",
      "POST",
    ),
  ).toEqual(FORBIDDEN);
});

describe.each(["onRequest", "preParsing", "preValidation", "preHandler"])(
  "the failure of a %s hook",
  (name) => {
    test.each<[string, (...args: never[]) => unknown]>([
      ["returned", () => forbidden],
      ["resolved", async () => forbidden],
      ["thrown", () => forbidden.throwIfFailure()],
      ["rejected", async () => forbidden.throwIfFailure()],
      ["passed to done", (...args: ((error: unknown) => void)[]) => args.at(-1)!(forbidden)],
    ])("stops any request when it is %s, even while an onSend hook is slow", async (_, hook) => {
      const handler = jest.fn(() => "open");
      const app = setOwnErrorHandler(Fastify()).get("/earlier", handler);
      await app.register(fastifyResults, { handleExceptions: false });
      app.addHook(name as "onRequest", hook as never).addHook("onSend", () => turns(2));
      app.get("/later", handler);
      for (const url of ["/earlier", "/later", "/unknown"]) expect(await send(app, url)).toEqual(FORBIDDEN);
      await turns(2);
      expect(handler).not.toHaveBeenCalled();
    });
  },
);

test("a failed @fastify/auth check leaves the next check its turn, and the last failure is sent", async () => {
  const { app } = await createApp();
  await app.register(auth);
  const [fails, passes] = [async () => forbidden, async () => Result.success()];
  app.get("/either", { preHandler: app.auth([fails, passes] as never) }, () => "open");
  app.get("/neither", { preHandler: app.auth([fails, fails] as never) }, () => "open");
  expect(await send(app, "/either")).toEqual([200, expect.any(String), "open"]);
  expect(await send(app, "/neither")).toEqual(FORBIDDEN);
});

test("a success that is passed to done is a 500 that says what to do", async () => {
  const { app, reported } = await createApp();
  app.get("/", { onRequest: (_request, _reply, done) => done(Result.success() as never) }, () => "open");
  expect(await send(app)).toEqual([500, "application/problem+json", expect.any(String)]);
  expect(reported[0]!.description).toMatch(/pass on only a failure/);
});

test("a returned 500 is hidden and goes to onError, but an exception goes only to the app", async () => {
  const hidden = DomainError.fromException(new Error("secret"));
  const endpoints = [
    defineEndpoint({ method: "GET", path: "/endpoint", errors: [] }).implement(() => Result.success(1)),
  ];
  const { app, reported } = await createApp({ endpoints });
  app.get("/returned", () => Result.failure(hidden)).get("/thrown", () => Promise.reject(new Error()));
  expect(await send(app, "/endpoint")).toEqual([200, "application/json", "1"]);
  expect(await send(app, "/returned")).toEqual([
    500,
    "application/problem+json",
    expect.not.stringContaining("secret"),
  ]);
  expect(await send(app, "/thrown")).toEqual(FROM_APP);
  expect(reported).toEqual([hidden]);
});

test("an inner scope can register the plugin again to have its exceptions handled", async () => {
  const { app } = await createApp();
  app.register(
    async (inner) => {
      await inner.register(fastifyResults, { onError: () => undefined });
      inner.get("/inner", () => Promise.reject(new Error()));
    },
    { prefix: "/v2" },
  );
  app.get("/outer", () => Promise.reject(new Error()));
  expect(await send(app, "/v2/inner")).toEqual([500, "application/problem+json", expect.any(String)]);
  expect(await send(app, "/outer")).toEqual(FROM_APP);
});

test("the option must be a boolean", async () => {
  await expect(createApp({ handleExceptions: "false" as never })).rejects.toThrow(/as handleExceptions/);
});
