// One server under test: `server.js <framework> <style>`.

import { listen } from "../http/listen.js";

const PEERS = { fastify: "type-provider-zod", hono: "zod-openapi" };

const [framework, style] = process.argv.slice(2);
const contestant = style === "peer" ? PEERS[framework] : style;
const { onFastify, onHono } = await import(`./${contestant}.js`);
await listen(framework === "hono" ? onHono() : onFastify());
