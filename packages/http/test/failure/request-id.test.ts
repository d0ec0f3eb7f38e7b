import { format } from "node:util";
import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { type FailureContext, toProblemDetails, toResponse } from "../../src";
import { notFound, respond, throwing } from "../respond";

const UUID = /^[\da-f-]{36}$/;
const crash = Result.failure(DomainError.fromException(new Error("secret")));
const withId = (id: string) => ({
  requestId: true,
  request: new Request("https://api.example/a", { headers: { "x-request-id": id } }),
});

afterEach(() => jest.restoreAllMocks());

test.each(["plain", "envelope"] as const)("the %s format has the id at the top level", async (format) => {
  expect((await respond(notFound, { ...withId("abc"), format })).body.requestId).toBe("abc");
});

test("a custom format and toProblemDetails receive the id", async () => {
  const format = {
    mediaType: "application/json",
    write: ({ requestId }: { requestId?: unknown }) => [requestId],
  };
  expect(await toResponse(notFound, { ...withId("abc"), format }).json()).toEqual(["abc"]);
  expect(toProblemDetails(notFound, withId("abc")).requestId).toBe("abc");
});

test("a mapper's own body is unchanged, and the response still has the header", async () => {
  const { headers, body } = await respond(notFound, {
    ...withId("abc"),
    mappers: [() => ({ body: { a: 1 } })],
  });
  expect([headers["x-request-id"], body]).toEqual(["abc", { a: 1 }]);
});

test("without a request, the response and every report have the same new id", async () => {
  const ids: unknown[] = [];
  const onError = (_: unknown, context: FailureContext) => ids.push(context.requestId);
  const { body } = await respond(crash, { requestId: true, onError, mapThrown: throwing("broken") });
  expect(body.requestId).toMatch(UUID);
  expect(ids).toEqual([body.requestId, body.requestId]);
});

test.each([throwing(new Error("broken")), () => Promise.reject(new Error("broken")) as never])(
  "a function that throws or is asynchronous is reported, and a new id is used",
  async (requestId) => {
    const { status, body, reported } = await respond(notFound, { ...withId("abc"), requestId });
    expect([status, body.requestId, reported.length]).toEqual([404, expect.stringMatching(UUID), 1]);
  },
);

test("the default log line has the id", () => {
  const printed = jest.spyOn(console, "error").mockImplementation();
  toResponse(crash, withId("abc"));
  expect(format(...printed.mock.calls[0]!)).toMatch(/^GET \/a \(request id abc\) failed: /);
});

test("the option must be a boolean or a function", () => {
  expect(() => toResponse(notFound, { requestId: "x-trace" as never })).toThrow("as requestId");
});
