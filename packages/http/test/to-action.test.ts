import { AsyncResult, deserialize, Result, ValidationResult } from "@resultant/domain-abstractions";
import type { DomainError } from "@resultant/errors";
import { type ActionOptions, toAction, toProblemDetails, toResponse } from "../src";
import { notFound, throwing, UserErrors } from "./respond";

const secret = new Error("password=hunter2");

async function run(fn: () => unknown, options?: ActionOptions) {
  const reported: DomainError[] = [];
  const action = toAction(fn as () => Result, { onError: (error) => reported.push(error), ...options });
  return { result: await action(), reported };
}

const EXCEPTION = {
  version: 1,
  isSuccess: false,
  isFailure: true,
  error: {
    code: "Error.Exception",
    description: "Internal Server Error",
    category: "unexpected",
    status: 500,
    expose: false,
    transient: false,
  },
};

test("an action takes its function's arguments, and gives the value as plain data", async () => {
  const action = toAction((id: string, day: Date) => Result.success({ id, day }).toAsync());
  expect(await action("7", new Date(0))).toStrictEqual({
    version: 1,
    isSuccess: true,
    isFailure: false,
    value: { id: "7", day: "1970-01-01T00:00:00.000Z" },
  });
});

test("a failure keeps its code and data, is no news, and can be a Result again", async () => {
  const { result, reported } = await run(() => notFound);
  expect(result).toMatchObject({ isFailure: true, error: { code: "User.NotFound", data: { id: "7" } } });
  expect(deserialize(result, { errors: [UserErrors] }).error.equals(notFound.error)).toBe(true);
  expect(reported).toEqual([]);
});

test.each([
  ["an error", Result.failure(UserErrors.StoreDown({ host: "hunter2" }))],
  [
    "a member",
    ValidationResult.withErrors([UserErrors.NameRequired, UserErrors.StoreDown({ host: "hunter2" })]),
  ],
  ["a cause", Result.failure(UserErrors.EmailExists.withCause(secret)).withMetadata("key", "hunter2")],
])("what is hidden in %s goes to onError alone", async (_, failure) => {
  const { result, reported } = await run(() => failure);
  expect(result.isFailure).toBe(true);
  expect(JSON.stringify(result)).not.toContain("hunter2");
  expect(reported).toEqual([failure.error]);
});

test.each([
  ["an exception", throwing(secret), /hunter2/],
  ["a rejection", () => Promise.reject(secret), /hunter2/],
  ["a thrown failure", () => notFound.throwIfFailure(), /User.NotFound/],
  ["a value that is no Result", () => ({ id: 7 }), /a Result from the action/],
  ["a bare error", () => UserErrors.EmailExists, /a Result from the action/],
  ["a value that JSON cannot carry", () => Result.success({ tags: new Set() }), /the Set at value.tags/],
])("%s is a reported Error.Exception", async (_, fn, description) => {
  const { result, reported } = await run(fn);
  expect(result).toStrictEqual(EXCEPTION);
  expect(reported.map((error) => error.description)).toEqual([expect.stringMatching(description)]);
});

test.each([Result.redirect("/users"), Result.redirectPermanent("/users")])(
  "a redirect is reported with what to do, and is still a success (%#)",
  async (redirect) => {
    const { result, reported } = await run(() => redirect);
    expect(result).toMatchObject({ isSuccess: true, location: "/users" });
    expect(reported.map((error) => error.description)).toEqual([
      expect.stringMatching(/Call your framework's redirect\(\)/),
    ]);
  },
);

test("the location of a created resource is not reported as a redirect", async () => {
  const { result, reported } = await run(() => Result.created({ id: 7 }, "/users/7"));
  expect([result.location, reported]).toEqual(["/users/7", []]);
});

test("a list is cut at maxErrors", async () => {
  const list = ValidationResult.withErrors([UserErrors.NameRequired, UserErrors.EmailExists]);
  const { result } = await run(() => list, { maxErrors: 1 });
  expect(result.error).toMatchObject({ errors: [{ code: "User.NameRequired" }], omitted: 1 });
});

test("a misuse throws when the action is made", () => {
  expect(() => toAction(notFound as never)).toThrow(/a function that returns a Result/);
  expect(() => toAction(() => notFound, { rethrow: true as never })).toThrow(/function as rethrow/);
});

describe("what rethrow throws", () => {
  const redirect = new Error("Go elsewhere");
  const onError = jest.fn();
  const rethrow = (thrown: unknown) => {
    if (thrown === redirect) throw thrown;
  };
  afterEach(() => expect(onError).not.toHaveBeenCalled());

  test.each([
    ["thrown", async () => throwing(redirect)()],
    ["caught by try", () => AsyncResult.try(throwing(redirect))],
    ["mapped by try", () => AsyncResult.try(throwing(redirect), () => UserErrors.EmailExists)],
    ["thrown as a failure", async () => Result.try(throwing(redirect)).throwIfFailure()],
  ])("rejects an action and toResponse when it was %s", async (_, fn: () => PromiseLike<Result<unknown>>) => {
    await expect(toAction(fn, { rethrow, onError })()).rejects.toBe(redirect);
    await expect(toResponse(fn(), { rethrow, onError })).rejects.toBe(redirect);
  });

  test("is thrown by toResponse and toProblemDetails for a failure", () => {
    const failure = Result.failure(Result.try(throwing(redirect)).error);
    expect(() => toResponse(failure, { rethrow, onError })).toThrow(redirect);
    expect(() => toProblemDetails(failure, { rethrow, onError })).toThrow(redirect);
  });

  test("may differ from what it saw", async () => {
    await expect(run(throwing(secret), { rethrow: throwing(redirect), onError })).rejects.toBe(redirect);
  });
});
