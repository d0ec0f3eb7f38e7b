import { type DomainError, Result } from "resultant";
import { Error as ErrorRecord } from "resultant/errors";

export const failed: Result<number, DomainError<"User.Gone">> = Result.failure(
  ErrorRecord.notFound("User.Gone", "Gone"),
);
