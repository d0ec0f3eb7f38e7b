import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { BARE_500, type Harness, NOT_FOUND, problem, throwing, UserErrors } from "../harness";

class MissingUser extends Error {}
const missing = new MissingUser("secret");
const adapter = {
  mapThrown: (thrown: unknown) =>
    thrown instanceof MissingUser ? UserErrors.NotFound({ id: "7" }) : undefined,
};

export function mapThrown({ serve, answer }: Harness) {
  describe("mapThrown", () => {
    test.each<[string, () => unknown]>([
      ["a handler throws", throwing(missing)],
      ["an async handler throws", () => Promise.reject(missing)],
      ["try has wrapped", () => AsyncResult.try(throwing(missing))],
      ["is behind a thrown failure", () => Result.try(throwing(missing)).throwIfFailure()],
    ])("converts an exception that %s, and keeps it as the cause", async (_, handle) => {
      const mapThrown = jest.fn(adapter.mapThrown);
      const { send, reported } = await serve(handle, { adapter: { mapThrown } });
      expect(await send()).toEqual(problem(404, NOT_FOUND));
      expect(mapThrown.mock.calls).toEqual([[missing]]);
      expect(reported.map(({ code, cause }) => [code, cause])).toEqual([["User.NotFound", missing]]);
    });

    test("converts an exception from middleware", async () => {
      const response = await answer(() => Result.success(), { adapter, before: throwing(missing) });
      expect(response).toEqual(problem(404, NOT_FOUND));
    });

    test("leaves a bare 500 if it returns undefined", async () => {
      expect(await answer(throwing(new Error("secret")), { adapter })).toEqual(BARE_500);
    });

    test("is not called for a failure or an exception that has a status already", async () => {
      const mapThrown = jest.fn(() => UserErrors.NameRequired);
      const mapped = await serve(() => Result.failure(UserErrors.EmailExists.withCause(missing)), {
        adapter: { mapThrown },
      });
      const forbidden = Object.assign(new Error("No"), { statusCode: 403 });
      const responses = [
        await mapped.send(),
        await mapped.send("/unknown"),
        await answer(throwing(forbidden), { adapter: { mapThrown } }),
      ];
      expect(responses.map(({ status }) => status)).toEqual([409, 404, 403]);
      expect(mapThrown).not.toHaveBeenCalled();
    });

    test("of a route replaces that of the adapter", async () => {
      const options = { mapThrown: () => DomainError.unavailable("Store.Down", "secret", { retryAfter: 2 }) };
      expect(await answer(throwing(missing), { adapter, options })).toEqual(
        problem(503, { code: "Store.Down" }, { "retry-after": "2" }),
      );
    });

    test("keeps the error's status on a route that has the status option", async () => {
      for (const handle of [throwing(missing), () => Result.try(throwing(missing))])
        expect((await answer(handle, { adapter, options: { status: 422 } })).status).toBe(404);
    });

    test("leaves a bare 500 if it throws, and both exceptions are reported", async () => {
      const bug = new Error("A bug");
      const { send, reported } = await serve(throwing(missing), { adapter: { mapThrown: throwing(bug) } });
      expect(await send()).toEqual(BARE_500);
      expect(reported.map(({ cause }) => cause)).toEqual([bug, missing]);
    });
  });
}
