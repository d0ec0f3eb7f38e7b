export { disconnectSignal, fastifyResults, type FastifyResultsOptions } from "./fastify-results";
