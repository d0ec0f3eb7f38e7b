import type { AddressInfo, Server } from "node:net";
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  type INestMicroservice,
  Injectable,
  UseFilters,
  UseGuards,
  UseInterceptors,
} from "@nestjs/common";
import { ExternalContextCreator, LazyModuleLoader, NestFactory } from "@nestjs/core";
import {
  ClientProxyFactory,
  EventPattern,
  MessagePattern,
  RpcException,
  Transport,
} from "@nestjs/microservices";
import { deserialize, Result } from "@resultant/domain-abstractions";
import type { DomainError } from "@resultant/errors";
import { Exclude, instanceToPlain } from "class-transformer";
import { lastValueFrom, map, of } from "rxjs";
import { ResultsModule } from "../src";
import { NOT_FOUND, problem, UserErrors } from "../../adapters/test/conformance/harness";
import { listen, until } from "../../adapters/test/loopback";
import { hidden, moduleOf, notFound, QUIET, serve } from "./app";

const host = "127.0.0.1";
const TCP = { transport: Transport.TCP, options: { host, port: 0 } } as const;
const REFUSED = { status: "error", message: "Internal server error" };
const DOWN = {
  status: "error",
  message: "Db.Down: Service Unavailable",
  code: "Db.Down",
  ...hidden.toJSON(),
};
const refusing = UseGuards({ canActivate: async () => hidden as never });

class User {
  id = 1;
  @Exclude() password = "hunter2";
}

@Controller()
class Handlers {
  @Get() route() {
    return notFound();
  }
  @MessagePattern("success") success() {
    return Result.success(1);
  }
  @MessagePattern("hidden") hidden() {
    return of(hidden);
  }
  @MessagePattern("exception") exception() {
    throw new RpcException("Refused");
  }
  @MessagePattern("thrown") thrown() {
    notFound().throwIfFailure();
  }
  @MessagePattern("thrown-hidden") thrownHidden() {
    return of(hidden).pipe(map((result) => result.throwIfFailure()));
  }
  @MessagePattern("filtered")
  @UseFilters({ catch: () => of("The app's own") })
  filtered() {
    notFound().throwIfFailure();
  }
  @MessagePattern("guarded") @refusing guarded() {
    return "guarded";
  }
  @MessagePattern("serialized") @UseInterceptors(ClassSerializerInterceptor) serialized() {
    return of(Result.created(new User()));
  }
  @MessagePattern("serialized-failure") @UseInterceptors(ClassSerializerInterceptor) serializedFailure() {
    return hidden;
  }
  @MessagePattern("copied")
  @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((value) => instanceToPlain(value))) })
  copied() {
    return hidden;
  }
  @EventPattern("event") event() {
    return hidden;
  }
}

const root = (reported: DomainError[]) =>
  moduleOf({
    imports: [ResultsModule.forRoot({ onError: (error) => reported.push(error) })],
    controllers: [Handlers],
  });

const hybrid = (options: object) => async (reported: DomainError[]) => {
  const app = await NestFactory.create(root(reported), QUIET);
  const service = app.connectMicroservice(TCP, options);
  await service.listen();
  expect(await (await listen((await app.init()).getHttpServer())).send()).toEqual(problem(404, NOT_FOUND));
  return service;
};

async function alone(reported: DomainError[]) {
  const service = await NestFactory.createMicroservice(root(reported), { ...TCP, ...QUIET });
  await service.listen();
  return service;
}

describe.each([
  ["a microservice", alone],
  ["a hybrid app", hybrid({})],
  ["a hybrid app with one configuration", hybrid({ inheritAppConfig: true })],
  ["a hybrid app whose microservice starts the modules", hybrid({ deferInitialization: true })],
])("in %s", (_, start) => {
  const reported: DomainError[] = [];
  let service: INestMicroservice;
  let client: ReturnType<typeof ClientProxyFactory.create>;
  const send = (pattern: string) => lastValueFrom(client.send(pattern, {}));

  beforeAll(async () => {
    service = await start(reported);
    const { port } = service.unwrap<Server>().address() as AddressInfo;
    client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  });
  beforeEach(() => void reported.splice(0));
  afterAll(async () => {
    await client.close();
    await service.close();
  });

  test("a success and an exception are sent as Nest sends them", async () => {
    expect(await send("success")).toEqual(Result.success(1).toJSON());
    await expect(send("exception")).rejects.toEqual({ status: "error", message: "Refused" });
    expect(reported).toEqual([]);
  });

  test.each(["hidden", "serialized-failure"])(
    "a failure is sent in its public form, and reported (%s)",
    async (pattern) => {
      expect(await send(pattern)).toEqual(hidden.toJSON());
      expect(reported).toEqual([hidden.error]);
    },
  );

  test("a guard's failure refuses, and is reported", async () => {
    await expect(send("guarded")).rejects.toEqual(DOWN);
    expect(reported).toEqual([hidden.error]);
  });

  test("a thrown failure rejects with its code, in a form that deserialize reads", async () => {
    const thrown: unknown = await send("thrown").catch((error: unknown) => error);
    expect(thrown).toMatchObject({ status: "error", code: "User.NotFound" });
    expect(deserialize(thrown, { errors: [UserErrors] }).error.equals(notFound().error)).toBe(true);
    expect(reported).toEqual([]);
  });

  test("a thrown failure that is hidden stays so, and is reported", async () => {
    await expect(send("thrown-hidden")).rejects.toEqual(DOWN);
    expect(reported).toEqual([hidden.error]);
  });

  test("the app's filter gets a thrown failure first", async () => {
    expect(await send("filtered")).toBe("The app's own");
  });

  test("ClassSerializerInterceptor excludes fields from a success, which stays one", async () => {
    expect(await send("serialized")).toEqual(Result.created({ id: 1 }).toJSON());
  });

  test("an interceptor that copies a failure's fields cannot send them", async () => {
    await expect(send("copied")).rejects.toEqual(REFUSED);
  });

  test("the failure of an event's handler is reported", async () => {
    client.emit("event", {});
    await until(() => reported.length);
    expect(reported).toEqual([hidden.error]);
  });
});

describe("in an external context, which is how GraphQL calls a resolver,", () => {
  const failure = notFound();
  const secret = new Error("hunter2");
  @Injectable()
  class Resolver {
    result() {
      return failure;
    }
    broken() {
      throw secret;
    }
    @refusing guarded() {}
  }

  async function start({ isLazy = false, handleExceptions = true } = {}) {
    const { app, reported } = await serve("Express", {
      providers: isLazy ? [] : [Resolver],
      options: { handleExceptions },
    });
    const provider = isLazy
      ? await app.get(LazyModuleLoader).load(() => moduleOf({ providers: [Resolver] }))
      : app;
    const resolver = provider.get(Resolver);
    const none = [undefined, undefined, undefined, undefined, undefined] as const;
    const resolve = (name: keyof Resolver) =>
      app.get(ExternalContextCreator).create(resolver, resolver[name], name, ...none, "graphql")();
    return { resolve, reported };
  }

  test("a failure is thrown with its extensions, and an exception goes on and is reported", async () => {
    const { resolve, reported } = await start();
    await expect(resolve("result")).rejects.toMatchObject({ extensions: { code: "User.NotFound" } });
    expect(reported).toEqual([]);
    await expect(resolve("broken")).rejects.toBe(secret);
    expect(reported.map(({ code, cause }) => [code, cause])).toEqual([["Error.Exception", secret]]);
  });

  test("a guard's failure refuses, and is reported", async () => {
    const { resolve, reported } = await start();
    await expect(resolve("guarded")).rejects.toMatchObject({ extensions: { code: "Db.Down" } });
    expect(reported).toEqual([hidden.error]);
  });

  test("with handleExceptions: false, a failure is reported and an exception is not", async () => {
    const { resolve, reported } = await start({ handleExceptions: false });
    await expect(resolve("broken")).rejects.toBe(secret);
    await expect(resolve("guarded")).rejects.toMatchObject({ extensions: { code: "Db.Down" } });
    expect(reported).toEqual([hidden.error]);
  });

  test("a guard's failure refuses in a lazy module too", async () => {
    await expect((await start({ isLazy: true })).resolve("guarded")).rejects.toMatchObject({
      extensions: { code: "Db.Down" },
    });
  });
});
