import type { IncomingMessage, ServerResponse } from "node:http";
import type { ArgumentsHost } from "@nestjs/common";
import type { Exchange, Reply } from "@resultant/http/internal";
import type { FastifyReply } from "fastify";
import { FastifyExchange, prepare } from "../fastify/fastify-reply";
import { NodeExchange } from "../node/node-exchange";
import { writeReply } from "../node/write-reply";

/** One request and its response, alike on Express and on Fastify. */
export interface Platform {
  readonly exchange: Exchange;
  readonly raw: ServerResponse;
  getHeader(name: string): unknown;
  hasStarted(): boolean;
  write(reply: Reply): void;
}

/** It goes by the response, because Nest's middleware gets Node's own objects on Fastify too. */
export function platformOf(host: ArgumentsHost): Platform {
  const [request, response] = host.getArgs<[IncomingMessage, ServerResponse | FastifyReply]>();
  return "writeHead" in response ? onNode(request, response) : onFastify(response);
}

const onNode = (request: IncomingMessage, response: ServerResponse): Platform => ({
  exchange: new NodeExchange(request, request, response),
  raw: response,
  getHeader: (name) => response.getHeader(name),
  hasStarted: () => response.headersSent,
  write: (reply) => writeReply(response, reply),
});

const onFastify = (target: FastifyReply): Platform => ({
  exchange: new FastifyExchange(target),
  raw: target.raw,
  getHeader: (name) => target.getHeader(name),
  hasStarted: () => target.sent || target.raw.headersSent,
  write: (reply) => void target.send(prepare(target, reply)),
});
