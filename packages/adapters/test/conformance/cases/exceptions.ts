import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { BARE_500, type Harness, NOT_FOUND, problem, throwing, UserErrors } from "../harness";

const secret = new Error("password=hunter2");
const throwNotFound = () => Result.failure(UserErrors.NotFound({ id: "7" })).throwIfFailure();

export function exceptions({ answer, serve }: Harness) {
  describe("an exception", () => {
    test.each([
      ["a handler", throwing(secret), undefined],
      ["an async handler", () => Promise.reject(secret), undefined],
      ["a step of an AsyncResult", () => AsyncResult.from(Result.success()).map(throwing(secret)), undefined],
      ["middleware", () => Result.success(), throwing(secret)],
    ])("in %s is a bare 500 whose cause goes to onError", async (_, handle, before) => {
      const { send, reported } = await serve(handle, { before });
      expect(await send()).toEqual(BARE_500);
      expect(reported.map((error) => error.cause)).toEqual([secret]);
    });

    test.each([["a string"], [null], [undefined], [404], [{ message: "secret" }]])(
      "that is %j is a bare 500 too",
      async (thrown) => {
        for (const handle of [throwing(thrown), () => Promise.reject(thrown)]) {
          const { send, reported } = await serve(handle);
          expect(await send()).toEqual(BARE_500);
          expect(reported.map((error) => error.cause)).toEqual([thrown]);
        }
      },
    );

    test("from the handler's own JSON.parse is no fault of the client's", async () => {
      const { send } = await serve(async (call) => (await call.body(), JSON.parse("{secret")), {
        method: "POST",
      });
      expect(await send("/", { method: "POST", body: "{}" })).toEqual(BARE_500);
    });

    test.each([
      ["a handler", throwNotFound, undefined],
      ["an async handler", async () => throwNotFound(), undefined],
      ["middleware", () => Result.success(), throwNotFound],
    ])("from throwIfFailure in %s keeps its code and status", async (_, handle, before) => {
      const { send, reported } = await serve(handle, { before });
      expect(await send()).toEqual(problem(404, NOT_FOUND));
      expect(reported).toEqual([]);
    });

    test("that is a DomainError keeps its code and status", async () => {
      expect(await answer(throwing(UserErrors.NotFound({ id: "7" })))).toEqual(problem(404, NOT_FOUND));
    });

    test.each([
      [
        "given a 4xx status",
        Result.failure(DomainError.fromException(secret), 400),
        problem(400, { code: "Error.Exception" }),
      ],
      [
        "the cause of a 4xx",
        Result.failure(UserErrors.NotFound({ id: "7" }).withCause(secret)),
        problem(404, NOT_FOUND),
      ],
    ])("reaches the log and not the body when it is %s", async (_, failure, expected) => {
      const { send, reported } = await serve(() => failure);
      expect(await send()).toEqual(expected);
      expect(reported.map((error) => error.cause)).toEqual([secret]);
    });

    test("stays a 500 on a route that gives its failures a status", async () => {
      expect(await answer(throwing(secret), { options: { status: 404 } })).toEqual(BARE_500);
    });

    test("is shown with includeExceptionDetails", async () => {
      const exception = { name: "Error", message: secret.message, stack: secret.stack };
      expect(await answer(throwing(secret), { adapter: { includeExceptionDetails: true } })).toEqual(
        problem(500, { code: "Error.Exception", exception }),
      );
    });
  });
}
