import { Result } from "resultant";
import type { User } from "./user";
import { UserErrors } from "./user-errors";

/** Keeps users in memory. It is async, and refuses a duplicate, as a table with a unique index would. */
export class UserRepository {
  private readonly byEmail = new Map<string, User>();

  async add(user: User) {
    if (this.byEmail.has(user.email.address)) return Result.failure(UserErrors.EmailExists.at("email"));
    this.byEmail.set(user.email.address, user);
    return Result.success();
  }
}
