import { Result } from "resultant";
import { type Context, defineCommand, defineQuery } from "resultant/cqrs";
import * as z from "zod";
import { Photo } from "../domain/photo";
import { Product } from "../domain/product";
import type { Photos, Products } from "./ports";

type ProductContext = Context<{ products: Products; photos: Photos }>;

export const listProducts = defineQuery({
  handle: async (input: { page: number; size: number }, { products }: ProductContext) =>
    Result.success({ items: await products.list(input.page, input.size), total: await products.count() }),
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

export const setPhoto = defineCommand({
  handle: ({ sku, bytes }: { sku: string; bytes: Uint8Array }, { photos }: ProductContext) =>
    Photo.create(bytes)
      .toAsync()
      .bind((photo) => photos.save(sku, photo)),
});

export const getPhoto = defineQuery({
  handle: (sku: string, { photos }: ProductContext) => photos.get(sku),
});
