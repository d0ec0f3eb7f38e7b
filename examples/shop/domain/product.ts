import { Result } from "resultant";
import { ProductErrors } from "./errors";
import { Money } from "./money";

export class Product {
  constructor(
    readonly sku: string,
    readonly name: string,
    readonly price: Money,
    readonly stock: number,
  ) {}

  static create(sku: string, name: string, priceCents: number, stock: number) {
    return Result.collect({ priceCents: Money.create(priceCents) }).map(
      (valid) => new Product(sku, name, valid.priceCents, stock),
    );
  }

  take(quantity: number) {
    const { sku, stock } = this;
    if (!Number.isInteger(quantity) || quantity < 1) return Result.failure(ProductErrors.QuantityInvalid);
    if (quantity > stock) return Result.failure(ProductErrors.OutOfStock({ sku, available: stock }));
    return Result.success(this.withStock(stock - quantity));
  }

  putBack(quantity: number) {
    return this.withStock(this.stock + quantity);
  }

  private withStock(stock: number) {
    return new Product(this.sku, this.name, this.price, stock);
  }
}
