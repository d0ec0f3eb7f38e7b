import { Result } from "resultant";
import { type Context, defineCommand, defineQuery } from "resultant/cqrs";
import { z } from "zod";
import { Product } from "../domain/product";
import type { Products } from "./ports";

type ProductContext = Context<{ products: Products }>;

export const listProducts = defineQuery({
  handle: async (input: { page: number; size: number }, { products }: ProductContext) =>
    Result.success(await products.list(input.page, input.size)),
});

/** It has a schema of its own, so that one bad row of an import fails alone. */
export const addProduct = defineCommand({
  input: z.object({
    sku: z.string().regex(/^[A-Z0-9-]{1,32}$/, "Use up to 32 capitals, digits and hyphens"),
    name: z.string().regex(/^\P{Cc}{1,200}$/u, "Use one line of up to 200 characters"),
    priceCents: z.number().max(100_000_000),
    stock: z.int().min(0).max(1_000_000),
  }),
  handle: ({ sku, name, priceCents, stock }, { products }: ProductContext) =>
    Product.create(sku, name, priceCents, stock)
      .toAsync()
      .check((product) => products.add(product)),
});
