import { type Context, defineCommand, defineQuery } from "resultant/cqrs";
import { User } from "../domain/user";
import type { Users } from "./ports";

export const registerUser = defineCommand({
  handle: (input: { name: string; email: string }, { users }: Context<{ users: Users }>) =>
    User.create(input.name, input.email)
      .toAsync()
      .check((user) => users.add(user)),
});

export const getUser = defineQuery({
  handle: (id: string, { users }: Context<{ users: Users }>) => users.get(id),
});
