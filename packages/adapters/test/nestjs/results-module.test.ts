import type { AddressInfo, Server } from "node:net";
import { Controller, Get, Injectable } from "@nestjs/common";
import { ExternalContextCreator, NestFactory } from "@nestjs/core";
import { ClientProxyFactory, MessagePattern, RpcException, Transport } from "@nestjs/microservices";
import { Test } from "@nestjs/testing";
import { Result } from "@resultant/domain-abstractions";
import { lastValueFrom } from "rxjs";
import { ResultsModule } from "../../src/nestjs";
import { BARE_500, NOT_FOUND, problem } from "../conformance/harness";
import { listen } from "../loopback";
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
  ["options that are no object", () => [ResultsModule.forRoot("plain" as never)], /an object of options/],
  [
    "a second import",
    () => [ResultsModule.forRoot(), ResultsModule.forRoot({ format: "plain" })],
    /imported twice/,
  ],
])("%s stops the app from starting", async (_, imports, message) => {
  await expect(NestFactory.create(moduleOf({ imports: imports() }), QUIET)).rejects.toThrow(message);
});

test("the microservice of a hybrid app is left alone", async () => {
  @Controller()
  class Messages {
    @MessagePattern("result") result() {
      return Result.success(1);
    }
    @MessagePattern("refuse") refuse() {
      throw new RpcException("Refused");
    }
  }
  const { app, send, reported } = await serve("Express", { controllers: [Messages, Routes] });
  const host = "127.0.0.1";
  const service = app.connectMicroservice(
    { transport: Transport.TCP, options: { host, port: 0 } },
    { inheritAppConfig: true },
  );
  await service.listen();
  const { port } = service.unwrap<Server>().address() as AddressInfo;
  const client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  try {
    expect(await lastValueFrom(client.send("result", {}))).toEqual(Result.success(1).toJSON());
    await expect(lastValueFrom(client.send("refuse", {}))).rejects.toEqual({
      status: "error",
      message: "Refused",
    });
    expect(await send()).toEqual(problem(404, NOT_FOUND));
    expect(reported).toEqual([]);
  } finally {
    await client.close();
    await service.close();
  }
});

test("an external context, which is how GraphQL calls a resolver, is left alone", async () => {
  const failure = notFound();
  @Injectable()
  class Resolver {
    result() {
      return failure;
    }
    broken() {
      throw secret;
    }
  }
  const { app, reported } = await serve("Express", { providers: [Resolver] });
  const resolver = app.get(Resolver);
  const resolve = (name: keyof Resolver) =>
    app
      .get(ExternalContextCreator)
      .create(
        resolver,
        resolver[name],
        name,
        undefined,
        undefined,
        undefined,
        undefined,
        undefined,
        "graphql",
      )();
  expect(await resolve("result")).toBe(failure);
  await expect(resolve("broken")).rejects.toBe(secret);
  expect(reported).toEqual([]);
});
