import { Controller, Get } from "@nestjs/common";
import { ApplicationConfig, NestFactory } from "@nestjs/core";
import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { MiddlewareModule } from "@nestjs/core/middleware/middleware-module.js";
import { Test } from "@nestjs/testing";
import { ResultsModule } from "../src";
import { BARE_500, NOT_FOUND, problem } from "../../adapters/test/conformance/harness";
import { listen } from "../../adapters/test/loopback";
import { moduleOf, notFound, PLATFORMS, QUIET, serve } from "./app";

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

  test.each(PLATFORMS)("does not call configure, on %s", async (platform) => {
    jest.spyOn(MiddlewareModule.prototype, "loadConfiguration").mockResolvedValue();
    await expect(serve(platform, { controllers: [Routes] })).rejects.toThrow(/without calling configure/);
  });

  test.each(["Guards", "Interceptors", "Filters"] as const)(
    "hands out a copy of its global %s",
    async (name) => {
      jest.spyOn(ApplicationConfig.prototype, `getGlobal${name}`).mockImplementation(() => []);
      await expect(start()).rejects.toThrow(`its global ${name.toLowerCase()} cannot be changed`);
    },
  );

  test("reads a guard's answer in another way", async () => {
    await start();
    jest.spyOn(GuardsConsumer.prototype, "tryActivate").mockResolvedValue(true);
    await expect(start()).rejects.toThrow(/a guard's failure does not reject the request/);
  });

  test("lacks a method that the module wraps", async () => {
    const { pickResult } = GuardsConsumer.prototype;
    Reflect.deleteProperty(GuardsConsumer.prototype, "pickResult");
    try {
      await expect(start()).rejects.toThrow(/GuardsConsumer has no pickResult/);
    } finally {
      GuardsConsumer.prototype.pickResult = pickResult;
    }
  });
});
