import { requiredText } from "./required-text";
import { UserErrors } from "./user-errors";

const ADDRESS = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;

/** A value object. The constructor is private, so every `Email` has passed `create`. */
export class Email {
  private constructor(readonly address: string) {}

  static create(input: unknown) {
    return requiredText(input, UserErrors.EmailRequired)
      .ensure((text) => ADDRESS.test(text), UserErrors.EmailInvalid)
      .map((text) => new Email(text.toLowerCase()));
  }
}
