import { Result, ResultError, ResultStatus, ValidationResult } from "@resultant/domain-abstractions";
import { thrownBy } from "../../../errors/test/complaint";
import { EmailExists, NameRequired, NotFound } from "../samples";

const raised = (result: Result) => thrownBy(() => result.throwIfFailure()) as ResultError;

describe("throwIfFailure", () => {
  it("returns the same success", () => {
    const result = Result.created(1);
    expect(result.throwIfFailure()).toBe(result);
  });

  it("throws a native Error that still has the code and status", () => {
    const error = NotFound({ id: "7" });
    const thrown = raised(Result.failure(error));
    expect(thrown).toBeInstanceOf(ResultError);
    expect(thrown).toBeInstanceOf(Error);
    expect(String(thrown)).toBe("ResultError: User.NotFound: No user has id 7");
    expect(thrown.stack).toContain(__filename);
    expect(thrown.error).toBe(error);
    expect([thrown.errors, thrown.status, "cause" in thrown]).toEqual([
      [error],
      ResultStatus.NotFound,
      false,
    ]);
  });

  it("keeps an overridden status, the cause and every member of a list", () => {
    expect(raised(Result.failure(NameRequired, 422)).status.code).toBe(422);
    expect(raised(Result.failure(NameRequired.withCause("why"))).cause).toBe("why");
    expect(raised(ValidationResult.withErrors([NameRequired, EmailExists])).errors).toEqual([
      NameRequired,
      EmailExists,
    ]);
  });
});

describe("a ResultError", () => {
  it("needs a DomainError", () => {
    expect(() => new ResultError("It broke" as never)).toThrow("Expected a DomainError");
  });

  it("is not just any Error", () => {
    expect(new Error("x")).not.toBeInstanceOf(ResultError);
  });
});
