import { OrderErrors, StockErrors } from "@acme/catalogs";
import { Result } from "resultant";

const LEFT_BY_SKU = new Map([["pen", 3]]);

export function takeFromStock(sku: string, count: number) {
  if (sku === "remote") return Result.failure(StockErrors.Down({ host: "db1.internal" }));
  return Result.fromNullable(LEFT_BY_SKU.get(sku), StockErrors.Unknown({ sku }))
    .check((left) => Result.create(left >= count, StockErrors.Short({ left })))
    .map(() => ({ sku, count }));
}

export const identify = (user: string | undefined) =>
  Result.fromNullable(user, OrderErrors.Anonymous).map((name) => ({ user: name }));
