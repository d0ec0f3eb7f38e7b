import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { type Implementation, type ServerOptions, toFetchHandler } from "@resultant/endpoints";
import express from "express";
import express4 from "express4";
import fastify from "fastify";
import { Hono } from "hono";
import { expressResults } from "../../src/express";
import { fastifyResults } from "../../src/fastify";
import { honoResults } from "../../src/hono";
import { createNestApp } from "./nest-server";

export type Start = (endpoints: Implementation<never>[], options?: ServerOptions) => Promise<string>;

const running: Server[] = [];

afterAll(() => {
  for (const server of running) server.close().closeAllConnections();
});

const closersByOrigin = new Map<string, () => Promise<unknown>>();

/** The address of a server, which is closed after the file's tests. `app` is for a framework with its own `close`. */
export async function addressOf(server: Server, app?: { close(): Promise<unknown> }): Promise<string> {
  running.push(server);
  if (!server.listening) await once(server, "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  closersByOrigin.set(origin, () => app?.close() ?? once(server.close(), "close"));
  return origin;
}

/** Closes a server in its framework's usual way, which waits for the open responses. */
export const closeGracefully = (url: string) => closersByOrigin.get(new URL(url).origin)!();

export const serveHono = (app: Pick<Hono, "fetch">) =>
  addressOf(
    serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false }) as Server,
  );

const onExpress =
  (framework: typeof express): Start =>
  async (endpoints, options) => {
    const results = expressResults(options);
    const router = framework.Router();
    results.mount(router, endpoints);
    return `${await addressOf(framework().use("/api", router).use(results.fallback).listen(0, "127.0.0.1"))}/api`;
  };

/** Each mounts endpoints under `/api`, and gives that address. */
export const FRAMEWORKS: Record<string, Start> = {
  "Express 5": onExpress(express),
  "Express 4": onExpress(express4),
  async Fastify(endpoints, options) {
    const app = fastify();
    await app.register(fastifyResults, { ...options, endpoints, prefix: "/api" });
    await app.listen({ host: "127.0.0.1", port: 0 });
    return `${await addressOf(app.server, app)}/api`;
  },
  async Hono(endpoints, options) {
    const results = honoResults(options);
    const app = new Hono().basePath("/api").onError(results.onError).notFound(results.notFound);
    results.mount(app, endpoints);
    return `${await serveHono(app)}/api`;
  },
};

async function startNest(...args: Parameters<typeof createNestApp>) {
  const app = await createNestApp(...args);
  return `${await addressOf(app.getHttpServer(), app)}/api`;
}

export const NEST: Record<string, Start> = {
  "NestJS on Express": (...given) => startNest(new ExpressAdapter(), ...given),
  "NestJS on Fastify": (...given) => startNest(new FastifyAdapter(), ...given),
};

/** The same, with those whose endpoints take no middleware. */
export const SERVERS: Record<string, Start> = {
  ...FRAMEWORKS,
  ...NEST,
  async toFetchHandler(endpoints, options) {
    const handler = toFetchHandler(endpoints, { ...options, prefix: "/api" });
    return `${await serveHono({ fetch: (request) => handler(request) })}/api`;
  },
};
