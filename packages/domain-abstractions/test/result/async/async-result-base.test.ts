import { AsyncResult, Result, ResultError } from "@resultant/domain-abstractions";
import { deferred, rejection } from "../../deferred";
import { strayRejections, turn } from "../../leaks";
import { Busy, EmailExists, failed, ok, unreachable } from "../../samples";

type Step = (chain: AsyncResult<number>, callback: () => never) => PromiseLike<unknown>;

const bug = new Error("bug");
const explode = () => {
  throw bug;
};
const two = ok(2);
const busy = Result.failure(Busy);

describe.each<[string, Result<number>, Step, unknown, unknown]>([
  ["map", two, (r, f) => r.map(f), 3, ok(3)],
  ["bind", two, (r, f) => r.bind(f), ok(3), ok(3)],
  ["ensure", two, (r, f) => r.ensure(f, Busy), false, busy],
  ["failIf", two, (r, f) => r.failIf(f, Busy), true, busy],
  ["check", two, (r, f) => r.check(f), busy, busy],
  ["tap", two, (r, f) => r.tap(f), 3, two],
  ["tapError", failed, (r, f) => r.tapError(f), 3, failed],
  ["mapError", failed, (r, f) => r.mapError(f), Busy, busy],
  ["recover", failed, (r, f) => r.recover(f), 3, ok(3)],
  ["recoverFrom", failed, (r, f) => r.recoverFrom("User.EmailExists", f), ok(3), ok(3)],
  ["mapAsync", two, (r, f) => r.then((result) => result.mapAsync(f)), 3, ok(3)],
  ["bindAsync", two, (r, f) => r.then((result) => result.bindAsync(f)), ok(3), ok(3)],
  ["tapAsync", two, (r, f) => r.then((result) => result.tapAsync(f)), 3, two],
  ["ensureAsync", two, (r, f) => r.then((result) => result.ensureAsync(f, Busy)), false, busy],
])("%s", (_, start, step, returned, outcome) => {
  it.each<[string, () => unknown]>([
    ["plain", () => returned],
    ["promised", async () => returned],
    [
      "thenable",
      () => ({ then: (resolve: (value: unknown) => void) => void setImmediate(resolve, returned) }),
    ],
  ])("takes a %s answer", async (_, answer) => {
    const callback = jest.fn(answer as () => never);
    expect(await step(start.toAsync(), callback)).toStrictEqual(outcome);
    expect(callback.mock.calls).toEqual([[start.isSuccess ? 2 : EmailExists]]);
  });

  it("passes the other outcome through as the same object", async () => {
    const other = start.isSuccess ? failed : two;
    expect(await step(other.toAsync(), unreachable)).toBe(other);
  });

  it.each([
    ["throws", explode],
    ["rejects", async () => explode()],
    ["gives an AsyncResult that rejects", () => two.mapAsync(explode)],
  ])("rejects, with no stray rejection, when its callback %s", async (_, callback) => {
    const strays = await strayRejections(() =>
      expect(step(start.toAsync(), callback as never)).rejects.toBe(bug),
    );
    expect(strays).toEqual([]);
  });
});

describe("an AsyncResult", () => {
  it("is no Result until it is awaited", async () => {
    const pending: unknown = two.toAsync();
    expect([pending instanceof AsyncResult, pending instanceof Result]).toEqual([true, false]);
    expect(Promise.resolve(two)).not.toBeInstanceOf(AsyncResult);
    expect(await pending).toBe(two);
  });

  it("is awaitable and chainable when it starts from a failure", async () => {
    const chain = failed.mapAsync(unreachable).bind(unreachable);
    expect(await chain).toBe(failed);
    expect(await chain.recover(async () => 1).map((n) => ok(n).isSuccess)).toStrictEqual(ok(true));
  });

  it("runs each step once, however often it is awaited", async () => {
    const callback = jest.fn(() => 1);
    const chain = two.mapAsync(callback);
    expect(await chain).toBe(await chain);
    expect(callback).toHaveBeenCalledTimes(1);
  });

  it("skips every later step after an exception, recover included", async () => {
    const strays = await strayRejections(() =>
      expect(two.mapAsync(explode).recover(unreachable).tapError(unreachable).map(unreachable)).rejects.toBe(
        bug,
      ),
    );
    expect(strays).toEqual([]);
  });

  it("is reported like any promise when nobody awaits its exception", async () => {
    expect(await strayRejections(() => void two.mapAsync(explode).map(String))).toEqual([bug]);
  });

  it("binds to another AsyncResult, and carries the details", async () => {
    const chain = Result.created(1, "/a")
      .bindAsync((n) => ok(n + 1).toAsync())
      .withMetadata("k", 1)
      .map(async (n) => n + 1)
      .withStatus(202);
    expect(await chain).toStrictEqual(Result.accepted(3, "/a").withMetadata("k", 1));
  });

  it("refuses a Result from tapError's callback, and names recover", async () => {
    expect(await rejection(failed.toAsync().tapError((async () => busy) as never))).toBe(
      "TypeError: tapError would ignore the failure of the Result it was given. Use recover.",
    );
  });

  it("recovers from the given code only", async () => {
    expect(await failed.toAsync().recoverFrom("Store.Busy", unreachable)).toBe(failed);
  });

  it("takes 50,000 steps", async () => {
    let chain = ok(0).toAsync();
    for (let index = 0; index < 50_000; index++) chain = chain.map((n) => n + 1);
    expect(await chain).toStrictEqual(ok(50_000));
  });

  it.each<[() => PromiseLike<unknown>, string]>([
    [
      () => two.mapAsync((async () => failed) as never),
      "map would ignore the failure of the Result it was given. Use bind.",
    ],
    [
      () => two.tapAsync((() => failed.toAsync()) as never),
      "tap would ignore the failure of the Result it was given. Use check.",
    ],
    [
      () => two.bindAsync(async (n) => n as never),
      "Expected a Result in bind (use map for a plain value), but got 2.",
    ],
  ])("rejects for a misuse, and says what to do (%#)", async (act, message) => {
    expect(await rejection(act())).toBe(`TypeError: ${message}`);
  });
});

describe("finally", () => {
  it.each([two, failed])(
    "waits for its callback, tells it nothing and keeps the result (%#)",
    async (result) => {
      const cleanup = deferred<string>();
      const callback = jest.fn(() => cleanup.promise);
      const ended = jest.fn();
      void result.toAsync().finally(callback).then(ended);
      await turn();
      expect(callback.mock.calls).toEqual([[]]);
      expect(ended).not.toHaveBeenCalled();
      cleanup.resolve("ignored");
      await turn();
      expect(ended.mock.calls[0][0]).toBe(result);
    },
  );

  it("runs after an exception, which still rejects", async () => {
    const callback = jest.fn();
    await expect(two.mapAsync(explode).finally(callback)).rejects.toBe(bug);
    expect(callback).toHaveBeenCalledTimes(1);
  });

  it("rejects when its callback throws", async () => {
    await expect(two.toAsync().finally(explode)).rejects.toBe(bug);
  });
});

describe("finishing", () => {
  const good = two.withMetadata("k", 1).toAsync();
  const bad = failed.toAsync();

  it("match and matchCode give what their callbacks give", async () => {
    expect(await good.match(async (n) => n + 1, unreachable)).toBe(3);
    expect(await bad.match(unreachable, (error) => error)).toBe(EmailExists);
    expect(await good.matchCode((n) => n + 1, { _: unreachable })).toBe(3);
    expect(await bad.matchCode(unreachable, { "User.EmailExists": async () => 4, _: unreachable })).toBe(4);
    await expect(good.match(explode, unreachable)).rejects.toBe(bug);
  });

  it("the getters give a value or a fallback", async () => {
    expect(await good.getValueOrDefault(0)).toBe(2);
    expect(await bad.getValueOrDefault(0)).toBe(0);
    expect(await good.getValueOrElse(unreachable)).toBe(2);
    expect(await bad.getValueOrElse(async (error) => error.code)).toBe("User.EmailExists");
    expect(await good.getMetadata("k", (value) => typeof value === "number")).toBe(1);
    expect(await good.getMetadata("k", (value) => typeof value === "string")).toBeUndefined();
  });

  it("throwIfFailure gives the Success or rejects with a ResultError", async () => {
    expect(await good.throwIfFailure()).toBe(await good);
    await expect(bad.throwIfFailure()).rejects.toBeInstanceOf(ResultError);
  });
});

it("JSON made of a chain that was not awaited is a TypeError, and shows nothing of the value before a map", async () => {
  const chain = Result.success({ password: "secret" }).mapAsync(() => "public");
  await new Promise((resolve) => setImmediate(resolve));
  expect(() => JSON.stringify(chain)).toThrow("JSON cannot represent an AsyncResult. Await it first.");
  expect(JSON.stringify({ ...chain })).not.toContain("secret");
  expect((await chain).getValueOrDefault()).toBe("public");
});
