import { defineEndpoint } from "resultant/http";
import { z } from "zod";

const Product = z
  .object({ sku: z.string(), name: z.string(), priceCents: z.int(), stock: z.int() })
  .meta({ id: "Product" });

export const listProducts = defineEndpoint({
  method: "GET",
  path: "/products",
  summary: "List products",
  tags: ["Products"],
  query: z.object({
    page: z.int().min(1).max(1_000_000).default(1),
    size: z.int().min(1).max(100).default(20),
  }),
  output: z.array(Product),
  errors: [],
});

export const importProducts = defineEndpoint({
  method: "POST",
  path: "/products/import",
  summary: "Import products",
  description: "Each row is added or refused by itself. The status is 207 if any was refused.",
  tags: ["Products"],
  body: z
    .array(z.unknown().meta({ example: { sku: "CAP", name: "Cap", priceCents: 1500, stock: 10 } }))
    .max(1000),
  output: z.object({
    succeeded: z.array(z.object({ index: z.int(), product: Product })),
    failed: z.array(
      z.object({ index: z.int(), problem: z.looseObject({ status: z.int(), code: z.string() }) }),
    ),
  }),
  status: [200, 207],
  errors: [],
});
