import { Result } from "resultant";
import { GuestErrors } from "../guest-errors";

/** An entity. It can be created only through `create`, which checks its rules. */
export class Guest {
  private constructor(
    readonly name: string,
    readonly seats: number,
  ) {}

  static create(given: { name: string; seats: number }) {
    return Result.collect({
      name: Result.success(given.name.trim()).ensure((name) => name !== "", GuestErrors.NameRequired),
      seats: Result.success(given.seats).ensure((seats) => seats <= 4, GuestErrors.TooManySeats),
    }).map(({ name, seats }) => new Guest(name, seats));
  }
}
