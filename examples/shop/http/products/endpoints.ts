import type { Context } from "hono";
import { Result, settle } from "resultant";
import { type HttpOptions, toProblemDetails } from "resultant/http";
import type { Shop } from "../../application/shop";
import type { Product } from "../../domain/product";
import { importProducts, listProducts } from "./contracts";

const toJson = (product: Product) => ({ ...product, priceCents: product.price.cents });

export const productEndpoints = ({ send }: Shop, options: HttpOptions) => [
  listProducts.implement(({ query }) => send("listProducts", query).map((products) => products.map(toJson))),

  // One command for each row, and so one transaction for each.
  importProducts.implement<Context>(({ body, signal, request }) =>
    settle(body, (row) => send("addProduct", row, { signal }), { signal }).map(({ succeeded, failed }) => ({
      succeeded: succeeded.map(({ index, value }) => ({ index, product: toJson(value) })),
      failed: failed.map(({ index, error }) => ({
        index,
        problem: toProblemDetails(Result.failure(error), { ...options, request: request.native.req.raw }),
      })),
    })),
  ),
];
