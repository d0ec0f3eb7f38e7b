import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { type HttpOptions, type Mapper, mapperFor } from "../../src";
import { NOT_FOUND, notFound, respond, throwing, UserErrors } from "../respond";

describe("mappers", () => {
  test("are tried in order until one answers", async () => {
    const last = jest.fn();
    const mappers = [
      () => undefined,
      mapperFor(UserErrors.EmailExists, { status: 400 }),
      mapperFor("User.NotFound", () => undefined),
      mapperFor(UserErrors.NotFound, (error) => ({ headers: { "X-Id": error.data.id } })),
      last,
    ];
    expect(await respond(notFound, { mappers })).toMatchObject({ headers: { "x-id": "7" }, body: NOT_FOUND });
    expect(last).not.toHaveBeenCalled();
  });

  test("keep the status in a body of their own equal to the response's", async () => {
    const mapping = {
      status: 410,
      body: { status: 404, title: "Mine" },
      headers: { "Content-Type": "application/problem+json" },
    };
    expect(await respond(notFound, { mappers: [() => mapping] })).toMatchObject({
      status: 410,
      headers: { "content-type": "application/problem+json" },
      body: { status: 410, title: "Mine" },
    });
  });

  test("send no body with a 204", async () => {
    expect(await respond(notFound, { mappers: [() => ({ status: 204, body: {} })] })).toMatchObject({
      status: 204,
      body: "",
    });
  });

  test.each<[string, () => unknown]>([
    ["throws", throwing(new Error("secret"))],
    ["rejects", () => Promise.reject(new Error("secret"))],
    ["is async", async () => ({ status: 400 })],
    ["gives a number", () => 400],
    ["gives no status", () => ({ status: 1000 })],
    ["gives a bad header name", () => ({ status: 400, headers: { "a\nb": "1" } })],
    ["gives a body that JSON cannot carry", () => ({ status: 400, body: { n: 1n } })],
  ])("skip one that %s, and report it", async (_, broken) => {
    const { status, reported } = await respond(notFound, {
      mappers: [broken as Mapper, () => ({ status: 410 })],
    });
    expect([status, reported.length]).toEqual([410, 1]);
  });

  test("cannot be made for what is no code, or from what is no mapping", () => {
    expect(() => mapperFor(UserErrors as never, {})).toThrow(/a catalog entry or an error code/);
    expect(() => mapperFor("User.NotFound", 410 as never)).toThrow(/\{ status, headers, body \}/);
  });
});

describe("customize", () => {
  const customized = (customize: unknown, options?: HttpOptions) =>
    respond(notFound, { ...options, customize: customize as HttpOptions["customize"] });

  test("may change the problem or return another", async () => {
    expect((await customized((p: { traceId: string }) => (p.traceId = "t1"))).body).toEqual({
      ...NOT_FOUND,
      traceId: "t1",
    });
    expect((await customized((p: object) => ({ ...p, data: undefined }))).body).not.toHaveProperty("data");
  });

  test.each([
    [410, 410],
    [200, 404],
    ["410", 404],
    [undefined, 404],
  ])("that sets the status to %p gives a %i, in the body too", async (status, sent) => {
    expect(await customized((p: object) => ({ ...p, status }))).toMatchObject({
      status: sent,
      body: { status: sent },
    });
  });

  test.each<[string, (problem: Record<string, unknown>) => unknown]>([
    ["throws half-way", (p) => ((p.title = "Half"), throwing("broken")())],
    ["rejects", () => Promise.reject(new Error("broken"))],
    ["adds a cycle", (p) => void (p.self = p)],
  ])("that %s changes nothing, and is reported", async (_, customize) => {
    const { body, reported } = await customized(customize);
    expect([body, reported.length]).toEqual([NOT_FOUND, 1]);
  });

  test("cannot change the error's own data", async () => {
    await customized((p: { data: { id: string } }) => void (p.data.id = "8"));
    expect(notFound.error.data).toEqual({ id: "7" });
  });

  test.each(["plain", "envelope"] as const)("keeps its extensions in the format %s", async (format) => {
    expect((await customized((p: object) => ({ ...p, traceId: "t1" }), { format })).body.traceId).toBe("t1");
  });
});

test("the other formats keep a validation's errors, and call a hidden error by its status", async () => {
  const list = ValidationResult.withErrors([UserErrors.NameRequired.at("name")]);
  const [message, errors] = [
    list.error.description,
    [{ code: "User.NameRequired", detail: "A name is required", pointer: "#/name" }],
  ];
  expect((await respond(list, { format: "plain" })).body).toEqual({
    code: "Validation.Error",
    message,
    errors,
  });
  expect((await respond(list, { format: "envelope" })).body.result).toEqual({ errors });
  expect(
    (await respond(Result.failure(DomainError.fromException("secret")), { format: "envelope" })).body,
  ).toEqual({
    responseCode: 500,
    responseType: "Error.Exception",
    responseMessage: "Internal Server Error",
    result: null,
  });
});

test("a call's headers go on a failure, below a mapper's, and one that throws is reported", async () => {
  const mappers = [() => ({ headers: { b: "mapper" } })];
  const headers = (result: Result<never>) => ({ a: String(result.isFailure), b: "call" });
  expect((await respond(notFound, { mappers, headers })).headers).toMatchObject({ a: "true", b: "mapper" });
  expect(await respond(notFound, { headers: throwing("broken") })).toMatchObject({
    body: NOT_FOUND,
    reported: { length: 1 },
  });
});

test("a mapper that gives a success with a value is skipped and reported, so the failure stays one", async () => {
  const { status, faults } = await respond(notFound, { mappers: [() => Result.success("cached")] });
  expect([status, faults()]).toEqual([404, [expect.stringMatching(/Use recover/)]]);
});

test("a hidden error that a mapper or customize sends whole goes out in its public form", async () => {
  const hidden = Result.failure(UserErrors.StoreDown({ host: "secret" }).withCause(new Error("secret")));
  const ways: Parameters<typeof respond>[1][] = [
    { mappers: [(error) => ({ body: error })] },
    { mappers: [(_, { result }) => ({ body: { result } })] },
    { customize: (problem, { result }) => ({ ...problem, error: result.error }) },
  ];
  for (const options of ways) {
    const { status, body } = await respond(hidden, options);
    expect(status).toBe(503);
    expect(JSON.stringify(body)).toContain("User.StoreDown");
    expect(JSON.stringify(body)).not.toContain("secret");
  }
});
