import {
  Body,
  Controller,
  type ExecutionContext,
  Get,
  Headers,
  Inject,
  Injectable,
  type MiddlewareConsumer,
  Module,
  type NestInterceptor,
  Post,
  Scope,
  UseGuards,
  UseInterceptors,
  ValidationPipe,
  Version,
  VersioningType,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { Test } from "@nestjs/testing";
import { defineErrors, Result } from "@resultant/domain-abstractions";
import { defineEndpoint, defineGuard } from "@resultant/endpoints";
import { map, of } from "rxjs";
import { z } from "zod";
import { Implement, ResultOptions, ResultsModule } from "../src";
import { listen } from "../../adapters/test/loopback";
import { moduleOf, PLATFORMS, QUIET, serve } from "./app";

const AuthErrors = defineErrors("Auth", {
  Required: { category: "unauthorized", description: "Sign in first" },
});
const SignedIn = defineGuard({ name: "signedIn", errors: [AuthErrors], challenge: "Bearer" }).provides<{
  user: string;
}>();
const guards = [
  SignedIn.implement(({ request }) =>
    Result.fromNullable(request.header("authorization"), AuthErrors.Required).map((user) => ({ user })),
  ),
];

const Note = z.object({ text: z.string() });
const getNote = defineEndpoint({
  method: "GET",
  path: "/notes/:id",
  params: z.object({ id: z.int() }),
  output: z.object({ id: z.int() }),
  errors: [],
});
const addNote = defineEndpoint({ method: "POST", path: "/notes", body: Note, output: Note, errors: [] });
const getMe = defineEndpoint({ method: "GET", path: "/me", guards: [SignedIn], errors: [] });
const addMine = defineEndpoint({ method: "POST", path: "/mine", guards: [SignedIn], body: Note, errors: [] });

const ADA = { headers: { authorization: "ada" } };
const posting = (body: string, headers = {}) => ({ method: "POST", body, headers });
const requestOf = (context: ExecutionContext) => context.switchToHttp().getRequest();

@Controller()
class Me {
  @Implement(getMe) me({ context }) {
    return Result.success(context);
  }
}

describe.each(PLATFORMS)("on %s", (platform) => {
  test("the prefixes and the version go in front of the contract's path", async () => {
    @Controller({ path: "tenants/:tenant", version: "2" })
    class Notes {
      @Implement(getNote) find({ params }) {
        return Result.success(params);
      }
      @Implement(addNote) add({ body }) {
        return Result.success(body);
      }
    }
    const { send } = await serve(platform, {
      controllers: [Notes],
      prepare: (app) => app.setGlobalPrefix("api").enableVersioning(),
    });
    expect(await send("/api/v2/tenants/a/notes/7")).toMatchObject({ status: 200, body: { id: 7 } });
    // Longer than Nest's own parser allows on Express.
    const text = "a".repeat(200_000);
    expect(await send("/api/v2/tenants/a/notes", posting(JSON.stringify({ text })))).toMatchObject({
      status: 201,
      body: { text },
    });
    expect((await send("/notes/7")).status).toBe(404);
  });

  test("another version of the path may be a plain route, which gets its parsed body", async () => {
    @Controller()
    class Notes {
      @Version("1") @Post("notes") old(@Body() body: object) {
        return { old: body };
      }
      @Version("2") @Implement(addNote) add({ body }) {
        return Result.success(body);
      }
      @Version("3") @Implement(addNote) shout({ body }) {
        return Result.success({ text: body.text.toUpperCase() });
      }
    }
    const { send } = await serve(platform, {
      controllers: [Notes],
      prepare: (app) => app.enableVersioning({ type: VersioningType.HEADER, header: "x-version" }),
    });
    const add = (version: string, body = '{"text":"a"}') =>
      send("/notes", posting(body, { "x-version": version }));
    expect((await add("1")).body).toEqual({ old: { text: "a" } });
    expect((await add("1", "{")).body).toMatchObject({
      status: 400,
      detail: "The request body is not valid JSON",
    });
    expect((await add("2")).body).toEqual({ text: "a" });
    expect((await add("3")).body).toEqual({ text: "A" });
  });

  test("middleware, Nest's guards, the contract's guards, interceptors and the method run in that order", async () => {
    const ran: unknown[] = [];
    @Controller()
    @UseGuards({
      canActivate: (context) => (
        ran.push(["guard", requestOf(context).body]),
        !requestOf(context).headers["x-banned"]
      ),
    })
    @UseInterceptors({
      intercept: (context, next) => (ran.push(["interceptor", requestOf(context).body]), next.handle()),
    })
    class Notes {
      @Implement(addMine) add() {
        return Result.success(ran.push("method"));
      }
    }
    @Module({ controllers: [Notes] })
    class Feature {
      configure(consumer: MiddlewareConsumer) {
        consumer
          .apply((_: unknown, __: unknown, next: () => void) => (ran.push("middleware"), next()))
          .forRoutes(Notes);
      }
    }
    const signedIn = SignedIn.implement(() => (ran.push("signedIn"), Result.success({ user: "ada" })));
    const { send } = await serve(platform, { imports: [Feature], options: { guards: [signedIn] } });
    await send("/mine", posting('{"text":"a"}'));
    expect(ran.splice(0)).toEqual([
      "middleware",
      ["guard", undefined],
      "signedIn",
      ["interceptor", { text: "a" }],
      "method",
    ]);
    expect((await send("/mine", posting("{", { "x-banned": "1" }))).status).toBe(403);
    expect(ran).toHaveLength(2);
  });

  test("without guards of the contract's, Nest's guards see the body and its bytes", async () => {
    const seen: unknown[] = [];
    @Controller()
    @UseGuards({
      canActivate: (context) => !!seen.push(requestOf(context).body, String(requestOf(context).rawBody)),
    })
    class Notes {
      @Implement(addNote) add({ body }) {
        return Result.success(body);
      }
    }
    const { send } = await serve(platform, { controllers: [Notes] });
    expect((await send("/notes", posting('{ "text": "a" }'))).body).toEqual({ text: "a" });
    expect(seen).toEqual([{ text: "a" }, '{ "text": "a" }']);
  });

  test("an interceptor that answers by itself, as a cache does, never answers a stranger", async () => {
    const cache: NestInterceptor = { intercept: () => of({ user: "cached" }) };
    const { send } = await serve(platform, {
      controllers: [Me],
      options: { guards },
      prepare: (app) => app.useGlobalInterceptors(cache),
    });
    expect(await send("/me")).toMatchObject({ status: 401, headers: { "www-authenticate": "Bearer" } });
    expect((await send("/me", ADA)).body).toEqual({ user: "cached" });
  });

  test("an interceptor gets only what output declares, and later parameters and global pipes work", async () => {
    @Controller({ scope: Scope.REQUEST })
    class Notes {
      @Implement(getNote)
      @ResultOptions({ headers: { "x-own": "1" } })
      @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((data) => ({ data }))) })
      find({ params }, @Headers("x-add") add: string) {
        return Result.success({ id: params.id + Number(add), secret: "hunter2" });
      }
    }
    const pipe = new ValidationPipe({ transform: true, whitelist: true });
    const { send } = await serve(platform, {
      controllers: [Notes],
      prepare: (app) => app.useGlobalPipes(pipe),
    });
    const { body, headers } = await send("/notes/7", { headers: { "x-add": "1" } });
    expect([body, headers["x-own"]]).toEqual([{ data: { id: 8 } }, "1"]);
  });

  test("in a testing module, a provider implements a guard, and a stranger's body is not parsed", async () => {
    @Injectable()
    class Sessions {
      find = (token?: string) => Result.fromNullable(token && { user: `${token}!` }, AuthErrors.Required);
    }
    @Controller()
    class Notes {
      constructor(@Inject(Sessions) readonly sessions: Sessions) {}
      @Implement(addMine) add({ context, body }) {
        return Result.success({ ...context, ...body });
      }
    }
    const sessions = moduleOf({ providers: [Sessions], exports: [Sessions] });
    const results = ResultsModule.forRootAsync({
      imports: [sessions],
      inject: [Sessions],
      useFactory: ({ find }: Sessions) => ({
        guards: [SignedIn.implement(({ request }) => find(request.header("authorization")) as never)],
      }),
    });
    const testing = await Test.createTestingModule({
      imports: [sessions, results],
      controllers: [Notes],
    }).compile();
    const adapter = platform === "Fastify" ? new FastifyAdapter() : undefined;
    const app = await (
      adapter ? testing.createNestApplication(adapter) : testing.createNestApplication()
    ).init();
    await adapter?.getInstance().ready();
    const { send } = await listen(app.getHttpServer());
    expect((await send("/mine", posting('{"text":"a"}', ADA.headers))).body).toEqual({
      user: "ada!",
      text: "a",
    });
    expect((await send("/mine", posting("{"))).status).toBe(401);
  });
});

test("without the module, a guarded method does not run", async () => {
  const app = await (await NestFactory.create(moduleOf({ controllers: [Me] }), QUIET)).init();
  expect((await (await listen(app.getHttpServer())).send("/me", ADA)).status).toBe(500);
});

describe("a mistake in the set-up is a TypeError:", () => {
  test("an implementation in place of a contract", () => {
    expect(() => Implement(getNote.implement(() => Result.success({ id: 1 })))).toThrow(
      "a contract from defineEndpoint",
    );
  });

  test("middleware, which would not run", () => {
    expect(() => Implement(getNote, { middleware: [() => undefined] } as never)).toThrow("@UseGuards");
  });

  test("a decorator on the first parameter", () => {
    expect(() => {
      class Notes {
        @Implement(addNote) add(@Body() body: never) {
          return Result.success(body);
        }
      }
      return Notes;
    }).toThrow("The first parameter of add receives the contract's input");
  });

  test("dto, which could add what output leaves out", async () => {
    @Controller()
    class Notes {
      @Get() plain() {}
      @Implement(getNote) @ResultOptions({ dto: (note) => note }) find() {
        return Result.success({ id: 1 });
      }
    }
    await expect(serve("Express", { controllers: [Notes] })).rejects.toThrow(
      "GET /notes/:id cannot have a dto option",
    );
  });
});
