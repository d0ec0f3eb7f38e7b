import {
  captureOrigins,
  DomainError,
  Failure,
  Result,
  ResultError,
  ResultStatus,
  Success,
} from "@resultant/domain-abstractions";
import { complaint, thrownBy } from "../../../errors/test/complaint";
import { Busy, EmailExists, NameRequired, NotFound } from "../samples";

describe("a success", () => {
  it("has a value, no error and status 200", () => {
    const value = { id: 1 };
    const result = Result.success(value);
    expect(result.value).toBe(value);
    expect(result.error).toBe(DomainError.None);
    expect(result.status).toBe(ResultStatus.Ok);
    const { isSuccess, isFailure, errors, location, metadata } = result;
    expect([isSuccess, isFailure, errors, location, metadata]).toEqual([true, false, [], undefined, {}]);
  });

  it.each([undefined, null, 0, "", false, NaN, new Error("a value")])("can hold %p", (value) => {
    expect(Result.success(value).value).toBe(value);
  });

  it("is a Result and a Success, and no Failure", () => {
    const result: unknown = Result.success();
    expect([result instanceof Result, result instanceof Success, result instanceof Failure]).toEqual([
      true,
      true,
      false,
    ]);
    expect(Object.getPrototypeOf(Success)).toBe(Result);
    expect(Object.getPrototypeOf(Failure)).toBe(Result);
  });

  it.each(["value", "error", "errors", "isSuccess", "isFailure", "status", "location", "metadata"])(
    "does not let %s be assigned",
    (member) => {
      expect(Reflect.set(Result.success(1), member, 2)).toBe(false);
      // A failure's isFailure is a field, which its copies keep. Only the compiler guards that one.
      expect(Reflect.set(Result.failure(NameRequired), member, 2)).toBe(member === "isFailure");
    },
  );

  it("does not let its errors or metadata be changed", () => {
    const metadata = { k: 1 };
    const result = new Success(1, undefined, undefined, metadata);
    metadata.k = 2;
    expect(result.metadata).toEqual({ k: 1 });
    expect([result.errors, result.metadata, Result.success().metadata].every(Object.isFrozen)).toBe(true);
  });
});

describe("the ways to succeed", () => {
  it.each([
    ["success()", Result.success(), undefined, 200, undefined],
    ["success with a number", Result.success(1, 399), 1, 399, undefined],
    ["success with a status", Result.success(1, ResultStatus.PartialContent), 1, 206, undefined],
    ["created()", Result.created(), undefined, 201, undefined],
    ["created", Result.created(1, "/a"), 1, 201, "/a"],
    ["accepted()", Result.accepted(), undefined, 202, undefined],
    ["accepted", Result.accepted(1, "/a"), 1, 202, "/a"],
    ["noContent", Result.noContent(), undefined, 204, undefined],
    ["redirect", Result.redirect("/a"), undefined, 302, "/a"],
    ["redirectPermanent", Result.redirectPermanent("/a"), undefined, 301, "/a"],
    ["the constructor", new Success(1, undefined, "/a"), 1, 200, "/a"],
  ])("include %s", (_, result, value, status, location) => {
    expect([result.value, result.status.code, result.location]).toEqual([value, status, location]);
  });

  it.each<[() => unknown, string]>([
    [
      () => Result.success(NameRequired),
      "A success cannot hold the error User.NameRequired. Use Result.failure.",
    ],
    [
      () => new Success(NameRequired),
      "A success cannot hold the error User.NameRequired. Use Result.failure.",
    ],
    [
      () => Result.success(1, 400),
      "Expected a status below 400 for a success (use Result.failure), but got 400.",
    ],
    [() => Result.success(1, "/a" as never), 'Expected a status from 200 to 599, but got "/a".'],
    [() => Result.created(1, 7 as never), "Expected a location as a string, but got 7."],
    [() => Result.redirect(""), 'Expected a location as a string, but got "".'],
    [() => Result.redirect(undefined as never), "Expected a location as a string, but got undefined."],
    [
      () => Result.redirectPermanent(undefined as never),
      "Expected a location as a string, but got undefined.",
    ],
    [
      () => new Success(1, 200, "/a", [] as never),
      "Expected metadata as an object, but got a value of type Array.",
    ],
  ])("refuse a misuse, and say what to do (%#)", (act, message) => {
    expect(complaint(act)).toBe(`TypeError: ${message}`);
  });
});

it("parsed JSON that carries the mark of our objects is an ordinary value", () => {
  const parsed: unknown = JSON.parse('{ "~ours": true, "code": "User.NotFound" }');
  const results = [Result.success(parsed), Result.success(1).map(() => parsed), Result.fromNullable(parsed)];
  expect(results.map((result) => result.getValueOrDefault())).toEqual([parsed, parsed, parsed]);
});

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
        "TypeError: DomainError.None is not an error, so a failure cannot hold it. Use Result.success.",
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

// test/origins.test.ts checks the line, because only the build has all of the library's files in one folder.
test("with captureOrigins, a failure holds an equal copy of a catalog's constant, with an origin", () => {
  captureOrigins(true);
  const failure = Result.failure(NameRequired);
  captureOrigins(false);
  expect(failure.error.origin).toBeDefined();
  expect(failure).toStrictEqual(Result.failure(NameRequired));
  expect(NameRequired.origin).toBeUndefined();
});
