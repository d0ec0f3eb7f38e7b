import { createClient } from "resultant/client";
import * as contracts from "./http/contracts";
import { CARDS } from "./infrastructure/payment-simulator";

/** Calls the running shop through its typed client, and prints what goes over the wire. */
export async function tour(baseUrl: string) {
  const client = createClient(contracts, { baseUrl, fetch: printingFetch });
  const step = (title: string) => console.log(`\n# ${title}`);

  step("Every fault of a form at once");
  await client.registerUser({ body: { name: "", email: "nobody" } }).getValueOrDefault();

  step("A new user");
  const body = { name: "Test User", email: "tour@example.com" };
  const user = (await client.registerUser({ body }).throwIfFailure()).value;

  step("A unique violation, for a German reader");
  await client.registerUser({ body }, { headers: { "Accept-Language": "de-AT" } }).getValueOrDefault();

  const order = (card: string) =>
    client.placeOrder({ body: { userId: user.id, items: [{ sku: "MUG", quantity: 2 }], card } });

  step("A declined card: the stock is rolled back");
  await order(CARDS.noFunds).getValueOrDefault();

  step("The gateway is still down after three tries");
  await order(CARDS.gatewayDown).getValueOrDefault();

  step("An order, and its invoice");
  const { id } = (await order(CARDS.good).throwIfFailure()).value;
  await client.getInvoice({ params: { id } }).throwIfFailure();

  step("An import that succeeds in part");
  const rows = ["CAP", "MUG"].map((sku) => ({ sku, name: "New", priceCents: 900, stock: 5 }));
  await client.importProducts({ body: rows }).throwIfFailure();
}

async function printingFetch(input: string | URL | Request, init?: RequestInit) {
  const request = new Request(input, init);
  console.log(`> ${request.method} ${new URL(request.url).pathname} ${await request.clone().text()}`);
  const response = await fetch(request);
  console.log(`< ${response.status} ${(await response.clone().text()).trimEnd().replaceAll("\n", "\n  ")}`);
  return response;
}
