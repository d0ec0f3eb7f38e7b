import {
  Controller,
  Dependencies,
  Get,
  Header,
  NotFoundException,
  Post,
  ServiceUnavailableException,
  UseInterceptors,
} from "@nestjs/common";
import { APP_FILTER, BaseExceptionFilter } from "@nestjs/core";
import { DomainError, Result } from "resultant";
import { ResultOptions } from "resultant/nestjs";
import { loadRecipe } from "../load-recipe";
import { hidden, load, notFound, PLATFORMS, serve } from "./nest-app";

const PROBLEM = "application/problem+json";

@Controller()
class Routes {
  @Get("returned") returned() {
    return notFound();
  }
  @Get("thrown") thrown() {
    notFound().throwIfFailure();
  }
  @Get("nests-own") nestsOwn() {
    throw new NotFoundException("No such user");
  }
  @Get("returned-500") returned500() {
    return Result.failure(DomainError.internal("Store.Broken", "Broken", { cause: new Error("hunter2") }));
  }
  @Get("thrown-500") thrown500() {
    Result.failure(
      DomainError.internal("Store.Broken", "Broken", { cause: new Error("hunter2") }),
    ).throwIfFailure();
  }
  @Get("crash") crash() {
    throw new Error("hunter2");
  }
  @Post() add() {}
}

describe("with Sentry, set up as docs/logging.md says,", () => {
  const Sentry = load("@sentry/nestjs");
  const { SentryGlobalFilter, SentryModule } = load("@sentry/nestjs/setup");
  type Item = [{ type: string }, { exception: { values: { value: string }[] } }];
  const captured: string[] = [];

  const localOptions = {
    // This transport is all that Sentry has, so nothing leaves the process.
    dsn: "http://key@sentry.invalid/1",
    transport: () => ({
      async send([, items]: [unknown, Item[]]) {
        for (const [{ type }, event] of items)
          if (type === "event") captured.push(event.exception.values[0]!.value);
        return {};
      },
      flush: async () => true,
    }),
    defaultIntegrations: [Sentry.linkedErrorsIntegration()],
    skipOpenTelemetrySetup: true,
    registerEsmLoaderHooks: false,
    sendClientReports: false,
  };
  const { options } = loadRecipe("logging.md", "with-sentry.ts", {
    Sentry: { ...Sentry, init: (given: object) => Sentry.init({ ...localOptions, ...given }) },
  });
  afterAll(() => Sentry.close());

  describe.each(PLATFORMS)("on %s", (platform) => {
    let server: Awaited<ReturnType<typeof serve>>;
    async function send(target: string, body?: string) {
      captured.length = 0;
      const response = await server.send(target, body);
      await Sentry.flush();
      return response;
    }

    beforeAll(async () => {
      server = await serve(platform, {
        imports: [SentryModule.forRoot()],
        controllers: [Routes],
        providers: [{ provide: APP_FILTER, useClass: SentryGlobalFilter }],
        options,
      });
    });

    test.each([
      ["/returned", "User.NotFound"],
      ["/thrown", "User.NotFound"],
      ["/nests-own", "Error.NotFound"],
      ["/nowhere", "Error.NotFound"],
    ])("%s is a 404 problem, and no event", async (target, code) => {
      expect(await send(target)).toMatchObject({ status: 404, type: PROBLEM, body: { code } });
      expect(captured).toEqual([]);
    });

    test.each(["/returned-500", "/thrown-500", "/crash"])(
      "%s is a 500 problem, and one event",
      async (target) => {
        const response = await send(target);
        expect(response).toMatchObject({ status: 500, type: PROBLEM });
        expect(JSON.stringify(response.body)).not.toContain("hunter2");
        expect(captured).toEqual(["hunter2"]);
      },
    );

    test("a body that is no JSON is not quoted", async () => {
      expect((await send("/", "{hunter2")).body.detail).toBe("The request body is not valid JSON");
    });
  });
});

describe.each(PLATFORMS)("on %s", (platform) => {
  test("a filter that extends Nest's own answers a failure with its problem, and the rest as Nest does", async () => {
    class Logging extends BaseExceptionFilter {}
    const { send } = await serve(platform, {
      controllers: [Routes],
      providers: [{ provide: APP_FILTER, useClass: Logging }],
    });
    expect(await send("/thrown")).toMatchObject({ status: 404, type: PROBLEM });
    expect((await send("/nests-own")).body).toEqual({
      statusCode: 404,
      error: "Not Found",
      message: "No such user",
    });
  });

  test("Terminus's 503 keeps its report, while that of the app stays hidden", async () => {
    const { HealthCheck, HealthCheckService, TerminusModule } = load("@nestjs/terminus");
    const [up, down] = [{ disk: { status: "up" } }, { database: { status: "down", message: "Timed out" } }];
    @Controller()
    @Dependencies(HealthCheckService)
    class Health {
      constructor(private readonly health: { check(indicators: (() => object)[]): unknown }) {}
      @Get("health") @HealthCheck() check() {
        return this.health.check([() => up, () => down]);
      }
      @Get("own") own() {
        throw new ServiceUnavailableException({ status: "error", details: { password: "hunter2" } });
      }
    }
    const { send } = await serve(platform, { imports: [TerminusModule], controllers: [Health] });
    const { status, body } = await send("/health");
    expect([status, body]).toEqual([
      503,
      { status: "error", info: up, error: down, details: { ...up, ...down } },
    ]);
    expect(JSON.stringify((await send("/own")).body)).not.toContain("hunter2");
  });

  describe("under CacheInterceptor", () => {
    const { CACHE_MANAGER, CacheInterceptor, CacheModule } = load("@nestjs/cache-manager");
    @Controller()
    @UseInterceptors(CacheInterceptor)
    class Cached {
      @Get("text") text() {
        return Result.success("<b>Ada</b>");
      }
      @Get("object") async object() {
        return Result.success({ name: "Ada" });
      }
      @Get("shaped") @ResultOptions<number>({ dto: (n) => n + 1, headers: { "x-own": "1" } }) shaped() {
        return Result.success(1);
      }
      @Get("typed") @Header("content-type", "text/csv") typed() {
        return Result.success("a,b");
      }
      @Get("plain") plain() {
        return "<b>Ada</b>";
      }
      @Get("down") down() {
        return hidden;
      }
    }
    const start = (format: "problem" | "envelope" = "problem") =>
      serve(platform, { imports: [CacheModule.register()], controllers: [Cached], options: { format } });

    test.each(["problem", "envelope"] as const)(
      "a hit is sent as the miss was, in the format %s",
      async (format) => {
        const { send } = await start(format);
        for (const target of ["/text", "/object", "/shaped", "/typed", "/plain"]) {
          const [miss, hit] = [await send(target), await send(target)];
          expect([miss, hit].map(({ headers }) => headers.get("x-cache"))).toEqual(["MISS", "HIT"]);
          const shown = ({ status, type, body, headers }: typeof hit) => [
            target,
            status,
            type,
            body,
            headers.get("x-own"),
          ];
          expect(shown(hit)).toEqual(shown(miss));
        }
      },
    );

    test("a route with options needs no miss of its own to know that it gives Results", async () => {
      const { app, send } = await start();
      await app.get(CACHE_MANAGER).set("/shaped", "<b>Ada</b>");
      expect(await send("/shaped")).toMatchObject({ type: "application/json", body: "<b>Ada</b>" });
    });

    test("a failure is not cached", async () => {
      const { send, reported } = await start();
      expect([(await send("/down")).status, (await send("/down")).status]).toEqual([503, 503]);
      expect(reported).toHaveLength(2);
    });
  });
});
