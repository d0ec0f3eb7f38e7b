import { defineEndpoint } from "resultant/http";
import * as z from "zod";
import { OrderErrors, PaymentErrors, ProductErrors } from "../../domain/errors";
import { SignedIn } from "../signed-in";
import { Text } from "../text";

const Item = z.object({ sku: Text, quantity: z.int().min(1).max(1000) }).meta({ id: "Item" });
const Order = z
  .object({
    id: z.string(),
    status: z.enum(["placed", "cancelled"]),
    items: z.array(Item),
    totalCents: z.int(),
    placedAt: z.date(),
  })
  .meta({ id: "Order" });
const params = z.object({ id: Text });

export const placeOrder = defineEndpoint({
  method: "POST",
  path: "/orders",
  summary: "Place an order",
  description:
    "Card 1111 pays, 2222 has no funds, 3333 finds the gateway down, and 4444 pays at the second try.",
  tags: ["Orders"],
  guards: [SignedIn],
  body: z.object({ items: z.array(Item).max(100), card: Text }),
  output: Order,
  errors: [
    ProductErrors.NotFound,
    ProductErrors.QuantityInvalid,
    ProductErrors.OutOfStock,
    OrderErrors.Empty,
    PaymentErrors,
  ],
});

export const getOrder = defineEndpoint({
  method: "GET",
  path: "/orders/:id",
  summary: "Get an order",
  tags: ["Orders"],
  guards: [SignedIn],
  params,
  output: Order,
  errors: [OrderErrors.NotFound],
});

export const cancelOrder = defineEndpoint({
  method: "POST",
  path: "/orders/:id/cancel",
  summary: "Cancel an order",
  tags: ["Orders"],
  guards: [SignedIn],
  params,
  output: Order,
  status: 200,
  errors: [OrderErrors.NotFound, OrderErrors.AlreadyCancelled, PaymentErrors.GatewayDown],
});

export const getInvoice = defineEndpoint({
  method: "GET",
  path: "/orders/:id/invoice",
  summary: "Download an invoice",
  tags: ["Orders"],
  guards: [SignedIn],
  params,
  produces: "text/plain",
  errors: [OrderErrors.NotFound],
});
