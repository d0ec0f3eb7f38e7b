import { Result, ResultStatus } from "resultant";
import { User } from "./user";
import { UserErrors } from "./user-errors";
import type { UserRepository } from "./user-repository";

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A command handler. Hover over `handle` to see every error that it can give. */
export class RegisterUserHandler {
  constructor(private readonly users: UserRepository) {}

  handle(signup: unknown) {
    return Result.success(signup)
      .ensure(isObject, UserErrors.ObjectExpected)
      .bind(({ name, email }) => User.create(name, email))
      .toAsync()
      .check((user) => this.users.add(user))
      .withStatus(ResultStatus.Created);
  }
}
