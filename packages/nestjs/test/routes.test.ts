import { Readable } from "node:stream";
import {
  ConflictException,
  Controller,
  Get,
  Header,
  HttpCode,
  Post,
  Redirect,
  Res,
  Scope,
  Sse,
  StreamableFile,
} from "@nestjs/common";
import { RouteSchema } from "@nestjs/platform-fastify";
import { AsyncResult, Result } from "@resultant/domain-abstractions";
import type { Response } from "express";
import type { FastifyReply } from "fastify";
import { of } from "rxjs";
import { ResultOptions } from "../src";
import { json, NOT_FOUND, problem, whole } from "../../adapters/test/conformance/harness";
import { turns } from "../../adapters/test/loopback";
import { notFound, PLATFORMS, serve } from "./app";

const missing = (instance: string, headers?: object) => problem(404, { ...NOT_FOUND, instance }, headers);
const POST = { method: "POST" };

@Controller()
class Routes {
  @Post("unset") unset() {
    return Result.success(1);
  }
  @Post("plain") plain() {
    return { id: 1 };
  }
  @Post("default") @HttpCode(202) byDefault() {
    return Result.success(1);
  }
  @Post("own") @HttpCode(202) own() {
    return Result.success(1, 200);
  }
  @Post("option") @HttpCode(202) @ResultOptions({ status: 201 }) option() {
    return Result.success(1, 200);
  }
  @Post("empty") @HttpCode(204) empty() {
    return Result.success(1);
  }
  @Post("failure") @HttpCode(202) @Header("x-kept", "1") failure() {
    return notFound();
  }
  @Get("header") @Header("x-kept", "1") header() {
    return Result.success(1);
  }

  @Get("user") user() {
    return Result.created({ id: 1, password: "hunter2" });
  }

  @Get("observable") observable() {
    return of(Result.success(1), Result.created(2));
  }
  @Get("observable-failure") observableFailure() {
    return of(notFound());
  }
  @Get("observable-async") observableAsync() {
    return of(AsyncResult.from(notFound()));
  }

  @Get("error") error() {
    return notFound().error;
  }

  @Get("res") res(@Res() response: Response) {
    response.status(418).send("own");
  }
  @Get("res-failure") resFailure(@Res() response: Response) {
    response.header("x-kept", "1");
    return notFound();
  }

  @Get("file") file() {
    const options = { type: "text/csv", disposition: 'attachment; filename="a.csv"' };
    return Result.success(new StreamableFile(Buffer.from("a,b"), options));
  }
  @Get("typed-file") @Header("content-type", "image/png") typedFile() {
    return Result.success(new StreamableFile(Readable.from(["png"]), { length: 3 }));
  }
  @Get("plain-file") plainFile() {
    return new StreamableFile(Buffer.from("a,b"));
  }

  @Get("redirect") @Redirect("/fixed") redirect() {
    return Result.success({ url: "/chosen" });
  }
  @Get("redirect-failure") @Redirect("/fixed") redirectFailure() {
    return notFound();
  }
  @Sse("events-failure") eventsFailure() {
    return notFound();
  }
  @Sse("events") events() {
    return of({ data: "one" }, { data: "two" });
  }
}

describe.each(PLATFORMS)("on %s", (platform) => {
  const send = async (path: string, sending?: object) =>
    (await serve(platform, { controllers: [Routes] })).send(path, sending);

  test.each([
    ["a success with no status is 200 on POST, as on every framework", "/unset", json(200, 1)],
    ["@HttpCode is the status of a success that has none", "/default", json(202, 1)],
    ["a success's own status wins over @HttpCode", "/own", json(200, 1)],
    ["the route's option wins over both", "/option", json(201, 1)],
    ["@HttpCode(204) drops the value", "/empty", { status: 204, headers: {}, body: "" }],
    [
      "a failure keeps its status, and the headers of @Header",
      "/failure",
      missing("/failure", { "x-kept": "1" }),
    ],
  ])("%s", async (_, path, expected) => {
    expect(await send(path, POST)).toEqual(expected);
  });

  test.each([
    ["a success has the headers of @Header", "/header", json(200, 1, { "x-kept": "1" })],
    ["an Observable's last result is sent", "/observable", json(201, 2)],
    ["an Observable's failure is sent", "/observable-failure", missing("/observable-failure")],
    ["an AsyncResult from an Observable is awaited", "/observable-async", missing("/observable-async")],
    ["a bare error is a failure", "/error", missing("/error")],
    ["a Result is sent from a route with @Res", "/res-failure", missing("/res-failure", { "x-kept": "1" })],
    ["a failure on a route with @Sse is a problem", "/events-failure", missing("/events-failure")],
    ["a failure on a route with @Redirect is a problem", "/redirect-failure", missing("/redirect-failure")],
    [
      "a success can carry a StreamableFile",
      "/file",
      whole(
        200,
        { "content-type": "text/csv", "content-disposition": 'attachment; filename="a.csv"' },
        "a,b",
      ),
    ],
    [
      "@Header names the type of a StreamableFile",
      "/typed-file",
      whole(200, { "content-type": "image/png" }, "png"),
    ],
  ])("%s", async (_, path, expected) => {
    expect(await send(path)).toEqual(expected);
  });

  test("@Redirect gets the value of a success", async () => {
    expect(await send("/redirect")).toMatchObject({ status: 302, headers: { location: "/chosen" } });
  });

  test("routes that return no Result are answered by Nest", async () => {
    const { send, reported } = await serve(platform, {
      controllers: [Routes],
      options: { format: "envelope" },
    });
    expect(await send("/plain", POST)).toMatchObject({
      status: 201,
      headers: { "content-type": "application/json; charset=utf-8" },
      body: { id: 1 },
    });
    expect(await send("/res")).toMatchObject({ status: 418, body: "own" });
    expect(await send("/plain-file")).toMatchObject({ status: 200, body: "a,b" });
    expect((await send("/events")).body).toMatch(/data: one\n[^]*data: two\n/);
    expect(reported).toEqual([]);
  });

  test("a request-scoped controller returns Results under a global prefix", async () => {
    @Controller({ scope: Scope.REQUEST })
    class Scoped {
      @Get("user") @ResultOptions({ headers: { "x-route": "1" } }) user() {
        return notFound();
      }
    }
    const { send } = await serve(platform, {
      controllers: [Scoped],
      prepare: (app) => app.setGlobalPrefix("api"),
    });
    expect(await send("/api/user")).toEqual(missing("/api/user", { "x-route": "1" }));
  });
});

test("a Fastify response schema filters a success's fields", async () => {
  @Controller()
  class Users {
    @Get()
    @RouteSchema({ response: { 200: { type: "object", properties: { id: { type: "number" } } } } })
    user() {
      return Result.success({ id: 1, password: "hunter2" });
    }
  }
  expect(await (await serve("Fastify", { controllers: [Users] })).send()).toEqual(json(200, { id: 1 }));
});

test("on a POST, Fastify's schema for Nest's 201 filters a success too", async () => {
  @Controller()
  class Users {
    @Post()
    @RouteSchema({ response: { 201: { type: "object", properties: { id: { type: "number" } } } } })
    add() {
      return Result.success({ id: 1, password: "hunter2" });
    }
  }
  const { send } = await serve("Fastify", { controllers: [Users] });
  expect((await send("/", POST)).body).toEqual({ id: 1 });
});

describe("a Fastify hook of the app's", () => {
  const hooked = (name: string, hook: unknown) =>
    serve("Fastify", {
      controllers: [Routes],
      prepare: (app) => app.getHttpAdapter().getInstance().addHook(name, hook),
    });

  test("gets a success's value before it is serialized, and can hide its fields", async () => {
    const seen: unknown[] = [];
    const { send } = await hooked("preSerialization", async (_: unknown, __: unknown, value: unknown) => {
      seen.push(value);
      await turns(3);
      return { id: 1 };
    });
    expect(await send("/user")).toEqual(json(201, { id: 1 }));
    expect(await send("/res-failure")).toEqual(missing("/res-failure", { "x-kept": "1" }));
    expect(seen).toEqual([{ id: 1, password: "hunter2" }]);
  });

  test("refuses with the failure that it returns", async () => {
    const { send } = await hooked("onRequest", async () => notFound());
    expect(await send("/user")).toEqual(missing("/user"));
  });
});

test("a Fastify validator refuses with the failure that it promises", async () => {
  @Controller()
  class Users {
    @Get() @RouteSchema({ querystring: {} }) user() {}
  }
  const { send } = await serve("Fastify", {
    controllers: [Users],
    prepare: (app) =>
      app
        .getHttpAdapter()
        .getInstance()
        .setValidatorCompiler(() => async () => notFound()),
  });
  expect(await send()).toEqual(missing("/"));
});

test("a Fastify schema that describes the problem leaves an exception's members in it", async () => {
  @Controller()
  class Users {
    @Get()
    @RouteSchema({ response: { 409: { type: "object", properties: { title: {}, detail: {}, data: {} } } } })
    user() {
      throw new ConflictException({ message: "Taken", field: "email" });
    }
  }
  const { send } = await serve("Fastify", { controllers: [Users] });
  expect((await send()).body).toMatchObject({ detail: "Taken", data: { field: "email" } });
});

test("Express's json replacer hides a field of a success", async () => {
  @Controller()
  class Users {
    @Get() user() {
      return Result.success({ id: 1, password: "hunter2" });
    }
  }
  const replacer = (key: string, value: unknown) => (key === "password" ? undefined : value);
  const { send } = await serve("Express", {
    controllers: [Users],
    prepare: (app) => app.getHttpAdapter().getInstance().set("json replacer", replacer),
  });
  expect(await send()).toEqual(json(200, { id: 1 }));
});

test("a Fastify hook that takes its time sees each response once", async () => {
  const sent: number[] = [];
  const { send } = await serve("Fastify", {
    controllers: [Routes],
    prepare: (app) =>
      app
        .getHttpAdapter()
        .getInstance()
        .addHook("onSend", async (_: unknown, reply: FastifyReply) => {
          sent.push(reply.statusCode);
          await turns(3);
        }),
  });
  expect(await send("/observable")).toEqual(json(201, 2));
  expect(await send("/res-failure")).toEqual(missing("/res-failure", { "x-kept": "1" }));
  expect((await send("/nowhere")).body).toMatchObject({ code: "Error.NotFound" });
  await turns();
  expect(sent).toEqual([201, 404, 404]);
});

test("a bad option throws where the decorator is applied", () => {
  expect(() => ResultOptions({ dto: "id" as never })).toThrow(/function as dto/);
});
