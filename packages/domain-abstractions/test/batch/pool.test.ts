import { setTimeout as sleep } from "node:timers/promises";
import { Result, settle, traverse } from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { rejection } from "../deferred";
import { strayRejections, turn } from "../leaks";
import { failed, ok, unreachable } from "../samples";
import { tasks } from "./tasks";

const bug = new Error("bug");

describe.each([
  ["traverse", traverse],
  ["settle", settle as unknown as typeof traverse],
])("%s", (name, run) => {
  it("gives its callback the item, a signal and the index, from any iterable", async () => {
    const task = jest.fn(() => ok(1));
    await run(new Set(["a", "b"]), task);
    expect(task.mock.calls).toEqual([
      ["a", expect.any(AbortSignal), 0],
      ["b", expect.any(AbortSignal), 1],
    ]);
  });

  it.each([
    [undefined, 1],
    [2, 2],
    [9, 4],
    [Infinity, 4],
  ])("at concurrency %p has %i of four items in progress", async (concurrency, inProgress) => {
    const { task, started } = tasks();
    void run([0, 1, 2, 3], task, { concurrency });
    await turn();
    expect(started).toHaveLength(inProgress);
  });

  it("starts the next item as soon as any one ends", async () => {
    const { task, started } = tasks();
    void run([0, 1, 2, 3], task, { concurrency: 2 });
    started[1]!.resolve(ok(1));
    await turn();
    expect(started).toHaveLength(3);
  });

  it("works on the items as they were when it was called", async () => {
    const items = [1, 2];
    const task = jest.fn(() => ok(items.push(0)));
    await run(items, task);
    expect(task).toHaveBeenCalledTimes(2);
  });

  it("at an exception starts nothing more, aborts and awaits the rest, and rejects with the first", async () => {
    const { task, started } = tasks();
    const ended = jest.fn();
    const strays = await strayRejections(async () => {
      void run([0, 1, 2, 3], task, { concurrency: 2 }).then(ended, ended);
      started[1]!.reject(bug);
      await turn();
      expect(started.map(({ signal }) => signal.aborted)).toEqual([true, false]);
      expect(ended).not.toHaveBeenCalled();
      started[0]!.reject(new Error("second"));
    });
    expect([ended.mock.calls, started.length, strays]).toEqual([[[bug]], 2, []]);
  });

  it.each([undefined, null, AbortSignal.abort().reason])("rejects when a task throws %p", async (thrown) => {
    await expect(run([1], () => Promise.reject(thrown))).rejects.toBe(thrown);
  });

  it("rejects when a task gives no Result", async () => {
    expect(await rejection(run([1], async (n) => n as never))).toBe(
      `TypeError: Expected a Result in ${name} (see Result.success, Result.failure), but got 1.`,
    );
  });

  it("takes 300,000 items", async () => {
    let calls = 0;
    const result = await run(Array(300_000).keys(), () => ok(calls++), { concurrency: 8 });
    expect([result.isSuccess, calls]).toEqual([true, 300_000]);
  });

  it.each([0, -1, 1.5, NaN, -Infinity])("refuses a concurrency of %p", (concurrency) => {
    expect(complaint(() => run([], unreachable, { concurrency }))).toBe(
      `RangeError: Expected a whole number from 1, or Infinity, as concurrency, but got ${concurrency}.`,
    );
  });

  it.each<[() => unknown, string]>([
    [
      () => run([], unreachable, { concurrency: "2" as never }),
      'a whole number from 1, or Infinity, as concurrency, but got "2"',
    ],
    [() => run([], undefined as never), `a function for ${name} to call on each item, but got undefined`],
    [() => run("abc", unreachable), 'an array or another iterable, but got "abc"'],
    [() => run(ok([1]), unreachable), "an array or another iterable, but got a value of type success"],
  ])("refuses a misuse, and says what to do (%#)", (act, message) => {
    expect(complaint(act)).toBe(`TypeError: Expected ${message}.`);
  });
});

describe("work that traverse aborts after a failure", () => {
  const withSibling = (sibling: (signal: AbortSignal) => Promise<Result<unknown>>) =>
    traverse([0, 1], (index, signal) => (index ? failed : sibling(signal)), { concurrency: 2 });
  const rejectOnAbort = (answer: (reason: unknown) => unknown) => (signal: AbortSignal) =>
    new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(answer(signal.reason))));

  it.each([
    ["the reason", rejectOnAbort((reason) => reason)],
    ["an exception caused by the reason", rejectOnAbort((cause) => new Error("stopped", { cause }))],
    ["an AbortError of its own", rejectOnAbort(() => new DOMException("stopped", "AbortError"))],
    ["what Node's timers reject with", (signal: AbortSignal) => sleep(60_000, ok(1), { signal })],
  ])("may reject with %s, and the failure stands", async (_, sibling) => {
    expect(await withSibling(sibling)).toBe(failed);
  });

  it("still reports a bug", async () => {
    await expect(withSibling(rejectOnAbort(() => bug))).rejects.toBe(bug);
  });
});
