import { type DomainError, Result } from "resultant";
import { UserErrors } from "./user-errors";

/** Input from outside as trimmed text. It fails with `ifMissing` when there is none. */
export const requiredText = <E extends DomainError>(input: unknown, ifMissing: E) =>
  Result.fromNullable(input, ifMissing)
    .ensure((value) => typeof value === "string", UserErrors.TextExpected)
    .map((text) => text.trim().normalize())
    .ensure((text) => text !== "", ifMissing);
