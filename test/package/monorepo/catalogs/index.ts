import { defineErrors, RemoteErrors } from "resultant";
import { defineEndpoint, defineGuard } from "resultant/http";
import { z } from "zod";

export const StockErrors = defineErrors("Stock", {
  Short: {
    category: "conflict",
    schema: z.object({ left: z.number() }),
    description: (data) => `Only ${data.left} left`,
  },
  Unknown: { category: "notFound", description: (data: { sku: string }) => `No product ${data.sku}` },
  Down: { category: "unavailable", description: (data: { host: string }) => `No route to ${data.host}` },
});

export const OrderErrors = defineErrors("Order", {
  SoldOut: { category: "conflict", description: "The product is sold out" },
  Anonymous: { category: "unauthorized", description: "Sign in first" },
});

export const SignedIn = defineGuard({ name: "signedIn", errors: [OrderErrors.Anonymous] }).provides<{
  user: string;
}>();

const Item = z.object({ sku: z.string(), count: z.number() });

export const reserve = defineEndpoint({
  method: "POST",
  path: "/reservations",
  body: Item.extend({ count: z.number().max(100) }),
  output: Item,
  errors: [StockErrors],
});

export const placeOrder = defineEndpoint({
  method: "POST",
  path: "/orders",
  guards: [SignedIn],
  body: Item,
  output: Item,
  errors: [OrderErrors.SoldOut, StockErrors.Unknown, StockErrors.Down, RemoteErrors],
});

export const forwardReservation = defineEndpoint({
  method: "POST",
  path: "/reservations",
  body: Item,
  output: Item,
  errors: [StockErrors, RemoteErrors],
});
