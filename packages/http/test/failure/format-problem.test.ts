import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { type ErrorFormat, toProblemDetails, toResponse } from "../../src";
import { NOT_FOUND, notFound, respond, throwing, UserErrors } from "../respond";

const formatOf = (write: ErrorFormat["write"], mediaType = "application/json") => ({ mediaType, write });

describe("a format of the user's own", () => {
  test("writes the customized problem under its media type, and leaves a success alone", async () => {
    const options = {
      format: formatOf((problem) => ({ fault: problem }), "application/vnd.shop+json"),
      customize: (problem) => ({ ...problem, traceId: "1" }),
    };
    expect(await respond(notFound, options)).toMatchObject({
      status: 404,
      headers: { "content-type": "application/vnd.shop+json" },
      body: { fault: { ...NOT_FOUND, traceId: "1" } },
    });
    expect((await respond(Result.success({ id: 1 }), options)).body).toEqual({ id: 1 });
    expect(toProblemDetails(notFound, { format: options.format })).toEqual(NOT_FOUND);
  });

  test.each([
    ["a hidden error", Result.failure(UserErrors.StoreDown({ host: "secret" }))],
    ["an exception", Result.failure(DomainError.fromException(new Error("secret")))],
    ["a cause", Result.failure(UserErrors.NameRequired.withCause(new Error("secret")))],
    [
      "a hidden member",
      ValidationResult.withErrors([UserErrors.NameRequired, UserErrors.StoreDown({ host: "secret" })]),
    ],
  ])("is given nothing of %s", async (_, failure) => {
    const write = jest.fn(() => ({}));
    await respond(failure, { format: formatOf(write) });
    expect(write.mock.calls).toStrictEqual([[toProblemDetails(failure, { onError: () => undefined })]]);
    expect(JSON.stringify(write.mock.calls)).not.toContain("secret");
  });

  test("sends text as it is under a type that is not JSON", async () => {
    const { headers, body } = await respond(notFound, {
      format: formatOf(({ detail }) => detail, "text/plain"),
    });
    expect([headers["content-type"], body]).toEqual(["text/plain; charset=utf-8", "No user has id 7"]);
  });

  test.each<[string, ErrorFormat]>([
    ["throws", formatOf(throwing(new Error("secret")))],
    ["throws half-way", formatOf((problem) => ((problem.status = 200), throwing("secret")()))],
    ["gives nothing", formatOf(() => undefined)],
    ["rejects", formatOf(() => Promise.reject(new Error("secret")))],
    ["gives a Result", formatOf(() => Result.success({}))],
    ["gives what JSON would lose", formatOf(() => ({ errors: new Map([["a", "b"]]) }))],
    ["gives an object for text", formatOf(() => ({}), "text/plain")],
  ])("that %s is reported, and the problem is sent", async (_, format) => {
    const { status, headers, body, reported } = await respond(notFound, { format });
    expect([status, headers["content-type"], body]).toEqual([404, "application/problem+json", NOT_FOUND]);
    expect(reported.map(({ code }) => code)).toEqual(["Error.Exception"]);
  });

  test.each([
    [{ write: () => 1 }, "as format.mediaType"],
    [formatOf(() => 1, "application/json\r\nx: y"), "as format.mediaType"],
    [{ mediaType: "application/json" }, "as format.write"],
    [{ ...formatOf(() => 1), schema: "object" }, "as format.schema"],
    [null, "as format"],
  ])("is checked at once (%#)", (format, message) => {
    expect(() => toResponse(Result.success(), { format: format as never })).toThrow(message);
  });
});
