import { defineErrors, DomainError, ResultStatus } from "@resultant/errors";
import { complaint } from "./complaint";

const traits = {
  category: "conflict",
  status: ResultStatus.Locked,
  expose: false,
  transient: true,
  title: "Locked",
  numericCode: 1001,
} as const;

const UserErrors = defineErrors("User", {
  Locked: { ...traits, description: "The account is locked" },
  LockedBy: {
    ...traits,
    description: (data: { id: string }) => `Locked by ${data.id}`,
    example: { id: "1" },
  },
});

describe("defineErrors", () => {
  it("gives a constant for a text", () => {
    expect(UserErrors.Locked).toStrictEqual(new DomainError("User.Locked", "The account is locked", traits));
  });

  it("gives a factory with a code for a function", () => {
    const data = { id: "7" };
    const error = UserErrors.LockedBy(data);
    expect(UserErrors.LockedBy.code).toBe("User.LockedBy");
    expect(error).toBeInstanceOf(DomainError);
    expect(error).toMatchObject({ ...traits, code: "User.LockedBy", description: "Locked by 7", path: [] });
    expect(error.data).toBe(data);
    expect(UserErrors.LockedBy).not.toBeInstanceOf(DomainError);
  });

  it("runs a description's function only when the description is read", () => {
    const description = jest.fn((data: number) => `Over ${data}`);
    const { Over } = defineErrors("Limit", { Over: { description, example: 1 } });
    const error = Over(5).at("n").withCause("x");
    expect([error.is(Over), String(error)]).toEqual([true, "Limit.Over"]);
    expect(description).not.toHaveBeenCalled();
    expect(error.description).toBe("Over 5");
  });

  it("freezes the catalog, its entries and their errors", () => {
    const made = [UserErrors, UserErrors.Locked, UserErrors.LockedBy, UserErrors.LockedBy({ id: "1" })];
    expect(made.every(Object.isFrozen)).toBe(true);
  });

  it("takes a dotted entity", () => {
    expect(defineErrors("Billing.Invoice", { Late: { description: "" } }).Late.code).toBe(
      "Billing.Invoice.Late",
    );
  });

  it("treats __proto__ and constructor as ordinary names", () => {
    const catalog = defineErrors("A", {
      ["__proto__"]: { description: "" },
      constructor: { description: "" },
    });
    expect(Object.values(catalog).map(String)).toEqual(["A.__proto__", "A.constructor"]);
    expect(Object.getPrototypeOf(catalog)).toBe(Object.prototype);
  });

  it.each([
    [{}, undefined, 'an entity like "User", but got a value of type Object'],
    ["User", undefined, "an object with the errors of User, but got undefined"],
    ["User", [], "an object with the errors of User, but got a value of type Array"],
    ["User", { Gone: "It is gone" }, '{ description } for User.Gone, but got "It is gone"'],
    ["User", { Gone: {} }, "a description for User.Gone, but got undefined"],
    [
      "User",
      { Gone: { description: String, status: 200 } },
      "a status from 400 to 599 for an error, but got 200",
    ],
    [
      "User",
      { "not-found": { description: String } },
      'a code of the form <Entity>.<Type>, like "User.NotFound", but got "User.not-found"',
    ],
  ])("refuses %p with %p", (entity, entries, message) => {
    expect(complaint(() => defineErrors(entity as never, entries as never))).toBe(
      `TypeError: Expected ${message}.`,
    );
  });
});
