import { Result, traverse } from "@resultant/domain-abstractions";
import { turn } from "../leaks";
import { Busy, failed, ok, unreachable } from "../samples";
import { tasks } from "./tasks";

describe("traverse", () => {
  it("gives the values in input order, whichever ends first", async () => {
    const { task, started } = tasks();
    const running = traverse([0, 1, 2], task, { concurrency: 3 });
    for (const index of [2, 0, 1]) {
      started[index]!.resolve(ok(`value ${index}`));
      await turn();
    }
    expect(await running).toStrictEqual(ok(["value 0", "value 1", "value 2"]));
    expect(started.some(({ signal }) => signal.aborted)).toBe(false);
  });

  it("succeeds with no items", async () => {
    expect(await traverse([], unreachable)).toStrictEqual(ok([]));
  });

  it("takes a callback that gives an AsyncResult, and can be chained", async () => {
    const chain = traverse([1, 2], (n) => ok(n).mapAsync(async (m) => m * 2)).map((values) => values.join());
    expect(await chain).toStrictEqual(ok("2,4"));
  });

  it("never starts the third task when the second fails at concurrency 1", async () => {
    const task = jest.fn(async (n: number) => (n === 2 ? failed : ok(n)));
    expect(await traverse([1, 2, 3], task, { concurrency: 1 })).toBe(failed);
    expect(task.mock.calls.map(([n]) => n)).toEqual([1, 2]);
  });

  it("aborts and awaits the work in progress, then gives the failure that came first", async () => {
    const { task, started } = tasks();
    const ended = jest.fn();
    void traverse([0, 1, 2, 3, 4], task, { concurrency: 3 }).then(ended);
    started[1]!.resolve(failed);
    await turn();
    expect(started.map(({ signal }) => signal.aborted)).toEqual([true, false, true]);
    started[2]!.resolve(ok(2));
    await turn();
    expect(ended).not.toHaveBeenCalled();
    started[0]!.resolve(Result.failure(Busy));
    await turn();
    expect(ended.mock.calls[0][0]).toBe(failed);
    expect(started).toHaveLength(3);
  });
});
