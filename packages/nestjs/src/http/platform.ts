import type { IncomingMessage, ServerResponse } from "node:http";
import {
  ExpressExchange,
  hasResponseStarted,
  prepareReply,
  prepareResultPayload,
  writeReply,
} from "@resultant/adapters/internal";
import { isThenable, type UnknownResult } from "@resultant/domain-abstractions/internal";
import { discardReply, type Exchange, type Reply, type Responder } from "@resultant/http/internal";
import type { Request, Response } from "express";
import type { FastifyReply } from "fastify";
import { NestFastifyExchange } from "./fastify-setup";

/** One request and its response, with the same interface on Express and on Fastify. */
export interface Platform {
  readonly exchange: Exchange;
  /** Node's own response object. */
  readonly raw: ServerResponse;
  /** Returns a header of the response. */
  getHeader(name: string): unknown;
  /** Returns true if the response has started, so that no other can be sent. */
  hasStarted(): boolean;
  writeReply(reply: Reply): void;
  /**
   * Sends `result`. The value of a success goes through the same serialization steps as a plain value would. It returns
   * a promise only if it has to wait, as for the first chunk of a stream.
   */
  sendResult(result: UnknownResult, responder: Responder): Promise<void> | undefined;
}

/** Returns the `Platform` for the arguments with which Nest calls a route or middleware. */
export function getPlatform(args: readonly unknown[]): Platform {
  const [request, response] = args as [IncomingMessage, ServerResponse | FastifyReply];
  // This checks the response and not the adapter, because Nest's middleware receives Node's objects on Fastify too.
  return "writeHead" in response ? createNodePlatform(request, response) : createFastifyPlatform(response);
}

function createNodePlatform(request: IncomingMessage, response: ServerResponse): Platform {
  return {
    // This also works without Express, because the exchange only reads the app's settings if the request has an app.
    exchange: new ExpressExchange(request as Request, response as Response),
    raw: response,
    getHeader: (name) => response.getHeader(name),
    hasStarted: () => response.headersSent,
    writeReply: (reply) => writeReply(response, reply),
    sendResult(result, responder) {
      const send = (reply: Reply): void =>
        response.headersSent ? discardReply(reply) : writeReply(response, reply);
      const reply = responder.replyToResult(result, this.exchange);
      return isThenable(reply) ? Promise.resolve(reply).then(send) : void send(reply);
    },
  };
}

function createFastifyPlatform(fastifyReply: FastifyReply): Platform {
  return {
    exchange: new NestFastifyExchange(fastifyReply),
    raw: fastifyReply.raw,
    getHeader: (name) => fastifyReply.getHeader(name),
    hasStarted: () => hasResponseStarted(fastifyReply),
    writeReply: (reply) => void fastifyReply.send(prepareReply(fastifyReply, reply)),
    sendResult(result, responder) {
      const send = (payload: unknown): void => {
        if (!hasResponseStarted(fastifyReply)) void fastifyReply.send(payload);
      };
      // `setUpFastify` has given every route the hook that a deferred success needs.
      const payload = prepareResultPayload(result, responder, fastifyReply, true);
      return isThenable(payload) ? Promise.resolve(payload).then(send) : void send(payload);
    },
  };
}
