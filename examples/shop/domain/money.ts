import { Result } from "resultant";
import { MoneyErrors } from "./errors";

/** An amount in euros, held as whole cents. */
export class Money {
  static readonly zero = new Money(0);

  private constructor(readonly cents: number) {}

  static create(cents: number) {
    return Result.create(Number.isSafeInteger(cents) && cents >= 0, MoneyErrors.Invalid).map(
      () => new Money(cents),
    );
  }

  /** For an amount that was checked before it was stored. */
  static restore(cents: number) {
    return new Money(cents);
  }

  plus(other: Money) {
    return new Money(this.cents + other.cents);
  }

  times(quantity: number) {
    return new Money(this.cents * quantity);
  }

  toString() {
    return `EUR ${(this.cents / 100).toFixed(2)}`;
  }
}
