// Runs the logger set-ups of docs/logging.md with the real loggers. Only the place that they write to is changed.

import { Writable } from "node:stream";
import { format } from "node:util";
import { ConsoleLogger, Controller, Get, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import Fastify from "fastify";
import { pino, stdSerializers } from "pino";
import { captureOrigins, defineErrors, DomainError, Result, ValidationResult } from "resultant";
import { createDispatcher, logError, logging } from "resultant/cqrs";
import { toResponse } from "resultant/http";
import { transports } from "winston";
import { loadRecipe, requireWith } from "./load-recipe";

const Errors = defineErrors("Order", {
  NotSaved: { category: "internal", description: "The hidden description" },
  StoreDown: { category: "unavailable", description: "The store is down" },
  Duplicate: { category: "conflict", description: "It exists" },
  NotFound: { category: "notFound", description: "No such order" },
});

function connectToStore() {
  return new Error("the root cause");
}
const chain = Errors.NotSaved.withCause(Errors.StoreDown.withCause(connectToStore()));

type Handler = () => Result<unknown>;

let log = "";
const stream = new Writable({ write: (chunk, _, done) => ((log += chunk), done()) });

beforeEach(() => void (log = ""));
afterEach(() => {
  captureOrigins(false);
  jest.restoreAllMocks();
});

async function respond(handle: Handler, options: object): Promise<unknown> {
  return toResponse(handle(), { ...options, request: new Request("http://localhost/orders") }).json();
}

/** Each serves one request, and returns the response's body. */
const SET_UPS: Record<string, (handle: Handler) => Promise<unknown>> = {
  "the default onError"(handle) {
    jest.spyOn(console, "error").mockImplementation((...parts) => stream.write(format(...parts)));
    return respond(handle, { requestId: true });
  },
  pino(handle) {
    const require = requireWith({ pino: { stdSerializers, pino: (options) => pino(options, stream) } });
    return respond(handle, loadRecipe("logging.md", "with-pino.ts", { require }).options);
  },
  winston(handle) {
    const { logger, options } = loadRecipe("logging.md", "with-winston.ts");
    logger.clear().add(new transports.Stream({ stream }));
    return respond(handle, options);
  },
  async Fastify(handle) {
    const fastify = (options) =>
      Fastify({ ...options, logger: { ...options.logger, level: "warn", stream } });
    const { app } = loadRecipe("logging.md", "with-fastify.ts", { require: requireWith({ fastify }) });
    return (await app.get("/", handle).inject("/")).json();
  },
  async NestJS(handle) {
    @Controller()
    class Routes {
      @Get() route() {
        return handle();
      }
    }
    @Module({ imports: [loadRecipe("logging.md", "with-nest.ts").AppModule], controllers: [Routes] })
    class App {}
    const logger = new ConsoleLogger({ logLevels: ["error", "warn"] });
    const app = await NestFactory.create<NestFastifyApplication>(App, new FastifyAdapter(), { logger });
    await app.init();
    for (const output of [process.stdout, process.stderr])
      jest.spyOn(output, "write").mockImplementation((text) => stream.write(text));
    const response = await app.inject("/");
    await app.close();
    return response.json();
  },
};

describe.each(Object.entries(SET_UPS))("%s", (_, send) => {
  test.each([
    ["a chain of errors", Result.failure(chain)],
    ["a chain in a validation list", ValidationResult.withErrors([Errors.Duplicate, chain])],
    ["a long chain", Result.failure(Errors.Duplicate.withCause(DomainError.fromException(chain)), 500)],
  ])("logs the request id and every cause of %s, and sends none of them", async (_, failure) => {
    const body = (await send(() => failure)) as { requestId: string };
    expect(body.requestId).toMatch(/^([\da-f-]{36}|req-1)$/);
    for (const text of ["The hidden description", "Order.StoreDown", "the root cause", "at connectToStore"]) {
      expect(log).toContain(text);
      expect(JSON.stringify(body)).not.toContain(text);
    }
    expect(log).toContain(body.requestId);
  });

  test("logs a 4xx that has a cause as one line, and an ordinary 4xx not at all", async () => {
    await send(() => Result.failure(Errors.NotFound));
    expect(log).toBe("");
    await send(() => Result.failure(Errors.Duplicate.withCause(connectToStore())));
    expect(log.trim().split("\n")).toEqual([expect.stringContaining("Order.Duplicate")]);
  });

  test("logs the place that returned a constant, after captureOrigins(true)", async () => {
    captureOrigins(true);
    let line;
    await send(() => {
      const failure = Result.failure(Errors.NotSaved);
      line = failure.error.origin!.line;
      return failure;
    });
    expect(log).toMatch(new RegExp(`logging\\.test\\.ts(:|',\\s+line: )${line}\\b`));
  });
});

test("logging and logError log the place that returned a constant, after captureOrigins(true)", async () => {
  captureOrigins(true);
  const logger = pino(stream);
  const handlers = { save: { handle: () => Result.failure(Errors.NotSaved) } };
  const { error } = await createDispatcher({ handlers, behaviors: [logging(logger)] }).send("save");
  logError(logger, error);
  const origin = { file: __filename, line: error.origin!.line };
  const lines = log.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([{ origin }, { origin }]);
});
