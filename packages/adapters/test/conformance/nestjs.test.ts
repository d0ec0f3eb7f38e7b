import type { ServerResponse } from "node:http";
import { Body, Controller, Get, Module, Post, Res, UseInterceptors } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ExpressAdapter, type NestExpressApplication } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import type { HttpOptions } from "@resultant/http";
import type { Response } from "express";
import type { FastifyReply } from "fastify";
import { DisconnectSignal, ResultOptions, ResultsModule } from "../../../nestjs/src";
import { BODY_LIMIT, type Driver, type Route } from "./driver";
import { conformance } from "./suite";

const setter = (response: Response | FastifyReply) => (name: string, value: string) => {
  if ("raw" in response) response.header(name, value);
  else if (name === "set-cookie") response.append(name, value);
  else response.setHeader(name, value);
};

function appModule(options: HttpOptions, { method, path, handle, options: perCall }: Route) {
  @Controller()
  class Routes {
    @(method === "GET" ? Get(path) : Post(path))
    @ResultOptions<unknown>((perCall ?? {}) as object)
    // An interceptor of the app's own must change nothing.
    @UseInterceptors({ intercept: (_, next) => next.handle() })
    route(
      @Body() body: unknown,
      @DisconnectSignal() signal: AbortSignal,
      @Res({ passthrough: true }) response: Response | FastifyReply,
    ) {
      return handle({
        body: () => body,
        signal: () => signal,
        setHeader: setter(response),
        own: () => ({ own: true }),
        raw: ("raw" in response ? response.raw : response) as ServerResponse,
      });
    }
  }

  @Module({ imports: [ResultsModule.forRoot(options)], controllers: [Routes] })
  class App {}
  return App;
}

const onExpress: Driver = {
  writesDirectly: true,
  async create(options, route) {
    const app = await NestFactory.create<NestExpressApplication>(
      appModule(options, route),
      new ExpressAdapter(),
      {
        logger: false,
        abortOnError: false,
      },
    );
    app.use((_: unknown, response: Response, next: () => void) => {
      route.before?.({ setHeader: setter(response) });
      next();
    });
    app.useBodyParser("json", { limit: BODY_LIMIT });
    return (await app.init()).getHttpServer();
  },
};

const onFastify: Driver = {
  writesDirectly: true,
  async create(options, route) {
    const adapter = new FastifyAdapter({ bodyLimit: BODY_LIMIT });
    const fastify = adapter.getInstance();
    fastify.addHook("onRequest", (_, reply, next) => {
      route.before?.({ setHeader: setter(reply as never) });
      next();
    });
    const app = await NestFactory.create(appModule(options, route), adapter, {
      logger: false,
      abortOnError: false,
    });
    await app.init();
    await fastify.ready();
    return fastify.server;
  },
};

conformance("NestJS on Express", onExpress);
conformance("NestJS on Fastify", onFastify);
