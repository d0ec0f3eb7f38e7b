import { Result } from "@resultant/domain-abstractions";
import { defineErrors, type DomainError } from "@resultant/errors";
import { type ResponseOptions, toResponse } from "@resultant/http";

const Errors = defineErrors("Api", {
  Down: { category: "unavailable", description: "secret", retryAfter: 30 },
  Slow: { category: "rateLimited", description: (d: { s: number }) => typeof d, retryAfter: (d) => d.s },
  Gone: { status: 410, description: "Gone" },
});

const headerFor = (error: DomainError, options?: ResponseOptions<never, Request>) =>
  toResponse(Result.failure(error), { onError: () => undefined, ...options }).headers.get("retry-after");

test.each(["problem", "plain", "envelope"] as const)(
  "a hidden error sends Retry-After in the %s format",
  (format) => {
    expect(headerFor(Errors.Down, { format })).toBe("30");
  },
);

test.each([
  [0, "0"],
  [1.2, "2"],
  [1e21, "1000000000000000000000"],
  [-1, null],
])("%p seconds are sent as %p", (s, header) => {
  expect(headerFor(Errors.Slow({ s }))).toBe(header);
});

test("an error with no time to wait sends none", () => {
  expect(headerFor(Errors.Gone)).toBeNull();
});

test("a header from the options or from a mapper wins, and a mapper's body keeps the error's", () => {
  const headers = { "Retry-After": 5 };
  expect(headerFor(Errors.Down, { headers })).toBe("5");
  expect(headerFor(Errors.Down, { mappers: [() => ({ headers })] })).toBe("5");
  expect(headerFor(Errors.Down, { mappers: [() => ({ body: {} })] })).toBe("30");
});

test("a function that throws is reported, and the response goes out without the header", () => {
  const onError = jest.fn();
  expect(headerFor(Errors.Slow(undefined as never), { onError })).toBeNull();
  expect(onError.mock.calls[0][0].cause).toMatchObject({ name: "TypeError" });
});
