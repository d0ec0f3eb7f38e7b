import { Controller, Get, Inject, Injectable, NotFoundException, Scope } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import {
  CommandBus,
  CommandHandler,
  CqrsModule,
  EventBus,
  QueryBus,
  QueryHandler,
  Saga,
  UnhandledExceptionBus,
} from "@nestjs/cqrs";
import { Result } from "@resultant/domain-abstractions";
import { firstValueFrom, map, type Observable } from "rxjs";
import { ResultsModule } from "../../src/nestjs";
import { BARE_500, throwing } from "../conformance/harness";
import { moduleOf, notFound, QUIET, serve } from "./app";

const secret = new Error("password=hunter2");

class Message {
  constructor(readonly run: () => unknown) {}
}
class Run extends Message {}
class ScopedRun extends Message {}
class Ask extends Message {}

class Handler {
  execute({ run }: Message) {
    return run() as Promise<unknown>;
  }
}
@CommandHandler(Run)
class RunHandler extends Handler {}
@CommandHandler(ScopedRun, { scope: Scope.REQUEST })
class ScopedHandler extends Handler {}
@QueryHandler(Ask)
class AskHandler extends Handler {}

@Injectable()
class Sagas {
  @Saga() fail = (events: Observable<unknown>) => events.pipe(map(() => new Run(throwing(secret))));
}

const cqrs = [CommandBus, QueryBus];
const providers = [RunHandler, ScopedHandler, AskHandler, Sagas];

const start = (imports = [CqrsModule.forRoot(), ResultsModule.forRoot({ cqrs })]) =>
  NestFactory.createApplicationContext(moduleOf({ imports, providers }), QUIET);

describe.each([
  ["a command", CommandBus, Run],
  ["a request-scoped command", CommandBus, ScopedRun],
  ["a query", QueryBus, Ask],
])("the handler of %s", (_, bus, type) => {
  const execute = async (run: () => unknown) => (await start()).get<CommandBus>(bus).execute(new type(run));

  test("gives what it returns", async () => {
    for (const returned of [Result.success(1), notFound(), "plain"])
      expect(await execute(() => returned)).toBe(returned);
  });

  test("gives a failure with the cause when it throws or rejects", async () => {
    for (const run of [throwing(secret), () => Promise.reject(secret)])
      expect((await execute(run)).error).toMatchObject({ code: "Error.Exception", cause: secret });
  });

  test("gives the failure that it throws", async () => {
    expect(await execute(() => notFound().throwIfFailure())).toEqual(notFound());
  });

  test("gives a failure with the status of an HttpException", async () => {
    const { error, status } = await execute(throwing(new NotFoundException("No such user")));
    expect([status.code, error.code, error.description]).toEqual([404, "Error.NotFound", "No such user"]);
  });
});

test("a handler's exception is one bare 500, reported once", async () => {
  @Controller()
  class Routes {
    constructor(@Inject(CommandBus) private readonly commands: CommandBus) {}
    @Get() run() {
      return this.commands.execute(new Run(throwing(secret)));
    }
  }
  const imports = [CqrsModule.forRoot()];
  const { send, reported } = await serve("Express", {
    imports,
    providers,
    controllers: [Routes],
    options: { cqrs },
  });
  expect(await send()).toEqual(BARE_500);
  expect(reported.map((error) => error.cause)).toEqual([secret]);
});

test("a message with no handler still rejects", async () => {
  const app = await start();
  await expect(app.get(CommandBus).execute(new Message(() => 1))).rejects.toThrow(/No handler found/);
  await expect(app.get(QueryBus).execute(new Message(() => 1))).rejects.toThrow(/No handler found/);
});

test("the exception of a saga's command still reaches UnhandledExceptionBus", async () => {
  const app = await start();
  const unhandled = firstValueFrom(app.get(UnhandledExceptionBus));
  app.get(EventBus).publish({});
  expect((await unhandled).exception).toBe(secret);
});

test("without the option, a bus throws as before", async () => {
  const app = await start([CqrsModule.forRoot(), ResultsModule.forRoot()]);
  await expect(app.get(QueryBus).execute(new Ask(throwing(secret)))).rejects.toBe(secret);
});

test.each([
  [cqrs, /No module provides CommandBus. Import CqrsModule/],
  [true, /\[CommandBus, QueryBus\] as cqrs/],
  [[EventBus], /CommandBus or QueryBus in cqrs/],
])("a mistake in the set-up stops the app from starting (%#)", async (given, message) => {
  await expect(start([ResultsModule.forRoot({ cqrs: given as never })])).rejects.toThrow(message);
});
