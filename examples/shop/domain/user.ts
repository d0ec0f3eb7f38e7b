import { Result } from "resultant";
import { UserErrors } from "./errors";

export class User {
  constructor(
    readonly id: string,
    readonly name: string,
    readonly email: string,
  ) {}

  /** Reports both fields at once, each error at its field. */
  static create(name: string, email: string) {
    return Result.collect({
      name: Result.success(name.trim()).ensure((text) => text !== "", UserErrors.NameRequired),
      email: Result.success(email.trim().toLowerCase()).ensure(isEmail, UserErrors.EmailInvalid),
    }).map((valid) => new User(crypto.randomUUID(), valid.name, valid.email));
  }
}

const isEmail = (text: string) => /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text);
