import { AsyncResult, DomainError, Result, retry, timeout, traverse } from "@resultant/domain-abstractions";
import { Busy, ok } from "../../samples";

const later = () => new Promise((resolve) => setImmediate(resolve));

const bug = (): never => {
  throw new Error("A bug");
};

async function lateBug(): Promise<never> {
  await later();
  return bug();
}

describe.each<[string, (work: () => unknown) => AsyncResult<unknown>]>([
  ["a step", (work) => ok(1).mapAsync(work)],
  ["a start", (work) => AsyncResult.try(work, () => undefined)],
])("%s", (_, chain) => {
  it("is a Promise to code that asks for one", async () => {
    const one = chain(() => 1);
    expect([one instanceof Promise, one instanceof AsyncResult]).toEqual([true, true]);
    expect(await Promise.all([one, one.then(), one.finally(null)])).toEqual([ok(1), ok(1), ok(1)]);
  });

  it("has a catch, for an exception and not for a failure", async () => {
    expect(await chain(bug).catch(String)).toBe("Error: A bug");
    const failing = chain(() => 1).failIf(() => true, Busy);
    expect(await failing.catch(String)).toEqual(Result.failure(Busy));
  });
});

it("a promise that starts a chain stays as it was", () => {
  const promise = Promise.resolve(ok(1));
  void AsyncResult.from(promise);
  expect(Object.getPrototypeOf(promise)).toBe(Promise.prototype);
});

describe("the stack of an exception has the caller who awaits", () => {
  const longChain = (start: AsyncResult<unknown>) =>
    Array.from({ length: 20 }).reduce<AsyncResult<unknown>>((chain) => chain.tap(later), start);

  it.each<[string, () => AsyncResult<unknown>]>([
    ["the first step", () => ok(1).toAsync().map(bug)],
    ["a step after a settled promise", () => AsyncResult.from(Promise.resolve(ok(1))).bind(bug)],
    ["an async step", () => ok(1).mapAsync(lateBug)],
    ["a step with twenty after it", () => longChain(ok(1).mapAsync(lateBug))],
    ["a step before finally", () => ok(1).mapAsync(lateBug).withStatus(201).finally(later)],
    ["a chain within a step", () => ok(1).bindAsync(() => ok(2).mapAsync(lateBug))],
    ["try", () => AsyncResult.try(lateBug)],
    ["try, at its first tick", () => AsyncResult.try(async () => (await null, bug()))],
    [
      "try with a signal",
      () => AsyncResult.try(lateBug, undefined, { signal: new AbortController().signal }),
    ],
    ["a step after try", () => AsyncResult.try(() => 1).map(bug)],
    [
      "gen",
      () =>
        AsyncResult.gen(async function* () {
          yield* ok(1);
          bug();
        }),
    ],
    ["traverse", () => traverse([1], lateBug)],
    ["retry", () => retry(lateBug)],
    ["timeout", () => timeout(lateBug, 60_000)],
  ])("in %s", async (_, run) => {
    async function awaitingCaller() {
      try {
        return (await run()).error;
      } catch (thrown) {
        return DomainError.fromException(thrown);
      }
    }
    const { cause } = await awaitingCaller();
    expect((cause as Error).stack).toMatch(/^Error: A bug[^]*at (async )?awaitingCaller/);
  });
});
