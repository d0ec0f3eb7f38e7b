import { format } from "node:util";
import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { toResponse } from "../../src";
import { UserErrors } from "../respond";

/** Returns what the default `onError` prints for a response. */
async function printedFor(result: Result<unknown> | Promise<never>): Promise<string> {
  const spy = jest.spyOn(console, "error").mockImplementation();
  await toResponse(result as Result<unknown>, { request: new Request("https://api.example/users") });
  const printed = spy.mock.calls.map((parts) => format(...parts)).join("\n");
  spy.mockRestore();
  return printed;
}

class DatabaseError extends Error {
  code = "23505";
  detail = "Key (email)=(ada@example.com) already exists.";
}
const duplicate = UserErrors.EmailExists.withCause(
  new DatabaseError("Failed query\nparams: ada@example.com"),
);
const hidden = DomainError.forbidden("Rule.Broken", "Rule 7\nGET /forged", { expose: false });

test.each([
  ["a conflict from a database", duplicate, "409 User.EmailExists, caused by DatabaseError 23505"],
  ["a hidden error", hidden, '403 Rule.Broken "Rule 7\\nGET /forged"'],
  [
    "a chain of errors",
    UserErrors.NameRequired.withCause(duplicate),
    "400 User.NameRequired, caused by User.EmailExists, caused by DatabaseError 23505",
  ],
  [
    "a validation list",
    ValidationResult.withErrors([UserErrors.EmailExists, duplicate]).error,
    "409 Validation.Error, with User.EmailExists, caused by DatabaseError 23505",
  ],
])("%s below 500 is one line, without the driver's text", async (_, error, line) => {
  expect(await printedFor(Result.failure(error))).toBe(`GET /users failed: ${line}`);
});

test("an exception that has a 4xx status of its own is one line with its message", async () => {
  const thrown = Object.assign(new Error("Bad\ntoken"), { statusCode: 401 });
  expect(await printedFor(Promise.reject(thrown))).toBe(
    'GET /users failed: 401 Error.Unauthorized, caused by "Bad\\ntoken"',
  );
});

test.each([1, 2, 3, 4, 7])(
  "a server error shows all of a chain of %d errors, even in a list",
  async (length) => {
    const root = new Error("the root", { cause: new Error("below the root") });
    const codes = Array.from({ length }, (_, index) => `Layer.N${index}`);
    const error = codes.reduce<unknown>((cause, code) => DomainError.internal(code, "No", { cause }), root);
    for (const failure of [
      Result.failure(error as DomainError),
      ValidationResult.withErrors([error as DomainError]),
    ]) {
      const printed = await printedFor(failure);
      for (const code of codes) expect(printed).toContain(code);
      expect(printed).toMatch(/Error: the root\n\s+at .*Error: below the root\n\s+at /s);
    }
  },
);

test("an exception that was given a 4xx status keeps its stack, and a cycle of causes ends", async () => {
  const loop = new Error("loop");
  loop.cause = loop;
  const failure = Result.failure(DomainError.fromException(loop)).withStatus(400);
  expect(await printedFor(failure)).toMatch(/Error: loop\n\s+at /);
});
