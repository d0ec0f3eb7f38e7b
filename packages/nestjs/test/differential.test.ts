import cookies from "@fastify/cookie";
import {
  Body,
  ConflictException,
  Controller,
  type ExecutionContext,
  ForbiddenException,
  Get,
  Header,
  HttpException,
  Injectable,
  type MiddlewareConsumer,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Redirect,
  Req,
  Res,
  ServiceUnavailableException,
  Sse,
  StreamableFile,
  UnauthorizedException,
  UseGuards,
  ValidationPipe,
} from "@nestjs/common";
import { APP_GUARD, NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter, RouteSchema } from "@nestjs/platform-fastify";
import { Throttle, ThrottlerGuard, ThrottlerModule } from "@nestjs/throttler";
import { IsEmail } from "class-validator";
import cookieParser from "cookie-parser";
import type { Request, Response } from "express";
import createError from "http-errors";
import { of } from "rxjs";
import { ResultsModule } from "../src";
import { listen, type Received, type Sending, turns } from "../../adapters/test/loopback";
import { PLATFORMS, QUIET } from "./app";

class Signup {
  @IsEmail() email!: string;
}

@Injectable()
class SignedIn {
  canActivate(context: ExecutionContext) {
    const http = context.switchToHttp();
    const { session } = http.getRequest<Request>().cookies;
    if (session) return session === "ada";
    http.getResponse<Response>().header("www-authenticate", "Bearer");
    throw new UnauthorizedException();
  }
}

@Controller()
class Routes {
  @Get("me") @UseGuards(SignedIn) @Header("cache-control", "private") me(@Req() request: Request) {
    return { name: request.cookies.session };
  }
  @Post("signup") signup(@Body(new ValidationPipe({ expectedType: Signup })) { email }: Signup) {
    return { email };
  }
  @Get("users/:id") user(@Param("id", ParseIntPipe) id: number) {
    return `User ${id}`;
  }
  @Get("login") login(@Res({ passthrough: true }) response: Response) {
    response.cookie("session", "ada");
  }
  @Get("logout") logout(@Res({ passthrough: true }) response: Response) {
    response.cookie("session", "");
    throw new UnauthorizedException("Signed out");
  }
  @Get("limited") @Throttle({ default: { limit: 1 } }) limited() {}
  @Get("redirect") @Redirect("/me") redirect() {}
  @Get("moved") moved() {
    throw new HttpException("Moved", 301);
  }
  @Get("file") file() {
    return new StreamableFile(Buffer.from("a,b"), { type: "text/csv" });
  }
  @Sse("events") events() {
    return of({ data: "one" });
  }
  @Sse("refused-events") async refusedEvents() {
    await turns(5);
    throw new ForbiddenException();
  }
  @Get("token") @UseGuards({ canActivate: () => Promise.reject(REFUSALS["/bearer"]) }) token() {}
  @Get("crash") crash() {
    throw new Error("hunter2");
  }
  @Get("upstream") upstream() {
    throw Object.assign(new Error("hunter2"), { status: 401, response: { data: "hunter2" } });
  }
  @Get("down") down() {
    throw new ServiceUnavailableException("Down", { cause: new Error("hunter2") });
  }
  @Get("own-json") ownJson() {
    throw new ConflictException({ key: "hunter2", toJSON: () => ({ message: "Taken" }) });
  }
  // Express hides the field with its replacer, and Fastify with the schema.
  @Get("filtered")
  @RouteSchema({ response: { 409: { type: "object", properties: { message: {}, field: {} } } } })
  filtered() {
    throw new ConflictException({ message: "Taken", field: "email", password: "hunter2" });
  }
}

/** What Nest's middleware passes on, by path. */
const REFUSALS: Record<string, object> = {
  "/http-errors": createError(402, "Pay first"),
  "/hidden-http-errors": createError(502, "hunter2"),
  // As express-oauth2-jwt-bearer's errors are.
  "/bearer": Object.assign(new Error("Unauthorized"), { status: 401, statusCode: 401, headers: {} }),
};

const signedIn = (session: string) => ({ headers: { cookie: `session=${session}` } });
const posting = (body: string) => ({ method: "POST", body });
const PLAIN = "me users/7 users/x login logout limited limited redirect moved file events refused-events";
const FAILING = "token crash upstream down own-json filtered nowhere";

const REQUESTS: [path: string, sending?: Sending][] = [
  ...`${PLAIN} ${FAILING}`.split(" ").map((name): [string] => [`/${name}?token=hunter2`]),
  ...Object.keys(REFUSALS).flatMap((path): [string][] => [[path], [`${path}?throw`]]),
  ["/me", signedIn("ada")],
  ["/me", signedIn("eve")],
  ["/me", { ...signedIn("ada"), method: "HEAD" }],
  ["/signup", posting('{"email":"ada@example.com"}')],
  ["/signup", posting('{"email":"hunter2"}')],
  ["/signup", posting('{"email": hunter2')],
  ["/signup", posting(JSON.stringify({ email: "a".repeat(200_000) }))],
];

async function responses(platform: (typeof PLATFORMS)[number], hasModule: boolean) {
  @Module({
    imports: [
      ThrottlerModule.forRoot([{ ttl: 3_600_000, limit: 100 }]),
      ...(hasModule ? [ResultsModule.forRoot({ onError: () => undefined })] : []),
    ],
    controllers: [Routes],
    providers: [{ provide: APP_GUARD, useClass: ThrottlerGuard }],
  })
  class App {
    configure(consumer: MiddlewareConsumer) {
      for (const [path, refusal] of Object.entries(REFUSALS)) {
        const refuse = (request: Request, _: unknown, next: (error: unknown) => void) => {
          if (request.originalUrl.endsWith("?throw")) throw refusal;
          next(refusal);
        };
        consumer.apply(refuse).forRoutes(path);
      }
    }
  }
  const adapter = platform === "Express" ? new ExpressAdapter() : new FastifyAdapter();
  const app = await NestFactory.create(App, adapter, QUIET);
  if (adapter instanceof FastifyAdapter) await adapter.register(cookies as never);
  else {
    app.use(cookieParser());
    adapter.set("json replacer", (key: string, value: unknown) => (key === "password" ? undefined : value));
  }
  await app.init();
  if (adapter instanceof FastifyAdapter) await adapter.getInstance().ready();
  const { send } = await listen(app.getHttpServer());
  const received: Received[] = [];
  for (const [path, sending] of REQUESTS) received.push(await send(path, sending));
  await app.close();
  return received;
}

const PROBLEM_HEADERS = ["content-type", "content-length", "etag"];
const PROBLEM_MEMBERS = ["type", "title", "status", "instance", "code", "detail", "errors", "data"];

/** What must not change. An error's body does, and with it the headers that describe it. */
function essence({ status, headers, body }: Received) {
  const kept = Object.entries(headers)
    .filter(([name]) => status < 400 || !PROBLEM_HEADERS.includes(name))
    // These count seconds down.
    .map(([name, value]) => [name, /reset|retry-after/.test(name) ? Number(value) > 0 : value]);
  return { status, headers: Object.fromEntries(kept), body: status < 400 ? body : undefined };
}

const plain = new Map<string, Received[]>();

// These apps run first, so that the module has not wrapped any method yet.
beforeAll(async () => {
  for (const platform of PLATFORMS) plain.set(platform, await responses(platform, false));
});

describe.each(PLATFORMS)("on %s, with the module", (platform) => {
  let ours: Received[];
  beforeAll(async () => void (ours = await responses(platform, true)));

  test("the requests reach every kind of answer", () => {
    const statuses = ours.map(({ status }) => status);
    expect(statuses).toEqual(expect.arrayContaining([200, 201, 302, 400, 401, 403, 404, 409, 429, 500, 503]));
  });

  test.each(REQUESTS.map(([path], index) => [path, index] as const))(
    "%s (%i) is answered as without it",
    (_, index) => {
      const [before, after] = [plain.get(platform)![index]!, ours[index]!];
      expect(essence(after)).toEqual(essence(before));
      if (after.status < 400) return;
      const problem = after.body as { data?: object };
      expect(PROBLEM_MEMBERS).toEqual(expect.arrayContaining(Object.keys(problem)));
      expect(before.body).toMatchObject(problem.data ?? {});
      expect(JSON.stringify(problem)).not.toContain("hunter2");
    },
  );
});
