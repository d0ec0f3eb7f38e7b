import * as entry from "@resultant/errors";
import { defineErrors, DomainError, ResultStatus } from "@resultant/errors";
import { complaint } from "./complaint";

const missing = DomainError.notFound("User.NotFound", "No such user", { data: { id: "7" } });

describe("a DomainError", () => {
  it("is a general 400 unless told otherwise", () => {
    const error = new DomainError("User.Odd", "Something is odd");
    expect(error).toMatchObject({
      code: "User.Odd",
      description: "Something is odd",
      category: "general",
      status: ResultStatus.BadRequest,
      expose: true,
      transient: false,
      path: [],
    });
    const unset = [error.data, error.cause, error.title, error.numericCode, error.origin];
    expect(unset).toEqual(Array(5).fill(undefined));
  });

  it("keeps every option", () => {
    const options = {
      category: "conflict",
      status: ResultStatus.Locked,
      expose: false,
      transient: true,
      title: "Locked",
      numericCode: 0,
      data: { until: 5 },
      path: ["items", 0],
      cause: new Error("lock"),
    } as const;
    expect(new DomainError("Order.Locked", "", options)).toMatchObject(options);
  });

  it("is frozen, is no native Error and has no stack", () => {
    expect([missing, missing.path, missing.at("a"), missing.at("a").path].every(Object.isFrozen)).toBe(true);
    expect(missing).not.toBeInstanceOf(Error);
    expect("stack" in missing).toBe(false);
  });

  it("prints as its code", () => {
    expect(`${missing}`).toBe("User.NotFound");
  });

  it("is also exported as Error", () => {
    expect(entry.Error).toBe(DomainError);
  });

  it("is told apart from lookalikes by instanceof", () => {
    const values = [
      missing,
      { ...missing },
      missing.toJSON(),
      ResultStatus.Ok,
      null,
      undefined,
      "User.NotFound",
    ];
    expect(values.filter((value) => value instanceof DomainError)).toEqual([missing]);
  });

  it("can be extended, and copies keep the subclass", () => {
    class Special extends DomainError {}
    expect(new Special("A.B", "").at("x").withCause(1)).toBeInstanceOf(Special);
    expect(new Special("A.B", "")).toBeInstanceOf(DomainError);
    expect(missing).not.toBeInstanceOf(Special);
  });
});

describe("at", () => {
  it("prefixes the path of a copy", () => {
    const placed = missing.at("sku").at("items", 0);
    expect(placed).toMatchObject({ code: "User.NotFound", data: { id: "7" }, path: ["items", 0, "sku"] });
    expect(missing.path).toEqual([]);
  });

  it("takes any field name", () => {
    expect(missing.at("__proto__", "constructor", "").path).toEqual(["__proto__", "constructor", ""]);
  });

  it("refuses an array in place of segments", () => {
    expect(complaint(() => missing.at(["a"] as never))).toBe(
      "TypeError: Expected a string or number in a path, but got a value of type Array.",
    );
  });
});

describe("withCause", () => {
  it("sets the cause of a copy and keeps the rest", () => {
    const cause = new Error("db");
    const caused = missing.at("id").withCause(cause);
    expect(caused.cause).toBe(cause);
    expect(caused.withCause(undefined)).toStrictEqual(missing.at("id"));
    expect(missing.cause).toBeUndefined();
  });
});

describe("is", () => {
  const UserErrors = defineErrors("User", {
    NotFound: { description: (data: { id: string }) => data.id },
    Banned: { description: "Banned" },
  });
  const error: DomainError = missing;

  it("compares with a code, a factory or a constant", () => {
    expect([error.is("User.NotFound"), error.is(UserErrors.NotFound), error.is(missing)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([error.is("User.Banned"), error.is(UserErrors.Banned), error.is("User")]).toEqual([
      false,
      false,
      false,
    ]);
  });

  it.each([
    [UserErrors, "a value of type Object"],
    [undefined, "undefined"],
  ])("refuses what has no code, which could never match", (target, got) => {
    expect(complaint(() => error.is(target as never))).toBe(
      `TypeError: Expected a code or a catalog's entry, but got ${got}.`,
    );
  });
});

describe("equals", () => {
  const make = (options = {}, description = "Text", code = "A.B") =>
    new DomainError(code, description, { category: "conflict", data: { id: 1 }, path: ["a"], ...options });

  it("holds for separate errors with the same content, whatever their causes", () => {
    expect(make().equals(make({ cause: new Error("x") }))).toBe(true);
  });

  it.each([
    ["code", make({}, "Text", "A.C")],
    ["description", make({}, "Other")],
    ["category", make({ category: "general", status: 409 })],
    ["status", make({ status: 410 })],
    ["data", make({ data: { id: 2 } })],
    ["path", make({ path: ["b"] })],
  ])("tells a different %s", (_, other) => {
    expect([make().equals(other), other.equals(make())]).toEqual([false, false]);
  });

  it("is false for anything that is no DomainError", () => {
    const lookalike = { ...make(), description: "Text" };
    expect([null, undefined, "A.B", lookalike].some((other) => make().equals(other))).toBe(false);
  });
});

describe("the built-in errors", () => {
  it("include None and NullValue", () => {
    expect(DomainError.None).toMatchObject({ code: "Error.None", description: "" });
    expect(DomainError.NullValue).toMatchObject({
      code: "Error.NullValue",
      description: "A value is required",
      status: ResultStatus.BadRequest,
    });
  });

  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  it.each([
    ["an Error", () => new Error("boom"), "boom"],
    ["an Error with no message", () => new RangeError(), "RangeError"],
    ["a string", () => "boom", "boom"],
    ["null", () => null, "null"],
    ["undefined", () => undefined, "undefined"],
    ["a symbol", () => Symbol("s"), "Symbol(s)"],
    ["a message that is no string", () => ({ message: 5 }), "5"],
    ["an object with no prototype", () => Object.create(null), "An exception occurred"],
    ["a revoked proxy", () => revoked.proxy, "An exception occurred"],
  ])("wrap %s as a hidden Error.Exception", (_, make, description) => {
    const thrown = make();
    const error = DomainError.fromException(thrown);
    expect([error.code, error.category, error.status.code, error.expose, error.description]).toEqual([
      "Error.Exception",
      "unexpected",
      500,
      false,
      description,
    ]);
    expect(error.cause === thrown).toBe(true);
  });
});

test("a subclass can add methods and getters that read its data", () => {
  class OutOfStock extends DomainError<"Stock.Short", { sku: string }> {
    constructor(sku: string) {
      super("Stock.Short", "Out of stock", { data: { sku } });
    }
    get sku() {
      return this.data.sku;
    }
  }
  const copy = new OutOfStock("MUG").at("items");
  expect([copy instanceof OutOfStock, copy.sku, DomainError.NullValue instanceof OutOfStock]).toEqual([
    true,
    "MUG",
    false,
  ]);
});

test("no symbol key holds undefined, which Vitest would find unequal", () => {
  for (const error of [
    new DomainError("A.B", ""),
    new DomainError("A.B", "", { cause: 1 }).withCause(undefined),
  ])
    expect(Object.getOwnPropertySymbols(error).map((key) => error[key])).not.toContain(undefined);
});
