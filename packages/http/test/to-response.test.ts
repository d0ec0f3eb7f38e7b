import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { content, toProblemDetails, toResponse } from "../src";
import { NOT_FOUND, notFound, respond, throwing } from "./respond";

describe("toResponse", () => {
  test("gives a Response at once for a Result, and a promise of one for what must be awaited", async () => {
    expect(toResponse(Result.success(1))).toBeInstanceOf(Response);
    for (const later of [Promise.resolve(notFound), AsyncResult.from(notFound)]) {
      expect(await (await toResponse(later)).json()).toEqual(NOT_FOUND);
    }
  });

  test("answers a rejection as an adapter answers an exception", async () => {
    const cause = new Error("secret");
    const { status, body, reported } = await respond(Promise.reject(cause));
    expect([status, JSON.stringify(body).includes("secret"), reported[0]!.cause]).toEqual([
      500,
      false,
      cause,
    ]);
    expect((await respond((async () => notFound.throwIfFailure())())).body).toEqual(NOT_FOUND);
  });

  test("answers a thrown value that throws whenever it is read", async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const { status, reported } = await respond(Promise.reject(proxy));
    expect([status, reported.length]).toEqual([500, 1]);
  });

  test("takes the instance from the request, without its origin or query", async () => {
    const request = new Request("https://api.example:8443/users/é?token=secret#top");
    expect((await respond(notFound, { request })).body).toEqual({ ...NOT_FOUND, instance: "/users/%C3%A9" });
  });

  test("gives a HEAD request the length in bytes, and no body", async () => {
    const request = new Request("https://api.example", { method: "HEAD" });
    expect(await respond(Result.success(content("é")), { request })).toMatchObject({
      headers: { "content-length": "2" },
      body: "",
    });
  });

  test("keeps several cookies apart", () => {
    const cookies = ["a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT", "b=2"];
    for (const headers of [
      { "Set-Cookie": cookies },
      new Headers(cookies.map((each) => ["set-cookie", each])),
    ]) {
      expect(toResponse(Result.success(), { headers }).headers.getSetCookie()).toEqual(cookies);
    }
  });

  test.each([204, 205, 304])("drops the value of a %i, which a Response would refuse", async (status) => {
    expect(await respond(Result.success("value", status), { format: "envelope" })).toMatchObject({
      status,
      body: "",
    });
  });

  test("refuses what is no Result, and a request that is no Request", () => {
    expect(() => toResponse({ isSuccess: true } as never)).toThrow(/^Expected a Result/);
    expect(() => toResponse(notFound, { request: { headers: {} } as never })).toThrow(/a Fetch Request/);
  });
});

describe("toProblemDetails", () => {
  test("gives the body of the response, whatever the format", () => {
    expect(toProblemDetails(notFound, { format: "envelope" })).toStrictEqual(NOT_FOUND);
  });

  test("follows a mapper's status, unless that is no error", () => {
    expect(toProblemDetails(notFound, { mappers: [() => ({ status: 410 })] })).toMatchObject({
      status: 410,
      title: "Gone",
    });
    expect(toProblemDetails(notFound, { mappers: [() => ({ status: 302 })] })).toEqual(NOT_FOUND);
  });

  test("survives and reports a customize that throws", () => {
    const onError = jest.fn();
    expect(toProblemDetails(notFound, { customize: throwing("broken"), onError })).toEqual(NOT_FOUND);
    expect(onError).toHaveBeenCalledTimes(1);
  });

  test("refuses a success", () => {
    expect(() => toProblemDetails(Result.success() as never)).toThrow(/check isFailure/);
  });
});
