// Runs the Sentry and OpenTelemetry set-ups of docs/logging.md with the real libraries. Nothing leaves the process.

import channels from "node:diagnostics_channel";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createRequire } from "node:module";
import path from "node:path";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { defineErrors, Result } from "resultant";
import { expressResults } from "resultant/express";
import { fastifyResults } from "resultant/fastify";
import { honoResults } from "resultant/hono";
import { toResponse } from "resultant/http";
import { loadRecipe, requireWith } from "../load-recipe";
import { installTools } from "../package/tools";

const load = createRequire(path.join(installTools("monitoring"), "..", "package.json"));

const Errors = defineErrors("App", {
  SignedOut: { category: "unauthorized", description: "Sign in first" },
  NotSaved: { category: "internal", description: "Not saved" },
  StoreDown: { category: "unavailable", description: "The store is down" },
});
const signedOut = Result.failure(Errors.SignedOut);

describe("Sentry", () => {
  // Sentry never unsubscribes from Fastify's channels, and would stay in the apps of every later test file.
  const subscribe = jest.spyOn(channels, "subscribe");
  afterAll(() => {
    for (const [name, listener] of subscribe.mock.calls) channels.unsubscribe(name, listener);
    subscribe.mockRestore();
  });

  const Sentry = load("@sentry/node");
  type Event = { tags: object; exception: { values: { value: string }[] } };
  const events: Event[] = [];
  let droppedCount = 0;

  const init = ({ beforeSend }) =>
    Sentry.init({
      // This transport is all that Sentry has, so it opens no connection.
      dsn: "http://key@sentry.invalid/1",
      transport: () => ({
        async send([, items]: [unknown, [{ type: string }, Event][]]) {
          for (const [{ type }, event] of items) if (type === "event") events.push(event);
          return {};
        },
        flush: async () => true,
      }),
      defaultIntegrations: [Sentry.linkedErrorsIntegration(), Sentry.fastifyIntegration()],
      skipOpenTelemetrySetup: true,
      registerEsmLoaderHooks: false,
      sendClientReports: false,
      beforeSend: (...args: unknown[]) => beforeSend(...args) ?? (droppedCount++, null),
    });
  const { options } = loadRecipe("logging.md", "with-sentry.ts", { Sentry: { ...Sentry, init } });

  beforeEach(() => void (events.length = droppedCount = 0));
  afterAll(() => Sentry.close());

  /** Serves one request on Fastify, with `step` as a hook or as the handler. */
  async function sendToFastify(place: "hook" | "handler", step: () => unknown, handleExceptions = true) {
    const app = Fastify();
    await app.register(fastifyResults, { ...options, handleExceptions });
    Sentry.setupFastifyErrorHandler(app);
    if (place === "hook") app.addHook("preHandler", async () => step());
    const response = await app.get("/", async () => (place === "hook" ? "Let in" : step())).inject("/");
    await Sentry.flush();
    return response;
  }

  test.each([
    ["returns a failure", () => Result.failure(Errors.SignedOut.withCause("expired"))],
    ["throws a failure", () => signedOut.throwIfFailure()],
  ])("gets no event for a 401 from a Fastify hook that %s", async (_, step) => {
    expect((await sendToFastify("hook", step)).statusCode).toBe(401);
    expect([events, droppedCount]).toEqual([[], 1]);
  });

  test.each([
    ["a hook returns", "hook", () => signedOut],
    ["a hook throws", "hook", () => signedOut.throwIfFailure()],
    ["a handler throws", "handler", () => signedOut.throwIfFailure()],
  ] as const)("with handleExceptions off, has nothing to drop for a 401 that %s", async (_, place, step) => {
    expect((await sendToFastify(place, step, false)).statusCode).toBe(401);
    expect([events, droppedCount]).toEqual([[], 0]);
  });

  test("gets no event for an exception whose own status is 401", async () => {
    const step = () => Promise.reject(Object.assign(new Error("No token"), { statusCode: 401 }));
    expect([(await sendToFastify("hook", step)).statusCode, events]).toEqual([401, []]);
  });

  test("gets no event for a 401 from Express middleware", async () => {
    const app = express().use(() => signedOut.throwIfFailure());
    Sentry.setupExpressErrorHandler(app, { shouldHandleError: () => true });
    const server = app.use(expressResults(options).fallback).listen(0, "127.0.0.1");
    await once(server, "listening");
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    server.close().closeAllConnections();
    await Sentry.flush();
    expect([response.status, events, droppedCount]).toEqual([401, [], 1]);
  });

  test("gets no event for a 401 from Hono middleware", async () => {
    const app = new Hono().onError(honoResults(options).onError);
    Sentry.setupHonoErrorHandler(app, { shouldHandleError: () => true });
    const response = await app.use(async () => void signedOut.throwIfFailure()).request("/");
    await Sentry.flush();
    expect([response.status, events, droppedCount]).toEqual([401, [], 1]);
  });

  test.each(["hook", "handler"] as const)(
    "gets one event for an exception in a Fastify %s",
    async (place) => {
      await sendToFastify(place, () => Promise.reject(new Error("A bug")));
      expect(events).toMatchObject([{ tags: { code: "Error.Exception" } }]);
    },
  );

  test("gets one event for a returned 500, with the request id and the whole chain", async () => {
    const error = Errors.NotSaved.withCause(Errors.StoreDown.withCause(new Error("The root cause")));
    const { requestId } = (await sendToFastify("handler", () => Result.failure(error))).json();
    expect(events).toMatchObject([{ tags: { code: "App.NotSaved", requestId } }]);
    const messages = events[0]!.exception.values.map(({ value }) => value);
    expect(messages).toEqual(["The root cause", "The store is down", "Not saved"]);
  });

  test("still gets an event that the app captures itself", async () => {
    Sentry.captureException(new Error("In a job"));
    await Sentry.flush();
    expect(events).toHaveLength(1);
  });
});

test("the OpenTelemetry counter counts failures by code and status", async () => {
  const api = load("@opentelemetry/api");
  const { MeterProvider, MetricReader } = load("@opentelemetry/sdk-metrics");
  const reader = new (class extends MetricReader {})();
  api.metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));
  const require = requireWith({ "@opentelemetry/api": api });
  const { options } = loadRecipe("logging.md", "with-metrics.ts", { require });

  for (const result of [signedOut, signedOut, Result.success(), Result.failure(Errors.StoreDown)])
    toResponse(result, { ...options, onError: () => undefined });

  const { resourceMetrics } = await reader.collect();
  api.metrics.disable();
  expect(resourceMetrics.scopeMetrics[0].metrics[0].dataPoints).toMatchObject([
    { value: 2, attributes: { "error.type": "App.SignedOut", "http.response.status_code": 401 } },
    { value: 1, attributes: { "error.type": "App.StoreDown", "http.response.status_code": 503 } },
  ]);
});
