// Starts both services, calls the shop, and prints what its client receives.

import { once } from "node:events";
import { connect, createApp } from "./shop/dist/index.js";
import { app as stockApp } from "./stock/dist/index.js";

const servers = [];

async function listen(app) {
  const server = app.listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

const shop = connect(await listen(createApp(await listen(stockApp))));

const call = (name, sku, count) =>
  shop[name]({ body: { sku, count } }).match(
    (value) => value,
    (error) => error.toJSON(),
  );

const received = {
  success: await call("placeOrder", "pen", 1),
  translated: await call("placeOrder", "pen", 4),
  exposed: await call("forwardReservation", "pen", 4),
  hidden: await call("placeOrder", "remote", 1),
  list: await call("placeOrder", "pen", 101),
};
for (const server of servers) server.close().closeAllConnections();
console.log(JSON.stringify(received));
