import { Readable } from "node:stream";
import {
  ClassSerializerInterceptor,
  ConflictException,
  Controller,
  Get,
  type NestInterceptor,
  Scope,
  SerializeOptions,
  UseInterceptors,
} from "@nestjs/common";
import { APP_INTERCEPTOR, Reflector } from "@nestjs/core";
import { Result, ResultError, settle } from "@resultant/domain-abstractions";
import { content, stream } from "@resultant/http";
import { Exclude, Expose, instanceToPlain } from "class-transformer";
import { catchError, map, type Observable, of, retry, tap } from "rxjs";
import { ResultOptions } from "../src";
import { BARE_500, json, NOT_FOUND, problem, throwing, whole } from "../../adapters/test/conformance/harness";
import { until } from "../../adapters/test/loopback";
import { hidden, moduleOf, notFound, PLATFORMS, serve } from "./app";

class User {
  @Expose() id = 1;
  @Exclude() password = "hunter2";
}

const piping = (operator: (source: Observable<unknown>) => Observable<unknown>): NestInterceptor => ({
  intercept: (_, next) => next.handle().pipe(operator),
});

function controller(handle: () => unknown, ...decorators: MethodDecorator[]) {
  @Controller()
  class Routes {
    @Get() route() {
      return handle();
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Routes.prototype, "route")!;
  for (const decorate of decorators) decorate(Routes.prototype, "route", descriptor);
  return Routes;
}

const global = { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor };
type Routes = ReturnType<typeof controller>;

const PLACES: [string, (routes: Routes) => Parameters<typeof serve>[1] | void][] = [
  ["the root module", () => ({ providers: [global] })],
  ["an imported module", () => ({ imports: [moduleOf({ providers: [global] })] })],
  ["a request-scoped provider", () => ({ providers: [{ ...global, scope: Scope.REQUEST }] })],
  [
    "useGlobalInterceptors",
    () => ({ prepare: (app) => app.useGlobalInterceptors(new ClassSerializerInterceptor(new Reflector())) }),
  ],
  ["a controller", (routes) => void UseInterceptors(ClassSerializerInterceptor)(routes)],
  [
    "a method",
    ({ prototype }) =>
      void UseInterceptors(ClassSerializerInterceptor)(prototype, "route", { value: prototype.route }),
  ],
];

describe.each(PLATFORMS)("on %s", (platform) => {
  describe.each(PLACES)("ClassSerializerInterceptor, added through %s,", (_, add) => {
    async function answer(handle: () => unknown, ...decorators: MethodDecorator[]) {
      const routes = controller(handle);
      const setup = add(routes);
      for (const decorate of decorators)
        decorate(routes.prototype, "route", { value: routes.prototype.route });
      return (await serve(platform, { ...setup, controllers: [routes] })).send();
    }

    test("excludes fields from a success, which keeps its status and location", async () => {
      expect(await answer(() => Result.created([new User()], "/users/1"))).toEqual(
        json(201, [{ id: 1 }], { location: "/users/1" }),
      );
    });

    test("runs after dto, while location gets the route's own value", async () => {
      const options = ResultOptions({ dto: () => new User(), location: (id: number) => `/users/${id}` });
      expect(await answer(() => Result.success(5), options as MethodDecorator)).toEqual(
        json(200, { id: 1 }, { location: "/users/5" }),
      );
    });

    test("follows @SerializeOptions", async () => {
      const only = SerializeOptions({ type: User, excludeExtraneousValues: true });
      expect(await answer(() => Result.success({ id: 2, secret: 1 }), only)).toEqual(json(200, { id: 2 }));
      expect(await answer(notFound, only)).toEqual(problem(404, NOT_FOUND));
    });

    test("leaves text and files alone", async () => {
      expect(await answer(() => Result.success(content("a")))).toEqual(
        whole(200, { "content-type": "text/plain; charset=utf-8" }, "a"),
      );
    });

    test("does not flatten the failure of an interceptor inside it", async () => {
      const refuse = UseInterceptors({ intercept: () => of(notFound()) });
      expect(await answer(() => Result.success(1), refuse)).toEqual(problem(404, NOT_FOUND));
    });

    test("sends the errors of a batch in their public form", async () => {
      const batch = () => settle([1, 2], (id) => (id === 1 ? Result.success(new User()) : hidden));
      expect(await answer(batch)).toEqual(
        json(207, {
          succeeded: [{ index: 0, value: { id: 1 } }],
          failed: [{ index: 1, error: hidden.error.toJSON() }],
        }),
      );
    });
  });

  describe("ClassSerializerInterceptor sends Results and errors in their public form", () => {
    class Report {
      @Exclude() password = "hunter2";
      @Exclude() self = this;
      constructor(readonly outcome: unknown) {}
    }
    const error = hidden.error.toJSON();
    const frozen = Object.freeze({ errors: Object.freeze([hidden.error]) });

    test.each([
      ["in a list", () => [hidden], [hidden.toJSON()]],
      ["in an instance, which keeps its exclusions", () => new Report(hidden.error), { outcome: error }],
      [
        "in a Map and a Set",
        () => ({ map: new Map([["a", new Set([hidden.error])]]) }),
        { map: { a: [error] } },
      ],
      ["in a frozen value", () => Result.success(frozen), { errors: [error] }],
      [
        "with a success's exclusions",
        () => [Result.success(new User())],
        [Result.success({ id: 1 }).toJSON()],
      ],
      ["with a description that is made from data", () => [notFound().error], [notFound().error.toJSON()]],
      ["and leaves a look-alike alone", () => Result.success({ held: 1 }), { held: 1 }],
    ])("%s", async (_, handle, body) => {
      const { send } = await serve(platform, { controllers: [controller(handle)], providers: [global] });
      expect(await send()).toMatchObject({ status: 200, body: JSON.parse(JSON.stringify(body)) });
      expect(JSON.stringify((await send()).body)).not.toContain("hunter2");
    });
  });

  describe("an interceptor that copies fields", () => {
    const copying = UseInterceptors(piping(map((value) => instanceToPlain(value))));
    const through = (handle: () => unknown) =>
      serve(platform, { controllers: [controller(handle, copying)] });

    test("finds nothing hidden in an error", async () => {
      const { body } = await (await through(() => settle([1], () => hidden))).send();
      expect(body).toMatchObject({ failed: [{ error: { code: "Db.Down" } }] });
      expect(JSON.stringify(body)).not.toContain("hunter2");
    });

    test("cannot send the remains of a Result", async () => {
      const { send, reported } = await through(() => [hidden]);
      expect(await send()).toEqual(BARE_500);
      expect(reported[0]!.description).toMatch(/copied the private fields/);
    });
  });

  test("a request-scoped interceptor does not get the Result of another", async () => {
    const seen = jest.fn();
    const scoped = (interceptor: NestInterceptor) => ({
      provide: APP_INTERCEPTOR,
      scope: Scope.REQUEST,
      useFactory: () => interceptor,
    });
    const { send } = await serve(platform, {
      controllers: [controller(() => 1)],
      providers: [scoped(piping(tap(seen))), scoped({ intercept: () => of(notFound()) })],
    });
    expect(await send()).toEqual(problem(404, NOT_FOUND));
    expect(seen).not.toHaveBeenCalled();
  });

  describe("an interceptor", () => {
    const through = (interceptor: NestInterceptor, handle: () => unknown) =>
      serve(platform, { controllers: [controller(handle, UseInterceptors(interceptor))] });
    const answer = async (...given: Parameters<typeof through>) => (await through(...given)).send();

    test("gets a success's value and can change it", async () => {
      expect(await answer(piping(map((data) => ({ data }))), () => Result.created(1))).toEqual(
        json(201, { data: 1 }),
      );
    });

    test("gets a failure as a ResultError, so that a transaction rolls back", async () => {
      const observer = { next: jest.fn(), error: jest.fn() };
      expect(await answer(piping(tap(observer)), notFound)).toEqual(problem(404, NOT_FOUND));
      expect(observer.next).not.toHaveBeenCalled();
      expect(observer.error).toHaveBeenCalledWith(expect.any(ResultError));
    });

    test("can replace a failure, with a value or an exception", async () => {
      expect(await answer(piping(catchError(() => of(Result.accepted(2)))), notFound)).toEqual(json(202, 2));
      expect(await answer(piping(catchError(throwing(new ConflictException("Taken")))), notFound)).toEqual(
        problem(409, { code: "Error.Conflict", detail: "Taken" }),
      );
    });

    test("can retry a failure", async () => {
      const handle = jest.fn().mockReturnValueOnce(notFound()).mockReturnValue(Result.created(1));
      expect(await answer(piping(retry(1)), handle)).toEqual(json(201, 1));
    });

    test("that throws after a success closes its stream", async () => {
      const source = Readable.from(["a"]);
      expect(await answer(piping(map(throwing(new Error()))), () => Result.success(stream(source)))).toEqual(
        BARE_500,
      );
      await until(() => source.destroyed);
    });

    test("leaves a failure its metadata", async () => {
      const routes = controller(() => notFound().withMetadata("trace", "t1"), UseInterceptors(piping(tap())));
      const { send } = await serve(platform, {
        controllers: [routes],
        options: { customize: (made, { result }) => ({ ...made, trace: result.metadata.trace }) },
      });
      expect(await send()).toEqual(problem(404, { ...NOT_FOUND, trace: "t1" }));
    });

    test("runs once in each of two apps that share a controller", async () => {
      const routes = controller(() => Result.success(1), UseInterceptors(piping(map((n) => Number(n) + 1))));
      const apps = [
        await serve(platform, { controllers: [routes] }),
        await serve(platform, { controllers: [routes] }),
      ];
      for (const { send } of apps) expect(await send()).toEqual(json(200, 2));
    });
  });
});
