import {
  Controller,
  Get,
  Inject,
  Injectable,
  NotFoundException,
  Query,
  Scope,
  UseGuards,
} from "@nestjs/common";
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
import { ResultsModule } from "../src";
import { BARE_500, problem, throwing } from "../../adapters/test/conformance/harness";
import { turns } from "../../adapters/test/loopback";
import { moduleOf, notFound, PLATFORMS, QUIET, serve } from "./app";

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
  @Saga() fail = (events: Observable<Partial<Message>>) =>
    events.pipe(map(({ run = throwing(secret) }) => new Run(run)));
}

const cqrs = [CommandBus, QueryBus];
const providers = [RunHandler, ScopedHandler, AskHandler, Sagas];

const start = (imports = [CqrsModule.forRoot(), ResultsModule.forRoot({ cqrs, onError: () => undefined })]) =>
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

describe.each(PLATFORMS)("on %s", (platform) => {
  /** `use` gets the promise of a command whose handler throws. */
  function serving(thrown: unknown, use: (executed: Promise<Result>) => unknown) {
    @Controller()
    class Routes {
      constructor(@Inject(CommandBus) private readonly commands: CommandBus) {}
      @Get() run() {
        return use(this.commands.execute(new Run(throwing(thrown))));
      }
    }
    const onError = jest.fn();
    const heard = () =>
      onError.mock.calls.map(([error, { request }]) => [error.cause ?? error.code, request?.path]);
    const setup = { imports: [CqrsModule.forRoot()], providers, controllers: [Routes] };
    return serve(platform, { ...setup, options: { cqrs, onError } }).then(({ send }) => ({ send, heard }));
  }
  const unread = (executed: Promise<Result>) => executed.then(() => Result.success());

  test("a handler's exception is one bare 500, reported once for each request", async () => {
    const { send, heard } = await serving(secret, async (executed) => {
      const failure = await executed;
      await turns(2);
      return failure.withStatus(500);
    });
    expect([await send(), await send()]).toEqual([BARE_500, BARE_500]);
    expect(heard()).toEqual([
      [secret, "/"],
      [secret, "/"],
    ]);
  });

  test.each([
    ["an exception", secret, secret],
    ["a 404", new NotFoundException(), "Error.NotFound"],
  ])("%s that the caller does not read is reported once", async (_, thrown, told) => {
    const { send, heard } = await serving(thrown, unread);
    await send();
    await turns();
    expect(heard()).toEqual([[told, "/"]]);
  });

  test("a 404 that is sent is not reported", async () => {
    const { send, heard } = await serving(new NotFoundException(), (executed) => executed);
    expect((await send()).status).toBe(404);
    await turns();
    expect(heard()).toEqual([]);
  });

  test("an exception that mapThrown converts is sent and reported once, as that error", async () => {
    @Controller()
    class Routes {
      constructor(@Inject(QueryBus) private readonly queries: QueryBus) {}
      @Get() ask() {
        return this.queries.execute(new Ask(throwing(secret)));
      }
    }
    const options = { cqrs, mapThrown: () => notFound().error };
    const setup = { imports: [CqrsModule.forRoot()], providers, controllers: [Routes], options };
    const { send, reported } = await serve(platform, setup);
    expect((await send()).status).toBe(404);
    await turns();
    expect(reported.map(({ code, cause }) => [code, cause])).toEqual([["User.NotFound", secret]]);
  });

  test("a guard or a pipe whose query throws refuses, and is reported once", async () => {
    @Injectable()
    class Asking {
      constructor(@Inject(QueryBus) private readonly queries: QueryBus) {}
      canActivate = () => this.queries.execute(new Ask(throwing(secret)));
      transform = this.canActivate;
    }
    const ran = jest.fn();
    @Controller()
    class Routes {
      @Get("guard") @UseGuards(Asking) guarded() {
        ran();
      }
      @Get("pipe") piped(@Query(Asking) user: unknown) {
        ran(user);
      }
    }
    const setup = { imports: [CqrsModule.forRoot()], providers, controllers: [Routes], options: { cqrs } };
    const { send, reported } = await serve(platform, setup);
    for (const instance of ["/guard", "/pipe"])
      expect(await send(instance)).toEqual(problem(500, { code: "Error.Exception", instance }));
    expect(ran).not.toHaveBeenCalled();
    expect(reported.map((error) => error.cause)).toEqual([secret, secret]);
  });
});

test("outside a request, every exception that becomes a failure is reported", async () => {
  const onError = jest.fn();
  const app = await start([CqrsModule.forRoot(), ResultsModule.forRoot({ cqrs, onError })]);
  for (const thrown of [secret, new NotFoundException()])
    await app.get(CommandBus).execute(new Run(throwing(thrown)));
  expect(onError.mock.calls.map(([error]) => error.code)).toEqual(["Error.Exception", "Error.NotFound"]);
});

test.each([cqrs, undefined].map((each) => [each]))(
  "the failure of a saga's command is reported (%#)",
  async (cqrs) => {
    const onError = jest.fn();
    const app = await start([CqrsModule.forRoot(), ResultsModule.forRoot({ cqrs, onError })]);
    app.get(EventBus).publish({ run: notFound });
    await turns(1);
    expect(onError.mock.calls.map(([error]) => error)).toEqual([notFound().error]);
  },
);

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
