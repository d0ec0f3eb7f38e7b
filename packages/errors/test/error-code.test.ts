import { DomainError } from "@resultant/errors";
import { complaint } from "./complaint";

describe("a code", () => {
  it.each([
    "A.B",
    "Billing.Invoice.Overdue",
    "user.not_found",
    "_.$",
    "$a1.B2$",
    "Größe.Ungültig",
    "注文.無効",
  ])("may be %s", (code) => {
    expect(new DomainError(code, "").code).toBe(code);
  });

  it.each([
    "",
    "User",
    "User.",
    ".User",
    "A..B",
    "A.B.",
    "A B.C",
    "A.B-C",
    "1A.B",
    "A.1",
    "A.B\n",
    " A.B",
    "A/B",
  ])("may not be %j", (code) => {
    expect(complaint(() => new DomainError(code, ""))).toBe(
      `TypeError: Expected a code of the form <Entity>.<Type>, like "User.NotFound", but got ${JSON.stringify(code)}.`,
    );
  });

  it("must be a string, not something that prints as one", () => {
    expect(complaint(() => new DomainError(["A.B"] as never, ""))).toMatch(
      /but got a value of type Array\.$/,
    );
  });

  it("is cut short in the message when it is long", () => {
    const code: string = "a".repeat(100_000);
    expect(complaint(() => new DomainError(code, ""))).toMatch(/but got "a{80}"\.$/);
  });
});
