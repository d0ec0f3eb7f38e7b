import { defineEndpoint, eventStream } from "resultant/http";
import * as z from "zod";
import { ProductErrors } from "../../domain/errors";
import { SignedIn } from "../signed-in";
import { Text } from "../text";

const Product = z
  .object({
    sku: z.string(),
    name: z.string(),
    priceCents: z.int(),
    stock: z.int(),
    photoUrl: z.string().optional(),
  })
  .meta({ id: "Product" });
const params = z.object({ sku: Text });
const Rows = z
  .array(z.unknown().meta({ example: { sku: "CAP", name: "Cap", priceCents: 1500, stock: 10 } }))
  .max(1000);

export const listProducts = defineEndpoint({
  method: "GET",
  path: "/products",
  summary: "List products",
  tags: ["Products"],
  security: [],
  query: z.object({
    page: z.int().min(1).max(1_000_000).default(1),
    size: z.int().min(1).max(100).default(20),
  }),
  output: z.array(Product),
  responseHeaders: z.object({ "X-Total-Count": z.int() }),
  errors: [],
});

export const importProducts = defineEndpoint({
  method: "POST",
  path: "/products/import",
  summary: "Import products",
  description: "Each row is added or refused by itself. The status is 207 if any was refused.",
  tags: ["Products"],
  guards: [SignedIn],
  body: Rows,
  output: z.object({
    succeeded: z.array(z.object({ index: z.int(), product: Product })),
    failed: z.array(
      z.object({ index: z.int(), problem: z.looseObject({ status: z.int(), code: z.string() }) }),
    ),
  }),
  status: [200, 207],
  errors: [],
});

export const importWithProgress = defineEndpoint({
  method: "POST",
  path: "/products/import/progress",
  summary: "Import products, and follow the progress",
  description: "It sends one event for each row. The import stops if the client leaves.",
  tags: ["Products"],
  guards: [SignedIn],
  body: Rows,
  output: eventStream(z.object({ added: z.int(), rejected: z.int(), total: z.int() })),
  errors: [],
});

export const setPhoto = defineEndpoint({
  method: "PUT",
  path: "/products/:sku/photo",
  summary: "Upload a product's photo",
  description: "A PNG or JPEG file. The whole form may have 5 MiB.",
  tags: ["Products"],
  guards: [SignedIn],
  params,
  consumes: "multipart/form-data",
  body: z.object({ photo: z.file() }),
  status: 204,
  errors: [ProductErrors.NotFound, ProductErrors.PhotoInvalid],
});

export const getPhoto = defineEndpoint({
  method: "GET",
  path: "/products/:sku/photo",
  summary: "Download a product's photo",
  tags: ["Products"],
  security: [],
  params,
  produces: "image/*",
  errors: [ProductErrors.NoPhoto],
});
