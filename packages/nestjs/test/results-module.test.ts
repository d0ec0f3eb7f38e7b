import { Controller, Get } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { InterceptorsConsumer } from "@nestjs/core/interceptors/interceptors-consumer.js";
import { Test } from "@nestjs/testing";
import { ResultsModule } from "../src";
import { BARE_500, NOT_FOUND, problem } from "../../adapters/test/conformance/harness";
import { listen } from "../../adapters/test/loopback";
import { moduleOf, notFound, QUIET, serve } from "./app";

const secret = new Error("password=hunter2");

@Controller()
class Routes {
  @Get() user() {
    return notFound();
  }
}

test("forRootAsync makes the options from providers", async () => {
  @Controller()
  class Broken {
    @Get() user() {
      throw secret;
    }
  }
  const log = jest.fn();
  const results = ResultsModule.forRootAsync({
    imports: [moduleOf({ providers: [{ provide: "log", useValue: log }], exports: ["log"] })],
    inject: ["log"],
    useFactory: async (onError: () => void) => ({ onError }),
  });
  const app = await NestFactory.create(moduleOf({ imports: [results], controllers: [Broken] }), QUIET);
  expect(await (await listen((await app.init()).getHttpServer())).send()).toEqual(BARE_500);
  expect(log.mock.calls.map(([error]) => error.cause)).toEqual([secret]);
});

test("it works in each app that a testing module makes", async () => {
  const compiled = await Test.createTestingModule({
    imports: [ResultsModule.forRoot()],
    controllers: [Routes],
  }).compile();
  for (let round = 0; round < 2; round++) {
    const app = await compiled.createNestApplication({ logger: false }).init();
    expect(await (await listen(app.getHttpServer())).send()).toEqual(problem(404, NOT_FOUND));
  }
});

test.each([
  ["a bad option", () => [ResultsModule.forRoot({ format: "xml" as never })], /as format/],
  [
    "a string as handleExceptions",
    () => [ResultsModule.forRoot({ handleExceptions: "no" as never })],
    /a boolean as handleExceptions/,
  ],
  ["options that are no object", () => [ResultsModule.forRoot("plain" as never)], /an object of options/],
  [
    "a second import",
    () => [ResultsModule.forRoot(), ResultsModule.forRoot({ format: "plain" })],
    /imported twice/,
  ],
])("%s stops the app from starting", async (_, imports, message) => {
  await expect(NestFactory.create(moduleOf({ imports: imports() }), QUIET)).rejects.toThrow(message);
});

describe("the app does not start on a Nest that", () => {
  afterEach(() => jest.restoreAllMocks());
  const start = () => serve("Express", { controllers: [Routes] });

  test("calls a handler in another way", async () => {
    await start();
    jest.spyOn(InterceptorsConsumer.prototype, "intercept").mockImplementation((...args) => args[4]());
    await expect(start()).rejects.toThrow(/cannot see what a handler returns/);
  });

  test("reads a guard's answer in another way", async () => {
    await start();
    jest.spyOn(GuardsConsumer.prototype, "tryActivate").mockResolvedValue(true);
    await expect(start()).rejects.toThrow(/cannot reject a request for a guard's failure/);
  });

  test("lacks a method that the module wraps", async () => {
    const { tryActivate } = GuardsConsumer.prototype;
    Reflect.deleteProperty(GuardsConsumer.prototype, "tryActivate");
    try {
      await expect(start()).rejects.toThrow(/GuardsConsumer has no tryActivate/);
    } finally {
      GuardsConsumer.prototype.tryActivate = tryActivate;
    }
  });
});
