import { Controller, type MiddlewareConsumer, Module } from "@nestjs/common";
import { type AbstractHttpAdapter, NestFactory } from "@nestjs/core";
import type { Implementation, ServerOptions } from "@resultant/endpoints";
import { Implement, ResultsModule } from "../../../nestjs/src";

/** In Nest, middleware that gives a success must call `next` too. */
const passingOn =
  (middleware: () => { isSuccess: boolean }) => (_: unknown, __: unknown, next: () => void) => {
    const result = middleware();
    return result.isSuccess ? next() : result;
  };

/** A Nest app under `/api`, with one controller whose methods are the handlers of `endpoints`. */
export async function createNestApp(
  adapter: AbstractHttpAdapter,
  endpoints: Implementation<never>[],
  options?: ServerOptions,
) {
  @Controller()
  class Endpoints {}
  for (const [index, { definition, handler, options: own }] of endpoints.entries()) {
    const descriptor = { value: (input: never) => handler(input) };
    Object.defineProperty(Endpoints.prototype, `endpoint${index}`, descriptor);
    Implement({ definition }, { ...own, middleware: undefined } as object)(
      Endpoints.prototype,
      `endpoint${index}`,
      descriptor as never,
    );
  }
  @Module({ imports: [ResultsModule.forRoot(options)], controllers: [Endpoints] })
  class App {
    configure(consumer: MiddlewareConsumer) {
      for (const { definition, options: own } of endpoints)
        if (own.middleware) consumer.apply(...own.middleware.map(passingOn)).forRoutes(definition.path);
    }
  }
  const app = await NestFactory.create(App, adapter, { logger: false, abortOnError: false });
  await app.setGlobalPrefix("api").listen(0, "127.0.0.1");
  return app;
}
