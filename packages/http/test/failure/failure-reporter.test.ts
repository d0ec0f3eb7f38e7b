import { format } from "node:util";
import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { defineErrors, DomainError } from "@resultant/errors";
import { toResponse } from "../../src";
import { notFound, respond, throwing, UserErrors } from "../respond";

const crash = Result.failure(DomainError.fromException(new Error("secret")));
let printed: string[];

beforeEach(() => {
  printed = [];
  jest.spyOn(console, "error").mockImplementation((...parts) => printed.push(format(...parts)));
});
afterEach(() => jest.restoreAllMocks());

test.each([
  ["an exposed 5xx", Result.failure(DomainError.unavailable("A.B", "Later", { expose: true })), undefined],
  ["a hidden 4xx", Result.failure(DomainError.forbidden("A.B", "Rule 7", { expose: false })), undefined],
  ["a 4xx with a cause", Result.failure(UserErrors.EmailExists.withCause("duplicate key")), undefined],
  [
    "a list whose member has a cause",
    ValidationResult.withErrors([UserErrors.NameRequired.withCause(1)]),
    undefined,
  ],
  ["a 4xx that is mapped to a 5xx", notFound, 502],
  ["an exception that is mapped to a 200", crash, 200],
])("onError hears once of %s", async (_, result, status) => {
  expect((await respond(result, { mappers: [() => ({ status })] })).reported).toEqual([result.error]);
});

test("onError is given the result and the request", () => {
  const [onError, request] = [jest.fn(), new Request("https://api.example/a?b=1", { method: "PUT" })];
  toResponse(crash, { onError, request });
  const [, context] = onError.mock.calls[0];
  expect([context.result, context.request.method, context.request.path]).toEqual([crash, "PUT", "/a"]);
  expect(context.request.native).toBe(request);
  expect(printed).toEqual([]);
});

test("by default the cause is printed, with the path as text and no query", () => {
  toResponse(notFound);
  toResponse(crash, { request: new Request("https://api.example/%c3%a9%d0?token=1") });
  expect(printed).toEqual([expect.stringMatching(/^GET \/%c3%a9%d0 failed: .*Error: secret\n\s+at /s)]);
});

test.each([throwing(new Error("logger down")), () => Promise.reject(new Error("logger down"))])(
  "an onError that fails stops nothing, and both errors are printed",
  async (onError) => {
    expect((await respond(crash, { onError })).status).toBe(500);
    expect(printed).toEqual([expect.stringContaining("logger down"), expect.stringContaining("secret")]);
  },
);

test("an error that cannot even be printed stops nothing, and its code is printed", () => {
  const { Odd } = defineErrors("A", {
    Odd: { category: "internal", description: (d: { a: { b: string } }) => d.a.b },
  });
  for (const onError of [undefined, (error: DomainError) => throwing(error)()]) {
    printed = [];
    expect(toResponse(Result.failure(Odd({} as never)), { onError }).status).toBe(500);
    expect(printed.join()).toContain("A.Odd");
  }
});

test("one broken translation is not reported for each of a thousand errors", async () => {
  const list = ValidationResult.withErrors(Array(1000).fill(UserErrors.NameRequired));
  const { body, reported } = await respond(list, {
    translations: { en: { "User.NameRequired": throwing("broken") } },
  });
  expect([body.errors[999].detail, reported.length]).toEqual(["A name is required", 5]);
});
