import type { Context } from "hono";
import { Result, settle } from "resultant";
import { file, type HttpOptions, toProblemDetails, withHeaders } from "resultant/http";
import type { Shop } from "../../application/shop";
import type { Product } from "../../domain/product";
import { getPhoto, importProducts, importWithProgress, listProducts, setPhoto } from "./contracts";

const toJson = (product: Product, hasPhoto = false) => ({
  ...product,
  priceCents: product.price.cents,
  photoUrl: hasPhoto ? getPhoto.url({ sku: product.sku }) : undefined,
});

/** A bad row is only counted. An exception, as when the database is down, ends the import. */
async function* addRows(send: Shop["send"], rows: unknown[], signal: AbortSignal) {
  const progress = { added: 0, rejected: 0, total: rows.length };
  for (const row of rows) {
    const result = await send("addProduct", row, { signal });
    if (result.isSuccess) progress.added++;
    else if (result.error.is("Error.Exception")) return Result.failure(result.error);
    else progress.rejected++;
    yield { ...progress };
  }
  return Result.success();
}

export const productEndpoints = ({ send }: Shop, options: HttpOptions) => [
  listProducts.implement(({ query }) =>
    send("listProducts", query).map(({ items, total }) => {
      const products = items.map(({ product, hasPhoto }) => toJson(product, hasPhoto));
      return withHeaders(products, { "X-Total-Count": total });
    }),
  ),

  setPhoto.implement(
    async ({ params: { sku }, body }) =>
      send("setPhoto", { sku, bytes: new Uint8Array(await body.photo.arrayBuffer()) }),
    { maxBodySize: 5 * 2 ** 20 },
  ),

  getPhoto.implement(
    ({ params }) =>
      send("getPhoto", params.sku).map(({ bytes, type }) => file(bytes, { contentType: type, inline: true })),
    { headers: { "X-Content-Type-Options": "nosniff" } },
  ),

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

  importWithProgress.implement(({ body, signal }) => Result.success(addRows(send, body, signal))),
];
