// The entry points that need a peer, with everything that they give exported by inference.

import { Controller, Get } from "@nestjs/common";
import type { Queue, QueueEvents } from "bullmq";
import type { Linter } from "eslint";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { Result } from "resultant";
import { createProcessor, createSender } from "resultant/bullmq";
import { fromClass } from "resultant/class-validator";
import plugin from "resultant/eslint";
import { expressResults } from "resultant/express";
import { fastifyResults, type FastifyResultsOptions } from "resultant/fastify";
import { honoResults } from "resultant/hono";
import { defineEndpoint } from "resultant/http";
import { DisconnectSignal, ResultOptions, ResultsModule } from "resultant/nestjs";
import { validate } from "resultant/validation";
import { getStay, StayErrors, translations } from "../endpoints.mjs";
import { dispatcher } from "../handlers.mjs";

const find = (id: string) => Result.fromNullable(id || null, () => StayErrors.NotFound({ id }));
const endpoints = [getStay.implement(({ params }) => Result.failure(StayErrors.NotFound(params)))];

export const onExpress = expressResults({ translations });
export const expressParts = { ...onExpress };
export const expressRoute = onExpress.handle((request) => find(request.path));
onExpress.mount(express(), endpoints);

export const onHono = honoResults<{ Variables: { user: string } }>();
export const honoParts = { ...onHono };
export const honoRoute = onHono.handle((c) => find(c.var.user));
export const honoApp = new Hono<{ Variables: { user: string } }>().get("/:id", honoRoute);
onHono.mount(honoApp, endpoints);

export const onFastify = fastifyResults;
export const fastifyOptions = (given: FastifyResultsOptions) => ({ ...given });
fastify()
  .register(fastifyResults, { endpoints })
  .get("/", { config: { results: { status: 202 } } }, () => find("7"));

export const nestModule = ResultsModule.forRoot({ translations });
export const located = ResultOptions({ location: (id: string) => `/stays/${id}` });
@Controller()
export class Stays {
  @Get()
  @located
  find(@DisconnectSignal() signal: AbortSignal) {
    return find(String(signal.aborted));
  }
}

export class Guest {
  name = "";
}
export const GuestSchema = fromClass(Guest);
export const standard = GuestSchema["~standard"];
export const guest = validate(GuestSchema, {});
export const addGuest = defineEndpoint({ method: "POST", path: "/guests", body: GuestSchema, errors: [] });

declare const queue: Queue, events: QueueEvents;
export const processor = createProcessor(dispatcher);
export const sender = createSender<typeof dispatcher>(queue, events);
export const { send, enqueue } = sender;
export const sent = [send("count"), enqueue("count")] as const;

// ESLint's types live in @eslint/core, whose CommonJS declarations an ES module cannot name.
export const recommended: Linter.Config = plugin.configs.recommended;
