import { Result } from "resultant";
import { GuestErrors } from "./guest-errors";
import type { Guest } from "./guest";

// A map stands in for a database.
const guestsByName = new Map<string, Guest>();

export const guests = {
  find: (name: string) => Result.fromNullable(guestsByName.get(name), GuestErrors.NotFound).toAsync(),
  add: (guest: Guest) =>
    Result.success(guest)
      .ensure(({ name }) => !guestsByName.has(name), GuestErrors.Exists)
      .tap(({ name }) => void guestsByName.set(name, guest))
      .toAsync(),
};
