import { DomainError, Result, ResultStatus, ValidationResult } from "@resultant/domain-abstractions";
import { findRootException } from "@resultant/domain-abstractions/internal";
import { Busy, EmailExists, NameRequired } from "../samples";

const first = new Error("first");
const second = new Error("second");

describe("the exception behind an error", () => {
  it("is its cause, through any errors between", () => {
    expect(findRootException(Busy.withCause(first))).toBe(first);
    expect(findRootException(Busy.withCause(EmailExists.withCause(first)))).toBe(first);
  });

  it("is undefined when the causes end in none", () => {
    expect(findRootException(Busy)).toBeUndefined();
    expect(findRootException(Busy.withCause(EmailExists))).toBeUndefined();
  });

  it("is a list's own cause, or else that of its first member to have one", () => {
    const { error } = ValidationResult.withErrors([
      NameRequired,
      Busy.withCause(first),
      Busy.withCause(second),
    ]);
    expect(findRootException(error)).toBe(first);
    expect(findRootException(error.withCause(second))).toBe(second);
  });
});

describe("a list of errors", () => {
  it("keeps a status that its members share by code alone", () => {
    const custom = new DomainError("A.B", "", { status: ResultStatus.custom(409, "Taken") });
    expect(ValidationResult.withErrors([EmailExists, custom]).status).toBe(ResultStatus.Conflict);
  });

  it("is not seen in a user's own error that has a member named errors", () => {
    class ImportFailed extends DomainError {
      get errors() {
        return [Busy];
      }
    }
    const error = new ImportFailed("Import.Failed", "");
    const failure = Result.failure(error);
    expect(failure).not.toBeInstanceOf(ValidationResult);
    expect(failure.errors).toEqual([error]);
  });
});
