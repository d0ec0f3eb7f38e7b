// One server under test: `server.js <framework> <style>`. `GET /events/:count` sends that many events, each of which is
// checked by the same schema.

import { once } from "node:events";
import { Readable } from "node:stream";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { streamSSE } from "hono/streaming";
import { z } from "zod";
import { listen } from "../http/listen.js";

const [framework, style] = process.argv.slice(2);
const Params = z.object({ count: z.coerce.number() });
const Token = z.object({ index: z.int(), text: z.string() });

async function* generate(count) {
  for (let index = 0; index < count; index++) yield { index, text: "a token", logits: "not to be sent" };
}

const toJson = (event) => JSON.stringify(Token.parse(event));

async function* toLines(count) {
  for await (const event of generate(count)) yield `data: ${toJson(event)}\n\n`;
}

/** Each framework's usual way to send events, with backpressure. */
const BY_HAND = {
  express: () =>
    express().get("/events/:count", async (request, response) => {
      response.setHeader("content-type", "text/event-stream");
      for await (const event of generate(Number(request.params.count))) {
        if (!response.write(`data: ${toJson(event)}\n\n`)) await once(response, "drain");
      }
      response.end();
    }),
  fastify: () =>
    fastify().get("/events/:count", (request, reply) =>
      reply.type("text/event-stream").send(Readable.from(toLines(Number(request.params.count)))),
    ),
  hono: () =>
    new Hono().get("/events/:count", (c) =>
      streamSSE(c, async (stream) => {
        for await (const event of generate(Number(c.req.param("count"))))
          await stream.writeSSE({ data: toJson(event) });
      }),
    ),
};

async function withResultant() {
  const { Result } = await import("../../dist/cjs/index.mjs");
  const { defineEndpoint, eventStream } = await import("../../dist/cjs/http.mjs");
  const adapter = await import(`../../dist/cjs/${framework}.mjs`);
  const contract = {
    method: "GET",
    path: "/events/:count",
    params: Params,
    output: eventStream(Token),
    errors: [],
  };
  const endpoints = [
    defineEndpoint(contract).implement(({ params }) => Result.success(generate(params.count))),
  ];
  if (framework === "fastify") {
    const app = fastify();
    app.register(adapter.fastifyResults, { endpoints });
    return { app };
  }
  const app = framework === "hono" ? new Hono() : express();
  adapter[`${framework}Results`]().mount(app, endpoints);
  return { app };
}

async function withOrpc() {
  const { eventIterator, os } = await import("@orpc/server");
  const { OpenAPIHandler } = await import(`@orpc/openapi/${framework === "hono" ? "fetch" : "node"}`);
  const events = os
    .route({ method: "GET", path: "/events/{count}" })
    .input(Params)
    .output(eventIterator(Token))
    .handler(({ input }) => generate(input.count));
  const handler = new OpenAPIHandler({ events });
  if (framework === "hono")
    return { app: new Hono().all("*", async (c) => (await handler.handle(c.req.raw)).response) };
  if (framework === "express")
    return { app: express().use((request, response) => handler.handle(request, response)) };
  return {
    app: fastify().get("/*", (request, reply) => void handler.handle(request.raw, reply.hijack().raw)),
  };
}

// A Fastify app is a thenable, so an async function returns it inside an object.
const STYLES = { resultant: withResultant, orpc: withOrpc, "by-hand": () => ({ app: BY_HAND[framework]() }) };
await listen((await STYLES[style]()).app);
