import { Result, retry } from "@resultant/domain-abstractions";
import { defineErrors, type DomainError } from "@resultant/errors";
import { toResponse } from "@resultant/http";
import { z } from "zod";
import { fetchResult, fromResponse } from "../../src";
import { serve } from "../servers";

const Errors = defineErrors("Api", {
  Down: { category: "unavailable", description: (d: { s: number }) => `${d.s}`, retryAfter: (d) => d.s },
  Slow: { category: "rateLimited", description: "Slow", retryAfter: 30 },
  Short: { category: "conflict", schema: z.object({ left: z.number() }), description: "Short" },
});

const sent = (error: DomainError) => toResponse(Result.failure(error), { onError: () => undefined });
const read = async (response: Response) => (await fromResponse(response, { errors: [Errors] })).error;

afterEach(() => jest.restoreAllMocks());

describe("Retry-After", () => {
  test.each<[string, number | undefined]>([
    ["120", 120],
    ["0", 0],
    ["2.0", 2],
    ["Wed, 02 Jan 2030 03:05:00 GMT", 60],
    ["Wednesday, 02-Jan-30 03:05:00 GMT", 60],
    ["Wed Jan  2 03:05:00 2030", 60],
    ["Wed, 02 Jan 2030 03:03:00 GMT", undefined],
    ["Wed, 99 Jan 2030 03:05:00 GMT", undefined],
    ["-5", undefined],
    ["soon 2031", undefined],
    ["1e3", undefined],
    ["5, 6", undefined],
    ["", undefined],
    ["9".repeat(400), undefined],
  ])("of any server is read from %j as %p", async (header, seconds) => {
    jest.spyOn(Date, "now").mockReturnValue(Date.parse("2030-01-02T03:04:00Z"));
    const error = await read(new Response("Busy", { status: 503, headers: { "Retry-After": header } }));
    expect([error.code, error.retryAfter]).toEqual(["Remote.Error", seconds]);
  });

  test("reaches a listed error whose data is hidden", async () => {
    expect(await read(sent(Errors.Down({ s: 7 })))).toMatchObject({
      code: "Api.Down",
      data: undefined,
      retryAfter: 7,
    });
  });

  test("wins over the catalog's seconds, which stand in where it is missing", async () => {
    const [changed, missing] = [sent(Errors.Slow), sent(Errors.Slow)];
    changed.headers.set("retry-after", "5");
    missing.headers.delete("retry-after");
    expect([(await read(changed)).retryAfter, (await read(missing)).retryAfter]).toEqual([5, 30]);
  });

  test("keeps retry from calling a server again that asks for more than maxDelay", async () => {
    let calls = 0;
    const origin = await serve((_, response) => {
      calls++;
      response.writeHead(429, { "retry-after": "3600" }).end();
    });
    const { error } = await retry(() => fetchResult(origin));
    expect([calls, error.retryAfter]).toEqual([1, 3600]);
  });
});

test("a listed error's data is checked by its schema", async () => {
  expect(await read(sent(Errors.Short({ left: 2 })))).toMatchObject({ code: "Api.Short", data: { left: 2 } });
  expect(await read(sent(Errors.Short({ left: "two" } as never)))).toMatchObject({
    code: "Remote.Error",
    data: { status: 409, code: "Api.Short", data: { left: "two" } },
  });
});
