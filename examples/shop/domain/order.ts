import { Result } from "resultant";
import { OrderErrors } from "./errors";
import { Money } from "./money";

export interface OrderLine {
  readonly sku: string;
  readonly quantity: number;
  readonly price: Money;
}

export class Order {
  constructor(
    readonly id: string,
    readonly userId: string,
    readonly lines: readonly OrderLine[],
    readonly status: "placed" | "cancelled",
    readonly placedAt: Date,
  ) {}

  static place(userId: string, lines: readonly OrderLine[]) {
    if (lines.length === 0) return Result.failure(OrderErrors.Empty.at("items"));
    return Result.success(new Order(crypto.randomUUID(), userId, lines, "placed", new Date()));
  }

  get total() {
    return this.lines.reduce((sum, line) => sum.plus(line.price.times(line.quantity)), Money.zero);
  }

  cancel() {
    if (this.status === "cancelled") return Result.failure(OrderErrors.AlreadyCancelled);
    return Result.success(new Order(this.id, this.userId, this.lines, "cancelled", this.placedAt));
  }
}
