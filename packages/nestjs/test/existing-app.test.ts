// What happens in an app that has its own filters and interceptors, or that shares its process with another app.

import {
  type ArgumentsHost,
  Catch,
  Controller,
  type ExecutionContext,
  Get,
  HttpException,
  InternalServerErrorException,
  type MiddlewareConsumer,
  Module,
  type ModuleMetadata,
  type NestInterceptor,
  Post,
  Query,
  Scope,
  UseGuards,
  UseInterceptors,
} from "@nestjs/common";
import { APP_FILTER, NestFactory } from "@nestjs/core";
import { AsyncResult, Result, ResultError, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import type { Response } from "express";
import { catchError, from, map, of, type OperatorFunction } from "rxjs";
import { json, NOT_FOUND, problem, throwing, UserErrors } from "../../adapters/test/conformance/harness";
import { listen, turns } from "../../adapters/test/loopback";
import { ResultOptions } from "../src";
import { ApiResult } from "../src/swagger";
import { hidden, moduleOf, notFound, PLATFORMS, QUIET, serve } from "./app";

function controller(handle: () => unknown, ...decorators: unknown[]) {
  @Controller()
  class Routes {
    @Get() route() {
      return handle();
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Routes.prototype, "route")!;
  for (const decorate of decorators) (decorate as MethodDecorator)(Routes.prototype, "route", descriptor);
  return Routes;
}

const piping = (operator: OperatorFunction<unknown, unknown>) =>
  UseInterceptors({ intercept: (_, next) => next.handle().pipe(operator) } satisfies NestInterceptor);
const envelope = piping(map((data) => ({ data })));
const guarding = (canActivate: (context: ExecutionContext) => unknown) => UseGuards({ canActivate } as never);

async function serveWithoutModule(metadata: ModuleMetadata) {
  const app = await NestFactory.create(moduleOf(metadata), QUIET);
  return listen((await app.init()).getHttpServer());
}

describe.each(PLATFORMS)("on %s", (platform) => {
  const ask = async (routes: ReturnType<typeof controller>, setup?: Parameters<typeof serve>[1]) =>
    (await serve(platform, { ...setup, controllers: [routes] })).send();

  const THROWN_FAILURES = [
    ["a guard's failure", () => controller(() => 1, guarding(notFound))],
    ["a thrown failure", () => controller(() => notFound().throwIfFailure())],
    ["a thrown failure behind an interceptor", () => controller(() => notFound().throwIfFailure(), envelope)],
  ] as const;

  describe("the app's filter", () => {
    class Usual {
      catch(thrown: unknown, host: ArgumentsHost) {
        const isKnown = thrown instanceof HttpException;
        const response = host.switchToHttp().getResponse<Response>();
        response.status(isKnown ? thrown.getStatus() : 500).send({ own: isKnown && thrown.getResponse() });
      }
    }
    @Catch(HttpException)
    class OnlyHttp extends Usual {}
    @Catch(ResultError)
    class OnlyFailures extends Usual {}
    const using = (filter: typeof Usual) => ({ providers: [{ provide: APP_FILTER, useClass: filter }] });

    test.each(THROWN_FAILURES)("keeps the status of %s", async (_, routes) => {
      const own = { statusCode: 404, code: "User.NotFound", message: NOT_FOUND.detail };
      for (const filter of [Usual, OnlyFailures])
        expect(await ask(routes(), using(filter))).toMatchObject({ status: 404, body: { own } });
    });

    test.each(THROWN_FAILURES)("does not catch %s with @Catch(HttpException)", async (_, routes) => {
      expect(await ask(routes(), using(OnlyHttp))).toEqual(problem(404, NOT_FOUND));
    });

    test("still catches a real HttpException with @Catch(HttpException)", async () => {
      const routes = controller(throwing(new HttpException("Own", 418)));
      expect(await ask(routes, using(OnlyHttp))).toMatchObject({ status: 418, body: { own: "Own" } });
    });

    test("finds nothing hidden in the exception's response", async () => {
      const { status, body } = await ask(
        controller(
          () => 1,
          guarding(() => hidden),
        ),
        using(Usual),
      );
      expect(status).toBe(503);
      expect(JSON.stringify(body)).not.toContain("hunter2");
    });

    test("finds each validation error in the exception's response", async () => {
      const invalid = ValidationResult.withErrors([DomainError.validation("Name.Empty", "Empty").at("name")]);
      const { body } = await ask(
        controller(() => invalid.throwIfFailure()),
        using(Usual),
      );
      expect(body).toMatchObject({
        own: { statusCode: 400, errors: [{ code: "Name.Empty", path: ["name"] }] },
      });
    });

    test("receives the app's own subclass of ResultError unchanged", async () => {
      class OwnError extends ResultError {}
      const thrown = new OwnError(notFound().error);
      await ask(controller(throwing(thrown), envelope), using(Usual));
      expect(thrown).toBeInstanceOf(OwnError);
    });
  });

  test.each([
    ["returned", notFound],
    ["thrown", () => notFound().throwIfFailure()],
  ])("an interceptor that turns unknown exceptions into a 500 keeps a %s failure", async (_, handle) => {
    const usual = catchError((thrown) => {
      throw thrown instanceof HttpException ? thrown : new InternalServerErrorException();
    });
    expect(await ask(controller(handle, piping(usual)))).toEqual(problem(404, NOT_FOUND));
  });

  describe.each([
    ["without interceptors", []],
    ["behind an interceptor", [piping(map((value) => value))]],
  ])("an Observable %s", (_, decorators) => {
    const never = new Promise(() => undefined);
    const later = (value: unknown) => turns(3).then(() => value);

    test.each([
      ["a value", () => "last"],
      ["a promise", () => later("last")],
    ])("does not wait for a promise that %s follows", async (_, last) => {
      expect(await ask(controller(() => of(never, last()), ...decorators))).toMatchObject({ body: "last" });
    });

    test.each([
      ["a promise of a failure", () => of(later(notFound()))],
      ["a slow failure before a success", () => of(later(notFound()), Result.success(1))],
      ["a slow AsyncResult before a plain value", () => of(AsyncResult.from(later(notFound()) as never), 1)],
    ])("fails with %s", async (_, handle) => {
      expect(await ask(controller(handle, ...decorators))).toEqual(problem(404, NOT_FOUND));
    });

    test("stops at its first failure", async () => {
      const step = jest.fn(notFound);
      await ask(controller(() => from([1, 2, 3]).pipe(map(step)), ...decorators));
      expect(step).toHaveBeenCalledTimes(1);
    });

    test("runs a lazy query that it emits only once", async () => {
      const then = jest.fn((resolve: (value: unknown) => void) => resolve({ id: 1 }));
      expect(await ask(controller(() => of({ then }), ...decorators))).toMatchObject({ body: { id: 1 } });
      expect(then).toHaveBeenCalledTimes(1);
    });
  });

  test("an interceptor cannot wrap a promised failure in a success", async () => {
    expect(await ask(controller(() => of(Promise.resolve(notFound())), envelope))).toEqual(
      problem(404, NOT_FOUND),
    );
  });

  test("a failure that was already the user before a guard ran does not reject the request", async () => {
    const routes = controller(
      () => "open",
      guarding(() => true),
    );
    const setUser = (request: object, _: unknown, next: () => void) => {
      Object.assign(request, { user: notFound() });
      next();
    };
    const prepare: Parameters<typeof serve>[1]["prepare"] = (app) =>
      platform === "Express"
        ? app.use(setUser)
        : app.getHttpAdapter().getInstance().addHook("onRequest", setUser);
    expect(await ask(routes, { prepare })).toMatchObject({ status: 200, body: "open" });
  });

  describe("with handleExceptions: false", () => {
    const options = { handleExceptions: false };

    test.each([["a returned failure", () => controller(notFound)], ...THROWN_FAILURES])(
      "%s gets its problem",
      async (_, routes) => {
        expect(await ask(routes(), { options })).toEqual(problem(404, NOT_FOUND));
      },
    );

    test("a success gets its response", async () => {
      expect(
        await ask(
          controller(() => Result.created(1)),
          { options },
        ),
      ).toEqual(json(201, 1));
    });

    test("the failure of middleware gets its problem, and is reported", async () => {
      @Module({ controllers: [controller(() => 1)] })
      class Feature {
        configure(consumer: MiddlewareConsumer) {
          consumer.apply(() => hidden).forRoutes("/");
        }
      }
      const { send, reported } = await serve(platform, { imports: [Feature], options });
      expect([await send(), reported]).toEqual([problem(503, { code: "Db.Down" }), [hidden.error]]);
    });

    test("an exception gets Nest's response even on a route with options, and is not reported", async () => {
      const routes = controller(throwing(new Error("hunter2")), ResultOptions({}));
      const { send, reported } = await serve(platform, { controllers: [routes], options });
      expect((await send()).body).toEqual({ statusCode: 500, message: "Internal server error" });
      expect(reported).toEqual([]);
    });
  });
});

describe.each([
  ["a singleton", Scope.DEFAULT],
  ["a request-scoped", Scope.REQUEST],
])("in a second app without the module, %s controller that both apps have", (_, scope) => {
  @Controller({ scope })
  class Shared {
    @Get("guard") @guarding(() => Result.success(false)) guard() {
      return "open";
    }
    @Get("pipe") pipe(@Query({ transform: () => Result.success("Ada") }) name: string) {
      return typeof name;
    }
  }
  // This is what `emitDecoratorMetadata` records.
  Reflect.defineMetadata("design:paramtypes", [String], Shared.prototype, "pipe");

  test("keeps Nest's own rules for guards and pipes", async () => {
    const first = await serve("Express", { controllers: [Shared] });
    const second = await serveWithoutModule({ controllers: [Shared] });
    const answers = async ({ send }: typeof second) => [
      (await send("/guard")).status,
      (await send("/pipe")).body,
    ];
    expect(await answers(first)).toEqual([403, "string"]);
    expect(await answers(second)).toEqual([200, "object"]);
    await first.app.close();
    expect(await answers(second)).toEqual([200, "object"]);
  });
});

describe.each([
  ["@ApiResult", () => ApiResult({ errors: [UserErrors] })],
  ["@ResultOptions", () => ResultOptions({})],
])("in an app that has forgotten the module, a route with %s", (_, decorator) => {
  const ask = async (...args: Parameters<typeof controller>) =>
    (await serveWithoutModule({ controllers: [controller(...args)] })).send("/", { method: "POST" });

  test("responds to a failure with its status", async () => {
    expect(await ask(notFound, Post(), decorator())).toMatchObject({
      status: 404,
      body: { code: "User.NotFound" },
    });
  });

  test("does not let an interceptor turn a failure into a success", async () => {
    expect((await ask(notFound, Post(), envelope, decorator())).status).toBe(404);
    expect((await ask(notFound, Post(), decorator(), envelope)).status).toBe(500);
  });

  test("still responds to a success", async () => {
    expect((await ask(() => Result.success(1), Post(), decorator())).status).toBe(201);
  });
});

test.each([true, false])(
  "with handleExceptions %s, a filter that catches everything gets a Fastify hook's failure as an HttpException",
  async (handleExceptions) => {
    const filter = {
      catch(thrown: unknown, host: ArgumentsHost) {
        const status = thrown instanceof HttpException ? thrown.getStatus() : 500;
        host.switchToHttp().getResponse<Response>().status(status).send({ own: true });
      },
    };
    const { send } = await serve("Fastify", {
      controllers: [controller(() => "secret")],
      options: { handleExceptions },
      prepare(app) {
        app.useGlobalFilters(filter);
        app
          .getHttpAdapter()
          .getInstance()
          .addHook("onRequest", async () => notFound());
      },
    });
    expect(await send()).toMatchObject({ status: 404, body: { own: true } });
  },
);
