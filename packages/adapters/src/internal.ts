// What the `nestjs` package needs, because Nest runs on Express or Fastify.

export { toAccessDecision } from "./access-decision";
export { ExpressExchange } from "./express/express-exchange";
export { recognizeFastifyError } from "./fastify/fastify-errors";
export { hasResponseStarted, prepareResultPayload, writeDeferredSuccess } from "./fastify/fastify-handler";
export { FastifyExchange, prepareReply } from "./fastify/fastify-reply";
export { wrapRouteValidators } from "./fastify/fastify-validators";
export { endStreamsOnClose } from "./fastify/open-streams";
export { enableResultsInHooks } from "./fastify/patch-instance";
export { getNodeRequestParts, toStreamedBody } from "./node/node-request";
export { handleLateOutcome, writeReply } from "./node/node-response";
