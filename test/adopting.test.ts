// Runs the examples of docs/adopting.md, with the real neverthrow, Express and pino. docs.test.ts compiles them.

import { once } from "node:events";
import type { AddressInfo } from "node:net";
import express, { type Express } from "express";
import { err, errAsync, ok, okAsync, ResultAsync } from "neverthrow";
import { pino } from "pino";
import { AsyncResult, DomainError, Result, ResultError } from "resultant";
import { createDispatcher } from "resultant/cqrs";
import { toAction, toResponse } from "resultant/http";
import { loadRecipe } from "./load-recipe";

const outage = new Error("No route to db-3");
const logLines: { err: object }[] = [];

/** What the examples leave to the reader's app. */
const app = {
  async loadOrder(id: string) {
    if (id === "missing") throw new OrderNotFoundError(id);
    if (id === "broken") throw outage;
    return { id, isLocked: id === "locked" };
  },
  findOrder: (id: string) => ResultAsync.fromPromise(app.loadOrder(id), (thrown) => thrown),
  logger: pino({}, { write: (line) => logLines.push(JSON.parse(line)) }),
};

const modules: Record<string, ReturnType<typeof loadRecipe>> = {};

/** Like `require`, but "./name" is a block of the page. Each block runs once, so that `instanceof` works. */
function load(name: string) {
  if (!name.startsWith("./")) return jest.requireActual(name);
  return (modules[name] ??= loadRecipe("adopting.md", `${name.slice(2)}.ts`, { ...app, require: load }));
}

const { OrderLockedError, OrderNotFoundError } = load("./old-errors");
const { OrderErrors, toCatalogError, toDomainError, toErrorClass } = load("./order-errors");
const { OldResult } = load("./old-result");

async function get(server: Express, path: string) {
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  try {
    const response = await fetch(`http://127.0.0.1:${(listener.address() as AddressInfo).port}${path}`);
    return { status: response.status, body: await response.json() };
  } finally {
    listener.close();
  }
}

beforeEach(() => void (logLines.length = 0));
afterEach(() => jest.restoreAllMocks());

test("each error class converts to its catalog entry and back", () => {
  const notFound = toErrorClass(toCatalogError(new OrderNotFoundError("7")));
  expect(notFound).toBeInstanceOf(OrderNotFoundError);
  expect(notFound.id).toBe("7");
  expect(toErrorClass(toCatalogError(new OrderLockedError()))).toBeInstanceOf(OrderLockedError);
});

describe("from thrown errors", () => {
  const { cancel, cancelOrder } = load("./cancel-order");

  test("a route responds with the catalog's error, and hides any other exception", async () => {
    jest.spyOn(console, "error").mockImplementation();
    const { app: server } = load("./routes");
    expect(await get(server, "/orders/1")).toMatchObject({ status: 200, body: { id: "1" } });
    expect(await get(server, "/orders/missing")).toMatchObject({
      status: 404,
      body: { code: "Order.NotFound" },
    });
    const broken = await get(server, "/orders/broken");
    expect(broken.status).toBe(500);
    expect(JSON.stringify(broken.body)).not.toContain("db-3");
  });

  test("the ported function returns failures, and lets other exceptions through", async () => {
    expect(await cancel("1").getValueOrDefault()).toMatchObject({ id: "1", isCancelled: true });
    expect((await cancel("missing")).error).toMatchObject({
      code: "Order.NotFound",
      data: { id: "missing" },
    });
    expect((await cancel("locked")).error.code).toBe("Order.Locked");
    await expect(cancel("broken")).rejects.toBe(outage);
  });

  test("old callers still get the value, or catch the error classes", async () => {
    expect(await cancelOrder("1")).toMatchObject({ id: "1", isCancelled: true });
    await expect(cancelOrder("missing")).rejects.toBeInstanceOf(OrderNotFoundError);
    await expect(cancelOrder("locked")).rejects.toBeInstanceOf(OrderLockedError);
  });
});

describe("from a hand-written Result class", () => {
  test("its results convert to ours", () => {
    const { fromOld } = load("./old-result-converters");
    expect(fromOld(OldResult.ok(1), toDomainError).value).toBe(1);
    expect(fromOld(OldResult.fail(new OrderLockedError()), toDomainError).error.code).toBe("Order.Locked");
  });

  test("old callers still get the old class, with a string as its error", () => {
    const { createQuantity } = load("./quantity");
    expect(createQuantity(2)).toStrictEqual(OldResult.ok(2));
    expect(createQuantity(0)).toStrictEqual(OldResult.fail("The quantity must be positive"));
  });
});

describe("from neverthrow", () => {
  const { fromOld, fromOldAsync, toOld, toOldAsync } = load("./converters");

  test("its results convert to ours", async () => {
    for (const result of [fromOld(ok(1), toDomainError), await fromOldAsync(okAsync(1), toDomainError)])
      expect(result.value).toBe(1);
    for (const result of [
      fromOld(err("old"), toDomainError),
      await fromOldAsync(errAsync("old"), toDomainError),
    ])
      expect(result.error).toMatchObject({ code: "Error.Exception", cause: "old" });
  });

  test("our results convert to its", async () => {
    const locked = Result.failure(OrderErrors.Locked);
    expect(toOld(Result.success(1), String).andThen((n: number) => ok(n + 1))).toStrictEqual(ok(2));
    expect(toOld(locked, String)).toStrictEqual(err("Order.Locked"));
    const pending = toOldAsync(AsyncResult.success(1), String);
    expect(pending).toBeInstanceOf(ResultAsync);
    expect(await pending.andThen((n: number) => okAsync(n + 1))).toStrictEqual(ok(2));
    expect(await toOldAsync(Promise.resolve(locked), String)).toStrictEqual(err("Order.Locked"));
  });

  test("old callers of a ported module still get the error classes", async () => {
    const { shipOrder } = load("./ship-order");
    expect(await shipOrder("1")).toStrictEqual(ok({ shipped: "1" }));
    expect((await shipOrder("missing")).error).toBeInstanceOf(OrderNotFoundError);
    expect((await shipOrder("locked")).error).toBeInstanceOf(OrderLockedError);
    expect((await shipOrder("broken")).error.cause).toBe(outage);
  });

  test("the route that replaces mapErr logs the real error, and sends only what is public", async () => {
    const server = express().get("/:id", load("./ship-route").shipRoute);
    expect(await get(server, "/1")).toEqual({ status: 200, body: { shipped: "1" } });
    expect(await get(server, "/locked")).toEqual({ status: 409, body: { message: "The order is locked" } });
    expect(await get(server, "/broken")).toEqual({ status: 500, body: { message: "Internal Server Error" } });
    expect(logLines).toMatchObject([
      { err: { code: "Order.Locked" } },
      { err: { code: "Error.Exception", message: expect.stringContaining("db-3") } },
    ]);
  });
});

test("the log function writes the message and stack of both kinds of error", () => {
  const { logFailure } = load("./log-failure");
  logFailure("Failed", DomainError.internal("Db.Down", "No route to db-3"));
  logFailure("Failed", outage);
  const line = { err: { message: "No route to db-3", stack: expect.stringContaining(" at ") } };
  expect(logLines).toMatchObject([line, line]);
});

test("the mistakes to search for go wrong as the page says", () => {
  expect(OrderErrors.Locked).not.toBeInstanceOf(Error);
  expect(Result.success().error).toBe(DomainError.None);
  expect(() => Result.failure(OrderErrors.Locked).throwIfFailure()).toThrow(ResultError);
  expect(`${OrderErrors.Locked}`).toBe("Order.Locked");
});

const one = Result.success(1);
const send = (steps: object) =>
  createDispatcher({ handlers: { a: { handle: () => one, ...steps } } }).send("a");

describe.each([
  ["neverthrow", () => err("old") as never],
  ["a hand-written class", () => OldResult.fail("old") as never],
])("a leftover failure of %s", (_, old) => {
  test.each<[string, () => Result<unknown> | PromiseLike<Result<unknown>>]>([
    ["Result.success", () => Result.success(old())],
    ["AsyncResult.success", () => AsyncResult.success(old())],
    ["fromNullable", () => Result.fromNullable(old())],
    ["orNotFound", () => Result.orNotFound(old(), "User")],
    ["map", () => one.map(old)],
    ["mapAsync", () => one.mapAsync(async () => old())],
    ["recover", () => Result.failure(OrderErrors.Locked).recover(old)],
    ["recoverFrom", () => Result.failure(OrderErrors.Locked).recoverFrom("Order.Locked", old)],
    ["Result.try", () => Result.try(old)],
    ["AsyncResult.try", () => AsyncResult.try(async () => old())],
    [
      "a generator's return",
      () =>
        Result.gen(function* () {
          yield* one;
          return old();
        }),
    ],
    ["tap", () => one.tap(old)],
    ["ensure", () => one.ensure(old, OrderErrors.Locked)],
    ["Result.create", () => Result.create(old(), OrderErrors.Locked)],
  ])("passes in %s, as the page warns", async (_, run) => {
    expect((await run()).isSuccess).toBe(true);
  });

  test("is rejected where a Result is expected", async () => {
    const steps = [() => one.bind(old), () => one.check(old), () => Result.combine([old()])];
    for (const step of [...steps, () => toResponse(old())]) expect(step).toThrow(TypeError);
    expect((await send({ handle: old })).isFailure).toBe(true);
    expect((await toAction(old, { onError() {} })()).isFailure).toBe(true);
  });
});

test.each(["validate", "before"])(
  "a leftover failure of neverthrow is ignored in a handler's %s",
  async (step) => {
    expect((await send({ [step]: () => err("old") })).isSuccess).toBe(true);
  },
);
