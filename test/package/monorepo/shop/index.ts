import { forwardReservation, OrderErrors, placeOrder, reserve, SignedIn } from "@acme/catalogs";
import { identify } from "@acme/domain";
import express, { type Express } from "express";
import { Result } from "resultant";
import { createClient } from "resultant/client";
import { expressResults } from "resultant/express";

export function createApp(stockUrl: string): Express {
  const stock = createClient({ reserve }, { baseUrl: stockUrl });
  const guards = [SignedIn.implement(({ request }) => identify(request.header("x-user")))];
  const app = express();
  expressResults({ guards, onError: () => undefined }).mount(app, [
    placeOrder.implement(({ body }) =>
      stock.reserve({ body }).recoverFrom("Stock.Short", () => Result.failure(OrderErrors.SoldOut)),
    ),
    forwardReservation.implement(({ body }) => stock.reserve({ body })),
  ]);
  return app;
}

export const connect = (baseUrl: string) =>
  createClient({ placeOrder, forwardReservation }, { baseUrl, headers: { "x-user": "ada" } });
