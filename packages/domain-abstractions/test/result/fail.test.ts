import {
  DomainError,
  Failure,
  Result,
  ResultError,
  ResultStatus,
  Success,
} from "@resultant/domain-abstractions";
import { complaint, thrownBy } from "../../../errors/test/complaint";
import { Busy, EmailExists, NameRequired, NotFound } from "../samples";

describe("a failure", () => {
  const result = Result.failure(EmailExists);

  it("has its error and that error's status", () => {
    expect(result.error).toBe(EmailExists);
    expect(result.status).toBe(ResultStatus.Conflict);
    const { isSuccess, isFailure, errors, location, metadata } = result;
    expect([isSuccess, isFailure, errors, location, metadata]).toEqual([
      false,
      true,
      [EmailExists],
      undefined,
      {},
    ]);
    expect(Object.isFrozen(errors)).toBe(true);
  });

  it("is a Result and a Failure, and no Success", () => {
    expect([Result, Failure, Success].map((type) => result instanceof type)).toEqual([true, true, false]);
  });

  it("throws a ResultError when its value is read", () => {
    const thrown = thrownBy(() => Reflect.get(result, "value"));
    expect(thrown).toBeInstanceOf(ResultError);
    expect(thrown).toMatchObject({ error: EmailExists });
  });

  it("takes a status on a copy of the error, so that rewrapping keeps it", () => {
    const overridden = Result.failure(EmailExists, 422);
    expect(Result.failure(overridden.error).status).toBe(ResultStatus.UnprocessableContent);
    expect(overridden.error).toMatchObject({ code: "User.EmailExists", category: "conflict" });
    expect(EmailExists.status.code).toBe(409);
    expect(Result.failure(EmailExists, 409).error).toBe(EmailExists);
  });

  it("reveals nothing and hides nothing when its status changes", () => {
    const lowered = [
      Result.failure(Busy, 400),
      Result.badRequest(Busy),
      Result.failure(Busy).withStatus(400),
    ];
    expect(lowered.map(({ error }) => error.expose)).toEqual([false, false, false]);
    expect(JSON.stringify(lowered)).not.toContain("secret");
    expect(Result.failure(EmailExists, 500).error.expose).toBe(true);
  });

  it("takes metadata in its constructor", () => {
    expect(new Failure(EmailExists, 410, { k: 1 })).toMatchObject({
      status: { code: 410 },
      metadata: { k: 1 },
    });
  });
});

describe.each<[string, (error: never, status?: number) => unknown]>([
  ["Result.failure", Result.failure],
  ["new Failure", (error, status) => new Failure(error, status)],
])("%s", (_, make) => {
  it.each([
    ["It broke", '"It broke"'],
    [undefined, "undefined"],
    [null, "null"],
    [new Error("secret"), "a value of type Error"],
    [{ ...NameRequired }, "a value of type Object"],
    [[NameRequired], "a value of type Array"],
    [Result.failure(NameRequired), "a value of type failure"],
  ])("refuses what is no DomainError (%#)", (error, got) => {
    expect(complaint(() => make(error as never))).toBe(
      `TypeError: Expected a DomainError (see defineErrors and DomainError.fromException), but got ${got}.`,
    );
  });

  it("refuses a factory that was not called", () => {
    expect(complaint(() => make(NotFound as never))).toBe(
      "TypeError: Expected a DomainError (call the catalog's factory with its data), but got a value of type factory.",
    );
  });

  it("refuses DomainError.None and its copies", () => {
    for (const none of [DomainError.None, DomainError.None.at("a")]) {
      expect(complaint(() => make(none as never))).toBe(
        "TypeError: DomainError.None is no error. Use Result.success.",
      );
    }
  });

  it("refuses a status below 400", () => {
    expect(complaint(() => make(NameRequired as never, 399))).toBe(
      "TypeError: Expected a status from 400 to 599 for an error, but got 399.",
    );
  });
});

describe.each([
  ["badRequest", "Error.BadRequest", "general", ResultStatus.BadRequest],
  ["unauthorized", "Error.Unauthorized", "unauthorized", ResultStatus.Unauthorized],
  ["forbidden", "Error.Forbidden", "forbidden", ResultStatus.Forbidden],
  ["notFound", "Error.NotFound", "notFound", ResultStatus.NotFound],
  ["conflict", "Error.Conflict", "conflict", ResultStatus.Conflict],
] as const)("Result.%s", (name, code, category, status) => {
  const make = Result[name] as typeof Result.notFound;

  it(`turns a description into ${code}`, () => {
    expect(make("Text").error).toMatchObject({ code, category, status, description: "Text", expose: true });
    expect(make().error.description).toBe(status.description);
  });

  it("gives an error its status", () => {
    expect(make(Busy).error).toMatchObject({ code: "Store.Busy", status });
  });
});
