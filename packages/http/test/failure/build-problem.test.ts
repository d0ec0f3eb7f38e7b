import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { defineErrors, DomainError } from "@resultant/errors";
import fc from "fast-check";
import { toProblemDetails } from "../../src";
import { NOT_FOUND, notFound, respond, throwing, UserErrors } from "../respond";

const withData = (data: unknown) => Result.failure(DomainError.conflict("A.B", "Text", { data }));
const nested = (depth: number) => Array.from({ length: depth }).reduce<unknown>((inner) => [inner], 1);

describe("type and title", () => {
  test.each([
    [400, "rfc9110#section-15.5.1"],
    [417, "rfc9110#section-15.5.18"],
    [422, "rfc9110#section-15.5.21"],
    [429, "rfc6585#section-4"],
    [505, "rfc9110#section-15.6.6"],
  ])("of a %i lead to its definition", async (status, place) => {
    expect((await respond(notFound, { status })).body.type).toBe(`https://www.rfc-editor.org/rfc/${place}`);
  });

  test.each([418, 499, 599])("of a %i, which has none, are about:blank", async (status) => {
    expect((await respond(notFound, { status })).body.type).toBe("about:blank");
  });

  test.each([
    [notFound.error, "User.NotFound", "User not found"],
    [UserErrors.EmailExists, "User.EmailExists", "Taken"],
    [new DomainError("Billing.APIKey.Expired", ""), "Billing.APIKey.Expired", "Billing API key expired"],
    [Result.notFound("Gone").error, "Error.NotFound", "Not Found"],
  ])("come from the code or the entry under a typeBase: %s", (error, code, title) => {
    expect(toProblemDetails(Result.failure(error), { typeBase: "https://e.example/" })).toMatchObject({
      type: `https://e.example/${code}`,
      title,
    });
  });

  test("can each be overridden for a status", () => {
    const titles = { 404: { title: "Nope" }, 409: { type: "urn:clash" } };
    expect(toProblemDetails(notFound, { titles })).toEqual({ ...NOT_FOUND, title: "Nope" });
    expect(toProblemDetails(notFound, { titles, status: 409 })).toMatchObject({
      title: "Conflict",
      type: "urn:clash",
    });
  });
});

test("a single error gives its numeric code and its pointer", () => {
  expect(toProblemDetails(Result.failure(UserErrors.EmailExists.at("email")))).toMatchObject({
    numericCode: 1009,
    pointer: "#/email",
  });
});

test("any path comes back from its pointer, which is a URI fragment", () => {
  const segment = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.constantFrom("~1", "~0", "%25", ""),
    fc.nat(),
  );
  const property = fc.property(fc.array(segment, { minLength: 1 }), (path) => {
    const { pointer } = toProblemDetails(Result.failure(UserErrors.NameRequired.at(...path)));
    expect(pointer).toMatch(/^#([\w\-.~!$&'()*+,;=:@/?]|%[\dA-F]{2})*$/);
    const tokens = decodeURIComponent(pointer!).split("/").slice(1);
    expect(tokens.map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"))).toEqual(
      path.map(String),
    );
  });
  fc.assert(property, { seed: 6901 });
});

describe("a hidden error", () => {
  const down = UserErrors.StoreDown({ host: "secret" });

  test.each(["problem", "plain", "envelope"] as const)(
    "shows no description or data as %s, even as a 4xx",
    async (format) => {
      for (const result of [
        Result.failure(down),
        Result.failure(down, 400),
        ValidationResult.withErrors([down]),
      ]) {
        const { body, reported } = await respond(result, { format, status: 400 });
        expect(JSON.stringify(body)).toContain("User.StoreDown");
        expect(JSON.stringify(body)).not.toContain("secret");
        expect(reported).toEqual([result.error]);
      }
    },
  );

  test("does not hide the others in its list", async () => {
    const list = ValidationResult.withErrors([UserErrors.NameRequired.at("name"), down.at("id")]);
    expect((await respond(list, { validationFormat: "map" })).body.errors).toEqual({
      name: ["A name is required"],
      id: ["Service Unavailable"],
    });
  });
});

describe("a validation list", () => {
  const many = (count: number) => ValidationResult.withErrors(Array(count).fill(UserErrors.NameRequired));

  test("lists 1,000 errors, or maxErrors, and counts the rest", () => {
    expect(toProblemDetails(many(1000))).not.toHaveProperty("omitted");
    expect(toProblemDetails(many(1001))).toMatchObject({ errors: { length: 1000 }, omitted: 1 });
    expect(toProblemDetails(many(5), { maxErrors: 2 })).toMatchObject({ errors: { length: 2 }, omitted: 3 });
  });

  test("has __proto__ as an ordinary field", async () => {
    const list = ValidationResult.withErrors([UserErrors.NameRequired.at("__proto__")]);
    expect(Object.entries((await respond(list, { validationFormat: "map" })).body.errors)).toEqual([
      ["__proto__", ["A name is required"]],
    ]);
  });

  test("and a single validation error take the validationStatus, and no other 400 does", () => {
    const statuses = [many(1), Result.failure(UserErrors.NameRequired), Result.badRequest("No")].map(
      (failure) => toProblemDetails(failure, { validationStatus: 422 }).status,
    );
    expect(statuses).toEqual([422, 422, 400]);
  });
});

describe("an error's data", () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  test.each([
    ["a cycle", cycle, /cycle at A.B's data.0/],
    ["a bigint", { n: 1n }, /bigint at A.B's data.n/],
    ["a Map", new Map(), /Map/],
    ["an exception", { error: new Error("secret") }, /Error at A.B's data.error/],
    [
      "a getter that throws",
      Object.defineProperty({}, "a", { enumerable: true, get: throwing("getter") }),
      /getter/,
    ],
    ["a toJSON that throws", { toJSON: throwing("toJSON") }, /toJSON/],
    ["a revoked proxy", revoked.proxy, /revoked/],
    ["100,000 levels", nested(100_000), /maxDepth \(64\)/],
  ])("that holds %s is left out and reported, and the rest is sent", async (_, data, fault) => {
    const { status, body, faults } = await respond(withData(data));
    expect([status, body.detail, "data" in body]).toEqual([409, "Text", false]);
    expect(faults()).toEqual([expect.stringMatching(fault)]);
  });

  test("nests as deep as maxDepth", async () => {
    expect((await respond(withData(nested(64)))).body.data).toEqual(nested(64));
    expect((await respond(withData(nested(3)), { maxDepth: 2 })).body.data).toBeUndefined();
  });

  test("never stops the response, or changes its members, whatever it is", async () => {
    const anything = fc.anything({
      withBigInt: true,
      withMap: true,
      withDate: true,
      withTypedArray: true,
      withNullPrototype: true,
      withBoxedValues: true,
    });
    const property = fc.asyncProperty(anything, async (data) => {
      expect((await respond(withData(data))).body).toMatchObject({
        status: 409,
        code: "A.B",
        detail: "Text",
      });
    });
    await fc.assert(property, { seed: 9457 });
  });
});

test.each([throwing("broken"), () => 1n as never])(
  "a description that fails is left out and reported",
  async (description) => {
    const { Odd } = defineErrors("A", { Odd: { description: description as (data: object) => string } });
    const { body, reported } = await respond(Result.failure(Odd({})));
    expect([body.status, body.code, body.detail, reported.length]).toEqual([400, "A.Odd", undefined, 1]);
  },
);

describe("includeExceptionDetails", () => {
  test("shows the exception at the end of the causes, whatever was thrown", async () => {
    const failure = Result.failure(UserErrors.EmailExists.withCause(DomainError.fromException("text")));
    expect((await respond(failure, { includeExceptionDetails: true })).body.exception).toEqual({
      message: "text",
    });
    expect((await respond(notFound, { includeExceptionDetails: true })).body).toEqual(NOT_FOUND);
  });

  test("is not switched on by the environment", async () => {
    const replaced = jest.replaceProperty(process, "env", { ...process.env, NODE_ENV: "development" });
    const { body } = await respond(Result.failure(DomainError.fromException(new Error("secret"))));
    replaced.restore();
    expect(Object.keys(body)).toEqual(["type", "title", "status", "code"]);
  });
});
