import { Result } from "@resultant/domain-abstractions";
import type { HttpOptions } from "@resultant/http";
import { until } from "../../loopback";
import { type Harness, NOT_FOUND, problem, type Setup, throwing, UserErrors } from "../harness";

const failure = Result.failure(UserErrors.NotFound({ id: "7" }));
const bug = new Error("A bug");

function recording() {
  const calls: string[] = [];
  const onFailure: HttpOptions["onFailure"] = (error, { status }) => calls.push(`${status} ${error.code}`);
  return { calls, onFailure };
}

export function onFailure({ serve, answer }: Harness) {
  describe("onFailure", () => {
    test.each<[string, string, () => unknown, Setup?]>([
      ["an ordinary failure", "404 User.NotFound", () => failure, {}],
      ["a thrown failure", "404 User.NotFound", () => failure.throwIfFailure(), {}],
      ["an exception", "500 Error.Exception", () => Promise.reject(bug), {}],
      ["an exception in middleware", "500 Error.Exception", () => failure, { before: throwing(bug) }],
      [
        "a value that cannot be sent",
        "500 Error.Exception",
        () => Result.success({ toJSON: throwing(bug) }),
        {},
      ],
      ["an unknown route", "404 Error.NotFound", () => failure, { path: "/other" }],
      [
        "a mapper's status",
        "204 User.NotFound",
        () => failure,
        { options: { mappers: [() => ({ status: 204 })] } },
      ],
      [
        "the status that customize sets",
        "410 User.NotFound",
        () => failure,
        { options: { customize: (problem) => ({ ...problem, status: 410 }) } },
      ],
      [
        "the error of mapThrown",
        "409 User.EmailExists",
        throwing(bug),
        { options: { mapThrown: () => UserErrors.EmailExists } },
      ],
    ])("is called once, for %s", async (_, expected, handle, setup) => {
      const { calls, onFailure } = recording();
      await answer(handle, { ...setup, adapter: { onFailure } });
      expect(calls).toEqual([expected]);
    });

    test("is not called for a success", async () => {
      const { calls, onFailure } = recording();
      expect((await answer(() => Result.success(1), { adapter: { onFailure } })).status).toBe(200);
      expect(calls).toEqual([]);
    });

    test.each([
      ["throws", throwing(bug)],
      ["rejects", () => Promise.reject(bug)],
    ])("does not change the response if it %s, and its exception is reported", async (_, onFailure) => {
      const { send, reported } = await serve(() => failure, {
        adapter: { onFailure, rethrow: throwing(bug) },
      });
      expect(await send()).toEqual(problem(404, NOT_FOUND));
      await until(() => reported.length);
      expect(reported.map(({ cause }) => cause)).toEqual([bug]);
    });
  });
}
