// An ordinary app with no Results: `ordinary-app <platform> <with|without>`. It sends requests to itself, and prints
// the responses and its log. Only "with" loads this library.

import { once } from "node:events";
import {
  type ArgumentsHost,
  Body,
  Catch,
  ClassSerializerInterceptor,
  ConflictException,
  Controller,
  type ExecutionContext,
  Get,
  HttpException,
  Inject,
  Injectable,
  type MiddlewareConsumer,
  Module,
  type NestInterceptor,
  Param,
  ParseIntPipe,
  Post,
  Redirect,
  Req,
  Res,
  Scope,
  Sse,
  StreamableFile,
  UploadedFile,
  UseFilters,
  UseGuards,
  UseInterceptors,
  ValidationPipe,
} from "@nestjs/common";
import { BaseExceptionFilter, NestFactory } from "@nestjs/core";
import { AuthGuard, PassportStrategy } from "@nestjs/passport";
import { ExpressAdapter, FileInterceptor } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { WsAdapter } from "@nestjs/platform-ws";
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from "@nestjs/websockets";
import multipart from "@fastify/multipart";
import { Exclude } from "class-transformer";
import { IsEmail } from "class-validator";
import { Strategy } from "passport-http-bearer";
import { concat, delay, EMPTY, map, mergeMap, of, throwError } from "rxjs";
import WebSocket from "ws";

const [platform, variant] = process.argv.slice(2);

@Injectable()
class Bearer extends PassportStrategy(Strategy) {
  validate(token: string) {
    return token === "ada" ? { name: "Ada" } : null;
  }
}

/** It calls the strategy itself, and relies on `validate` being synchronous. */
@Injectable()
class DirectGuard {
  constructor(@Inject(Bearer) private readonly bearer: Bearer) {}
  canActivate(context: ExecutionContext) {
    return !!this.bearer.validate(context.switchToHttp().getRequest().query.token);
  }
}

@Catch(HttpException)
class OwnFilter {
  catch(exception: HttpException, host: ArgumentsHost) {
    host.switchToHttp().getResponse().status(exception.getStatus()).send({ own: exception.message });
  }
}
class InheritingFilter extends BaseExceptionFilter {}

const envelope: NestInterceptor = { intercept: (_, next) => next.handle().pipe(map((data) => ({ data }))) };
const fail = (thrown: unknown) => {
  throw thrown;
};

class Signup {
  @IsEmail() email!: string;
}
class User {
  id = 1;
  @Exclude() password = "hunter2";
}

@Controller()
class Routes {
  @Get("me") @UseGuards(AuthGuard("bearer")) me(@Req() request: { user: object }) {
    return request.user;
  }
  @Get("direct") @UseGuards(DirectGuard) direct() {
    return "guarded";
  }
  @Get("observed-guard") @UseGuards({ canActivate: () => of(false) }) observedGuard() {}
  @Post("signup") signup(@Body(new ValidationPipe({ expectedType: Signup })) body: Signup) {
    return body;
  }
  @Get("users/:id") @UseInterceptors(envelope, ClassSerializerInterceptor) user(
    @Param("id", ParseIntPipe) id: number,
  ) {
    return Object.assign(new User(), { id });
  }
  @Get("filtered") @UseFilters(OwnFilter) filtered() {
    throw new ConflictException("Taken");
  }
  @Get("inherited") @UseFilters(InheritingFilter) inherited() {
    throw new Error("Inherited");
  }
  @Get("crash") @UseInterceptors(envelope) crash() {
    throw new Error("Crashed");
  }
  @Get("redirect") @Redirect("/me") redirect() {}
  @Get("own-response") ownResponse(@Res() response: { send(body: string): void }) {
    response.send("Own");
  }
  @Get("file") file() {
    return new StreamableFile(Buffer.from("a,b"), { type: "text/csv" });
  }
  @Get("promises") @UseInterceptors(envelope) promises() {
    return of(new Promise(() => undefined), Promise.resolve(1), "last");
  }
  @Get("empty") empty() {
    return EMPTY;
  }
  @Post("upload")
  @UseInterceptors(...(platform === "Express" ? [FileInterceptor("file", { limits: { fileSize: 10 } })] : []))
  async upload(
    @UploadedFile() file: { buffer: Buffer },
    @Req() request: { file(): Promise<{ toBuffer(): Buffer }> },
  ) {
    return String(platform === "Express" ? file.buffer : await (await request.file()).toBuffer());
  }
  @Sse("events") events() {
    return of({ data: "one" }, { data: "two" });
  }
  @Sse("broken-events") brokenEvents() {
    const broken = of(0).pipe(
      delay(1),
      mergeMap(() => throwError(() => new Error("Broken"))),
    );
    return concat(of({ data: "one" }), broken);
  }
  @Sse("rejected-events") async rejectedEvents() {
    throw new ConflictException();
  }
}

@Controller({ path: "scoped", scope: Scope.REQUEST })
class ScopedRoutes {
  @Get(":id") @UseGuards(DirectGuard) find(@Param("id", ParseIntPipe) id: number) {
    return { id };
  }
}

@WebSocketGateway()
class Gateway {
  /** Nest emits an exception on the server's socket, which `ws` does not send by itself. */
  handleConnection(client: WebSocket) {
    client.on("exception", (data) => client.send(JSON.stringify(data)));
  }
  @SubscribeMessage("echo") @UseInterceptors(envelope) echo(@MessageBody(ParseIntPipe) value: number) {
    return value;
  }
  @SubscribeMessage("guarded") @UseGuards({ canActivate: async () => false }) guarded() {}
  @SubscribeMessage("rejected") rejected() {
    throw new WsException("Rejected");
  }
  @SubscribeMessage("crash") crash() {
    throw new Error("Crashed in a gateway");
  }
}

function upload(text: string) {
  const body = new FormData();
  body.set("file", new Blob([text]), "a.txt");
  return { method: "POST", body };
}
const post = (body: string) => ({ method: "POST", headers: { "content-type": "application/json" }, body });
const bearer = (token: string) => ({ headers: { authorization: `Bearer ${token}` } });

const PATHS = `me direct?token=ada direct?token=eve observed-guard users/1 users/x users/%FF filtered inherited crash
  redirect own-response file promises empty events broken-events rejected-events scoped/1?token=ada scoped/1 nowhere?a=1
  middleware`;
const REQUESTS: [name: string, path: string, init?: RequestInit][] = [
  ...PATHS.split(/\s+/).map((path): [string, string] => [path, path]),
  ["a known token", "me", bearer("ada")],
  ["an unknown token", "me", bearer("eve")],
  ["HEAD", "users/1", { method: "HEAD" }],
  ["a valid body", "signup", post('{"email":"ada@example.com"}')],
  ["an invalid body", "signup", post('{"email":"ada"}')],
  ["bad JSON", "signup", post('{"email":')],
  ["a long body", "signup", post(JSON.stringify({ email: "a".repeat(2000) }))],
  ["an upload", "upload", upload("Hello")],
  ["a long upload", "upload", upload("Hello, Hello, Hello")],
];

async function main() {
  const log: string[] = [];
  const record = (level: string) => (message: unknown) => void log.push(`${level} ${message}`);
  const logger = { log: record("log"), warn: record("warn"), error: record("error") };
  Object.assign(console, logger);

  const results = variant === "with" && (await import("resultant/nestjs")).ResultsModule;
  @Module({
    imports: results ? [results.forRoot({ handleExceptions: false })] : [],
    controllers: [Routes, ScopedRoutes],
    providers: [Bearer, Gateway],
  })
  class App {
    configure(consumer: MiddlewareConsumer) {
      consumer.apply(() => fail(new Error("In middleware"))).forRoutes("middleware");
    }
  }
  const adapter = platform === "Express" ? new ExpressAdapter() : new FastifyAdapter({ bodyLimit: 1000 });
  const app = await NestFactory.create(App, adapter, { logger, forceCloseConnections: true });
  if (adapter instanceof FastifyAdapter) await adapter.register(multipart, { limits: { fileSize: 10 } });
  else adapter.useBodyParser("json", false, { limit: 1000 });
  app.useWebSocketAdapter(new WsAdapter(app));
  await app.listen(0, "127.0.0.1");
  const origin = await app.getUrl();

  const responses: Record<string, unknown> = {};
  for (const [name, path, init] of REQUESTS) {
    const response = await fetch(`${origin}/${path}`, {
      ...init,
      redirect: "manual",
      signal: AbortSignal.timeout(20_000),
    });
    const headers = [...response.headers].filter(([header]) => header !== "date");
    responses[name] = { status: response.status, headers, body: await response.text() };
  }
  const socket = new WebSocket(origin.replace("http", "ws"));
  await once(socket, "open");
  for (const event of ["echo", "guarded", "rejected", "crash"]) {
    socket.send(JSON.stringify({ event, data: "7" }));
    responses[`socket ${event}`] = JSON.parse(
      String((await once(socket, "message", { signal: AbortSignal.timeout(20_000) }))[0]),
    );
  }
  socket.close();
  await app.close();
  process.stdout.write(JSON.stringify({ responses, log }));
}

void main();
