// Prints the status of each span that OpenTelemetry's Nest instrumentation creates. Its argument is the compiled recipe.

import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { NestInstrumentation } from "@opentelemetry/instrumentation-nestjs-core";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";

const exporter = new InMemorySpanExporter();
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
trace.setGlobalTracerProvider(
  new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
);
new NestInstrumentation().enable();

async function main() {
  // The instrumentation must be enabled before Nest is loaded.
  const { Controller, Get, Module, UseInterceptors } = await import("@nestjs/common");
  const { NestFactory } = await import("@nestjs/core");
  const { DomainError, Result } = await import("resultant");
  const { results } = await import(process.argv[2]!);
  const down = Result.failure(DomainError.unavailable("Db.Down", "Down"));

  @Controller()
  class Routes {
    @Get("down") down() {
      return down;
    }
    @Get("intercepted") @UseInterceptors({ intercept: (_, next) => next.handle() }) async intercepted() {
      return down;
    }
    @Get("missing") missing() {
      return Result.failure(DomainError.notFound("User.NotFound", "Missing"));
    }
  }
  @Module({ imports: [results], controllers: [Routes] })
  class App {}

  const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
  await app.listen(0, "127.0.0.1");
  for (const path of ["down", "intercepted", "missing"])
    await (await fetch(`${await app.getUrl()}/${path}`)).text();
  await app.close();
  console.log(
    JSON.stringify(Object.fromEntries(exporter.getFinishedSpans().map(({ name, status }) => [name, status]))),
  );
}

void main();
