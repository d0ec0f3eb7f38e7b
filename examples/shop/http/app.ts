import { Hono } from "hono";
import type { Logger } from "pino";
import { logError } from "resultant/cqrs";
import { honoResults } from "resultant/hono";
import { type HttpOptions, toOpenApi } from "resultant/http";
import { DatabaseErrors } from "resultant/postgres";
import type { Shop } from "../application/shop";
import * as contracts from "./contracts";
import { httpOptions } from "./options";
import { orderEndpoints } from "./orders/endpoints";
import { productEndpoints } from "./products/endpoints";
import { userEndpoints, userGuards } from "./users/endpoints";

/** With `secureCookie`, a browser sends the session over HTTPS only. */
export function createApp(shop: Shop, logger: Logger, { secureCookie = true } = {}) {
  const app = new Hono();
  const options: HttpOptions = {
    ...httpOptions,
    // A client quotes the id from its response, which leads to this line of the log.
    onError: (error, { requestId }) => logError(logger.child({ requestId }), error),
  };
  const results = honoResults({ ...options, guards: userGuards(shop) });
  const document = toOpenApi(contracts, {
    ...options,
    errors: [DatabaseErrors],
    info: { title: "Shop", version: "1.0.0" },
    servers: [{ url: "/" }],
    securitySchemes: { session: { type: "apiKey", in: "cookie", name: "session" } },
    security: [],
    tags: [
      { name: "Users", description: "The shop's customers" },
      { name: "Products", description: "What is for sale" },
      { name: "Orders", description: "What a customer has bought" },
    ],
  });

  results.mount(app, [
    ...userEndpoints(shop, secureCookie),
    ...productEndpoints(shop, options),
    ...orderEndpoints(shop),
  ]);
  app.get("/openapi.json", () => Response.json(document));
  app.onError(results.onError);
  app.notFound(results.notFound);
  return app;
}
