import { randomUUID } from "node:crypto";
import { Result } from "resultant";
import { Email } from "./email";
import { requiredText } from "./required-text";
import { UserErrors } from "./user-errors";

const MAX_NAME_LENGTH = 50;

const validName = (input: unknown) =>
  requiredText(input, UserErrors.NameRequired).failIf(
    (name) => [...name].length > MAX_NAME_LENGTH,
    () => UserErrors.NameTooLong({ max: MAX_NAME_LENGTH }),
  );

/** An entity. It is created and changed only through methods that can refuse. */
export class User {
  private constructor(
    readonly id: string,
    readonly name: string,
    readonly email: Email,
  ) {}

  /** Reports every fault at once, each under its field. */
  static create(name: unknown, email: unknown) {
    return Result.collect({ name: validName(name), email: Email.create(email) }).map(
      (valid) => new User(randomUUID(), valid.name, valid.email),
    );
  }

  rename(name: unknown) {
    return validName(name)
      .mapError((error) => error.at("name"))
      .map((valid) => new User(this.id, valid, this.email));
  }
}
