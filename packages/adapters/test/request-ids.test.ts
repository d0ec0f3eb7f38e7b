import { createServer } from "node:http";
import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import express, { type RequestHandler } from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { requestId } from "hono/request-id";
import { expressResults } from "../src/express";
import { fastifyResults } from "../src/fastify";
import { honoResults } from "../src/hono";
import { listen } from "./loopback";

const fail = () => Result.failure(DomainError.notFound("User.NotFound", "No such user"));

test.each<[string, RequestHandler]>([
  ["request.id", (request, _, next) => (Object.assign(request, { id: 41 }), next())],
  ["the response's header", (_, response, next) => (response.setHeader("X-Request-Id", "41"), next())],
])("on Express, the id is the one that middleware has put in %s", async (_, middleware) => {
  const results = expressResults({ requestId: true });
  const { send } = await listen(createServer(express().use(middleware).get("/", results.handle(fail))));
  expect(await send()).toMatchObject({ headers: { "x-request-id": "41" }, body: { requestId: "41" } });
});

test("on Fastify, the id is Fastify's own, unless a client has made that unsafe", async () => {
  const app = Fastify({ requestIdHeader: "x-trace", genReqId: () => "own-1" });
  await app.register(fastifyResults, { requestId: true });
  app.get("/", fail);
  expect((await app.inject("/")).json().requestId).toBe("own-1");
  const unsafe = await app.inject({ url: "/", headers: { "x-trace": "a level=info" } });
  expect(unsafe.json().requestId).toMatch(/^[\da-f-]{36}$/);
});

test("on Hono, the id is that of its requestId middleware", async () => {
  const results = honoResults({ requestId: true });
  const app = new Hono().use(requestId({ generator: () => "own-1" })).get("/", results.handle(fail));
  const response = await app.request("/");
  expect(response.headers.get("x-request-id")).toBe("own-1");
  expect(await response.json()).toMatchObject({ requestId: "own-1" });
});
