import {
  type ArgumentsHost,
  BadRequestException,
  Body,
  Catch,
  ConflictException,
  Controller,
  Get,
  HttpException,
  InternalServerErrorException,
  type MiddlewareConsumer,
  Module,
  NotFoundException,
  Param,
  Post,
  UnauthorizedException,
  UseGuards,
  ValidationPipe,
  type ValidationPipeOptions,
} from "@nestjs/common";
import { APP_FILTER } from "@nestjs/core";
import { Result } from "@resultant/domain-abstractions";
import { Type } from "class-transformer";
import { IsEmail, IsString, ValidateNested } from "class-validator";
import type { Response } from "express";
import { ResultOptions } from "../src";
import { BARE_500, json, NOT_FOUND, problem, throwing } from "../../adapters/test/conformance/harness";
import { hidden, notFound, PLATFORMS, serve } from "./app";

const secret = new Error("password=hunter2");

function controller(handle: () => unknown) {
  @Controller()
  class Routes {
    @Get() route() {
      return handle();
    }
    @Get("users/:id") user(@Param("id") id: string) {
      return Result.success(id);
    }
  }
  return Routes;
}

class Address {
  @IsString() city!: string;
}
class Signup {
  @IsEmail() email!: string;
  @ValidateNested() @Type(() => Address) address!: Address;
}

const invalid = (status: number, errors: object[]) =>
  problem(status, {
    code: "Validation.Error",
    detail: "One or more validation errors occurred",
    errors: errors.map((error) => ({ code: "Validation.Invalid", ...error })),
  });

describe.each(PLATFORMS)("on %s", (platform) => {
  const serving = (handle: () => unknown) => serve(platform, { controllers: [controller(handle)] });

  describe("an HttpException", () => {
    test.each([
      [
        "keeps its status and message",
        new NotFoundException("No such user"),
        404,
        { code: "Error.NotFound", detail: "No such user" },
      ],
      [
        "may have text as its body",
        new HttpException("Slow down", 429),
        429,
        { code: "Error.TooManyRequests", detail: "Slow down" },
      ],
      [
        "keeps the other members of its body as data",
        new ConflictException({ statusCode: 409, message: "Taken", field: "email" }),
        409,
        { code: "Error.Conflict", detail: "Taken", data: { field: "email" } },
      ],
    ])("%s", async (_, thrown, status, members) => {
      const { send, reported } = await serving(throwing(thrown));
      expect(await send()).toEqual(problem(status, members));
      expect(reported).toEqual([]);
    });

    test.each([
      [
        "from 500",
        new InternalServerErrorException("secret"),
        problem(500, { code: "Error.InternalServerError" }),
      ],
      [
        "from 500, with a list",
        new HttpException(["secret"], 503),
        problem(503, { code: "Error.ServiceUnavailable" }),
      ],
      [
        "from 500, with members",
        new HttpException({ db: "secret" }, 503),
        problem(503, { code: "Error.ServiceUnavailable" }),
      ],
      [
        "around an exception",
        new BadRequestException(secret),
        problem(400, { code: "Error.BadRequest", detail: "Bad Request" }),
      ],
      ["with an impossible status", new HttpException("secret", 42), BARE_500],
    ])("%s is told only to onError", async (_, thrown, expected) => {
      const { send, reported } = await serving(throwing(thrown));
      expect(await send()).toEqual(expected);
      expect(reported.map((error) => error.cause)).toEqual([thrown]);
    });

    test("sends no more of its body than toJSON gives", async () => {
      const { send } = await serving(throwing(new ConflictException(hidden.error)));
      expect((await send()).body).toHaveProperty("data", hidden.error.toJSON());
    });

    test("below 400 is answered by Nest", async () => {
      const { send, reported } = await serving(throwing(new HttpException({ to: "/login" }, 303)));
      expect(await send()).toMatchObject({ status: 303, body: { to: "/login" } });
      expect(reported).toEqual([]);
    });
  });

  describe("a refusal of ValidationPipe", () => {
    async function answer(options: ValidationPipeOptions, validationStatus?: 422) {
      @Controller()
      class Signups {
        @Post() add(@Body(new ValidationPipe({ expectedType: Signup, ...options })) body: unknown) {
          return Result.created(body);
        }
      }
      const { send } = await serve(platform, { controllers: [Signups], options: { validationStatus } });
      return send("/", { method: "POST", body: '{"email":"hunter2","address":{"city":1}}' });
    }
    const MESSAGES = [
      { detail: "email must be an email", pointer: "#/email" },
      { detail: "address.city must be a string", pointer: "#/address/city" },
    ];

    test("is a validation list, with a pointer to each field", async () => {
      expect(await answer({})).toEqual(invalid(400, MESSAGES));
    });

    test("takes its status from the pipe or from the module", async () => {
      expect(await answer({ errorHttpStatusCode: 422 })).toEqual(invalid(422, MESSAGES));
      expect(await answer({}, 422)).toEqual(invalid(422, MESSAGES));
    });

    test("has pointers, and no rejected value, when the pipe passes its errors on", async () => {
      expect(await answer({ exceptionFactory: (errors) => new BadRequestException(errors) })).toEqual(
        invalid(400, [
          { detail: "email must be an email", pointer: "#/email" },
          { detail: "city must be a string", pointer: "#/address/city" },
        ]),
      );
    });
  });

  test("a guard's refusal is a problem that follows the route's options", async () => {
    @Controller()
    class Guarded {
      @Get("no") @UseGuards({ canActivate: () => false }) no() {}
      @Get("who")
      @UseGuards({ canActivate: throwing(new UnauthorizedException()) })
      @ResultOptions({ headers: { "www-authenticate": "Bearer" } })
      who() {}
    }
    const { send } = await serve(platform, { controllers: [Guarded] });
    expect(await send("/no")).toEqual(
      problem(403, { code: "Error.Forbidden", detail: "Forbidden resource", instance: "/no" }),
    );
    expect(await send("/who")).toEqual(
      problem(
        401,
        { code: "Error.Unauthorized", detail: "Unauthorized", instance: "/who" },
        { "www-authenticate": "Bearer" },
      ),
    );
  });

  test.each([
    ["throws an exception", throwing(secret), BARE_500],
    ["returns a failure", async () => notFound(), problem(404, NOT_FOUND)],
    [
      "passes a failure on",
      (_: unknown, __: unknown, next: (error: unknown) => void) => next(notFound()),
      problem(404, NOT_FOUND),
    ],
    ["throws a failure", () => notFound().throwIfFailure(), problem(404, NOT_FOUND)],
    [
      "passes an HttpException on",
      (_: unknown, __: unknown, next: (error: unknown) => void) => next(new ConflictException("Taken")),
      problem(409, { code: "Error.Conflict", detail: "Taken" }),
    ],
  ])("Nest middleware that %s gets a problem", async (_, middleware, expected) => {
    const routes = controller(() => Result.success());
    @Module({ controllers: [routes] })
    class Feature {
      configure(consumer: MiddlewareConsumer) {
        consumer.apply(middleware).forRoutes(routes);
      }
    }
    expect(await (await serve(platform, { imports: [Feature] })).send("/?token=secret")).toEqual(expected);
  });

  describe("a filter of the app's", () => {
    const teapot = {
      catch: (_: unknown, host: ArgumentsHost) =>
        void host.switchToHttp().getResponse<Response>().status(418).send("own"),
    };
    const filtered = (filter: new () => unknown, handle: () => unknown) =>
      serve(platform, {
        controllers: [controller(handle)],
        providers: [{ provide: APP_FILTER, useClass: filter }],
      });

    @Catch(RangeError)
    class Some {
      catch = teapot.catch;
    }
    @Catch()
    class All {
      catch = teapot.catch;
    }

    test("comes first for what it catches", async () => {
      expect((await (await filtered(Some, throwing(new RangeError()))).send()).status).toBe(418);
      expect(await (await filtered(Some, throwing(secret))).send()).toEqual(BARE_500);
    });

    test("never gets a failure that was returned", async () => {
      expect(await (await filtered(All, notFound)).send()).toEqual(problem(404, NOT_FOUND));
    });
  });
});

test("on Express, a badly encoded parameter is not quoted", async () => {
  const { send } = await serve("Express", { controllers: [controller(notFound)] });
  expect(await send("/users/a")).toEqual(json(200, "a"));
  expect(await send("/users/%FF")).toEqual(
    problem(400, {
      code: "Error.BadRequest",
      detail: "The URL is not properly encoded",
      instance: "/users/%FF",
    }),
  );
});
