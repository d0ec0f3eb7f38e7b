import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { toAction, toProblemDetails } from "../../src";
import { respond, throwing, UserErrors } from "../respond";

const duplicate = new Error("duplicate key");
const caught = Result.failure(DomainError.fromException(duplicate));
const mapThrown = (thrown: unknown) => (thrown === duplicate ? UserErrors.EmailExists : undefined);
const onError = () => undefined;

test("mappers receive the converted error, and the failure keeps its metadata", async () => {
  const mapper = jest.fn();
  await respond(caught.withMetadata("tenant", 7), { mapThrown, mappers: [mapper] });
  const [error, { result }] = mapper.mock.calls[0];
  expect([error.code, result.error, result.metadata]).toEqual(["User.EmailExists", error, { tenant: 7 }]);
});

test("an exception whose own status is 500 is converted, and one that was given another status is not", async () => {
  const options = { mapThrown: () => UserErrors.EmailExists };
  const rejected = Promise.reject(Object.assign(new Error("secret"), { statusCode: 500 }));
  expect((await respond(rejected, options)).status).toBe(409);
  expect((await respond(caught.withStatus(502), options)).status).toBe(502);
});

test.each([
  ["a Result", () => Result.success()],
  ["a promise", () => Promise.reject(new Error("broken"))],
])("%s in place of an error is reported, and the response stays a 500", async (_, wrong) => {
  const { status, faults } = await respond(caught, { mapThrown: wrong as never });
  expect([status, faults()]).toEqual([500, [expect.stringContaining("a DomainError"), "duplicate key"]]);
});

test("toProblemDetails converts an exception, and calls onFailure", () => {
  const onFailure = jest.fn();
  expect(toProblemDetails(caught, { mapThrown, onError, onFailure }).code).toBe("User.EmailExists");
  expect(onFailure.mock.calls).toEqual([[expect.anything(), expect.objectContaining({ status: 409 })]]);
});

test("onFailure is not called for work that failed because the client disconnected", async () => {
  const onFailure = jest.fn();
  const request = new Request("https://api.example/", { signal: AbortSignal.abort() });
  await respond(Promise.reject(request.signal.reason), { request, onFailure });
  expect(onFailure).not.toHaveBeenCalled();
});

describe("toAction", () => {
  async function run(fn: () => Result<unknown>) {
    const sent: string[] = [];
    const result = await toAction(fn, {
      mapThrown,
      onError,
      onFailure: (error, { status }) => sent.push(`${status} ${error.code}`),
    })();
    return [result.error?.code, sent];
  }

  test.each([
    ["is thrown", throwing(duplicate)],
    ["try has wrapped", () => caught],
    ["is behind a thrown failure", () => caught.throwIfFailure() as never],
  ])("converts an exception that %s", async (_, fn) => {
    expect(await run(fn)).toEqual(["User.EmailExists", ["409 User.EmailExists"]]);
  });

  test("calls onFailure only for the failure that it returns", async () => {
    const unsendable = DomainError.conflict("A.B", "No", { data: { toJSON: throwing("broken") } });
    expect(await run(() => Result.failure(unsendable))).toEqual(["Error.Exception", ["500 Error.Exception"]]);
    expect(await run(() => Result.success(1))).toEqual([undefined, []]);
  });
});
