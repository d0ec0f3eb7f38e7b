// Runs the manual's recipes for other libraries with those libraries. docs.test.ts compiles them.

import { createTRPCClient, httpLink } from "@trpc/client";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { err, errAsync, ok, okAsync, ResultAsync } from "neverthrow";
import { AsyncResult, DomainError, Result } from "resultant";
import { createDispatcher } from "resultant/cqrs";
import { toAction, toResponse } from "resultant/http";
import { loadRecipe } from "./load-recipe";

const Gone = DomainError.notFound("User.Gone", "Gone");

describe("the converters for neverthrow", () => {
  const { fromOld, fromOldAsync, toOld, toOldAsync } = loadRecipe("from-neverthrow.md", "converters.ts");
  const convert = (text: string) => Gone.withCause(text);

  test("bring its results here", async () => {
    for (const result of [fromOld(ok(1), convert), await fromOldAsync(okAsync(1), convert)])
      expect(result.value).toBe(1);
    for (const result of [fromOld(err("old"), convert), await fromOldAsync(errAsync("old"), convert)])
      expect(result.error).toMatchObject({ code: "User.Gone", cause: "old" });
  });

  test("take ours there", async () => {
    expect(toOld(Result.success(1)).andThen((n: number) => ok(n + 1))).toEqual(ok(2));
    expect(toOld(Result.failure(Gone))).toEqual(err(Gone));
    expect(toOldAsync(Result.success(1).toAsync())).toBeInstanceOf(ResultAsync);
    expect(await toOldAsync(Result.success(1).toAsync()).andThen((n: number) => okAsync(n + 1))).toEqual(
      ok(2),
    );
    expect(await toOldAsync(Promise.resolve(Result.failure(Gone)))).toEqual(err(Gone));
  });
});

describe("a leftover err(…)", () => {
  const old = () => err("old") as never;
  const one = Result.success(1);
  const send = (steps: object) =>
    createDispatcher({ handlers: { a: { handle: () => one, ...steps } } }).send("a");

  test.each<[string, () => Result<unknown> | PromiseLike<Result<unknown>>]>([
    ["Result.success", () => Result.success(old())],
    ["fromNullable", () => Result.fromNullable(old())],
    ["orNotFound", () => Result.orNotFound(old(), "User")],
    ["map", () => one.map(old)],
    ["mapAsync", () => one.mapAsync(() => errAsync("old"))],
    ["recover", () => Result.failure(Gone).recover(old)],
    ["recoverFrom", () => Result.failure(Gone).recoverFrom("User.Gone", old)],
    ["Result.try", () => Result.try(old)],
    ["AsyncResult.try", () => AsyncResult.try(() => errAsync("old"))],
    [
      "a generator's return",
      () =>
        Result.gen(function* () {
          yield* one;
          return old();
        }),
    ],
    ["tap", () => one.tap(old)],
    ["ensure", () => one.ensure(old, Gone)],
    ["Result.create", () => Result.create(old(), Gone)],
    ["validate of a handler", () => send({ validate: old })],
    ["before of a handler", () => send({ before: old })],
  ])("passes in %s, as the guide warns", async (_, run) => {
    expect((await run()).isSuccess).toBe(true);
  });

  test("is refused where a Result is expected", async () => {
    const steps = [() => one.bind(old), () => one.check(old), () => Result.combine([old()])];
    for (const step of [...steps, () => toResponse(old())]) expect(step).toThrow(TypeError);
    expect((await send({ handle: old })).isFailure).toBe(true);
    expect((await toAction(old, { onError() {} })()).isFailure).toBe(true);
  });
});

test("a tRPC procedure gives an action's result, with nothing hidden", async () => {
  const hidden = DomainError.internal("Store.Broken", "secret");
  const findUser = (id: string) =>
    id === "7" ? Result.success({ name: "Ada" }) : Result.failure(id ? Gone : hidden);
  const { router } = loadRecipe("nextjs.md", "router.ts", { findUser });
  const fetch = (url, init) =>
    fetchRequestHandler({ endpoint: "/trpc", req: new Request(url, init), router: router as never });
  const client = createTRPCClient({ links: [httpLink({ url: "http://localhost/trpc", fetch })] });
  const { query } = Reflect.get(client, "user");
  expect(await query("7")).toMatchObject({ isSuccess: true, value: { name: "Ada" } });
  expect(await query("8")).toMatchObject({ isFailure: true, error: { code: "User.Gone" } });
  const report = jest.spyOn(console, "error").mockImplementation();
  expect(JSON.stringify(await query(""))).not.toContain("secret");
  expect(report).toHaveBeenCalledTimes(1);
  report.mockRestore();
});
