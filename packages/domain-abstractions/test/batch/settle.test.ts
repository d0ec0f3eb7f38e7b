import { Result, serialize, settle } from "@resultant/domain-abstractions";
import { turn } from "../leaks";
import { Busy, EmailExists, failed, ok, unreachable } from "../samples";
import { tasks } from "./tasks";

describe("settle", () => {
  it("runs every item, and reports each under its index with status 207", async () => {
    const { task, started } = tasks();
    const running = settle(["a", "b", "c", "d"], task, { concurrency: 4 });
    for (const [index, result] of [ok("d"), Result.failure(Busy), ok("b"), failed].entries()) {
      started[3 - index]!.resolve(result);
      await turn();
    }
    const succeeded = [
      { index: 1, value: "b" },
      { index: 3, value: "d" },
    ];
    const failures = [
      { index: 0, error: EmailExists },
      { index: 2, error: Busy },
    ];
    expect(await running).toStrictEqual(Result.success({ succeeded, failed: failures }, 207));
    expect(started.some(({ signal }) => signal.aborted)).toBe(false);
  });

  it("sets no status when nothing failed", async () => {
    expect(await settle(["a"], ok)).toStrictEqual(ok({ succeeded: [{ index: 0, value: "a" }], failed: [] }));
    expect(await settle([], unreachable)).toStrictEqual(ok({ succeeded: [], failed: [] }));
  });

  it("is a success even when everything failed", async () => {
    const result = await settle([1, 2], () => failed).throwIfFailure();
    expect([result.status.code, result.value.failed.length]).toEqual([207, 2]);
  });

  it("sends neither the inputs nor hidden text to outsiders", async () => {
    const result = await settle([{ password: "secret" }], () => Result.failure(Busy.withCause("secret")));
    const sent = JSON.stringify(serialize(result));
    expect(sent).toContain("Store.Busy");
    expect(sent).not.toContain("secret");
  });
});
