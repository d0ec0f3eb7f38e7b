import { Result, ResultStatus } from "resultant";
import { type Context, defineCommand } from "resultant/cqrs";
import { User } from "./user";
import { UserErrors } from "./user-errors";
import type { UserRepository } from "./user-repository";

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A command handler. Its context names what it needs, and the dispatcher must supply that. */
export const registerUser = defineCommand({
  handle: (signup: unknown, { users }: Context<{ users: UserRepository }>) =>
    Result.success(signup)
      .ensure(isObject, UserErrors.ObjectExpected)
      .bind(({ name, email }) => User.create(name, email))
      .toAsync()
      .check((user) => users.add(user))
      .withStatus(ResultStatus.Created),
});
