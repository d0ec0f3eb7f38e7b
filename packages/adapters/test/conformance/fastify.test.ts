import Fastify, { type FastifyReply } from "fastify";
import { disconnectSignal, fastifyResults } from "../../src/fastify";
import { BODY_LIMIT } from "./driver";
import { conformance } from "./suite";

const setter = (reply: FastifyReply) => (name: string, value: string) => void reply.header(name, value);

conformance("Fastify", {
  writesDirectly: true,
  async create(options, { method, path, before, handle, options: perCall }) {
    const app = Fastify({ bodyLimit: BODY_LIMIT });
    await app.register(fastifyResults, options);
    app.addHook("onRequest", (_, reply, next) => (before?.({ setHeader: setter(reply) }), next()));
    app.route({
      method,
      url: path,
      config: perCall ? { results: perCall } : {},
      handler: (request, reply) =>
        handle({
          body: () => request.body,
          signal: () => disconnectSignal(reply),
          setHeader: setter(reply),
          own: () => ({ own: true }),
          raw: reply.raw,
        }),
    });
    await app.ready();
    return app.server;
  },
});
