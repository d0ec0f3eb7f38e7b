// An ordinary app that uses no Result must not notice the plugin with `handleExceptions: false`.

import { channel } from "node:diagnostics_channel";
import { Readable } from "node:stream";
import auth from "@fastify/auth";
import cookie from "@fastify/cookie";
import cors from "@fastify/cors";
import formBody from "@fastify/formbody";
import middie from "@fastify/middie";
import multipart from "@fastify/multipart";
import rateLimit from "@fastify/rate-limit";
import Fastify, { type FastifyInstance, type FastifyRequest, type RouteOptions } from "fastify";
import { fastifyResults } from "../../src/fastify";
import { listen, turns } from "../loopback";
import { bearer, exception, post, type Probe } from "./compare";

const echo = async ({ body, cookies }: FastifyRequest) => ({ body, cookies, secret: true });
const rejecting = (reason: unknown) => () => Promise.reject(reason);
const throwing = (thrown: unknown) => () => {
  throw thrown;
};
async function hasToken({ headers }: FastifyRequest) {
  if (headers.authorization !== "Bearer token") throw exception();
}

function addRoutes(app: FastifyInstance) {
  const body = { type: "object", required: ["email"] };
  const response = { 200: { type: "object", properties: { body: {} } } };
  app.post("/users", { schema: { body, response } }, echo);
  app.post("/custom", { schema: { body }, validatorCompiler: () => () => ({ error: exception() }) }, echo);
  app.post("/upload", async (request) => String(await (await request.file())!.toBuffer()));
  app.get("/private", { preHandler: app.auth([hasToken]) }, echo);
  app.get("/token", { onRequest: hasToken }, echo);
  app.get("/limited", { config: { rateLimit: { max: 1, timeWindow: 3_600_000 } } }, echo);
  app.get("/wrapped", { preSerialization: async (_, __, data) => ({ data }) }, echo);
  app.get("/early", { onRequest: (_, reply) => void reply.code(202).send("early") }, echo);
  app.get("/done", { preHandler: (_, __, done) => done(exception({ statusCode: 402 })) }, echo);
  app.get("/on-send", { onSend: rejecting(exception()) }, echo);
  app.get("/thrown", throwing(exception({ statusCode: 409, headers: { "x-reason": "busy" } })));
  app.get("/rejected", rejecting(exception()));
  app.get("/text", throwing("Not an Error"));
  app.get("/object", rejecting({ statusCode: 418, reason: "Not an Error" }));
  app.get("/nothing", rejecting(undefined));
  app.get("/sent", (_, reply) => reply.code(410).send(exception()));
  app.get("/late", async (_, reply) => (reply.send("sent"), rejecting(exception())()));
  app.get("/twice", async (_, reply) => (reply.send("first"), "second"));
  app.get("/bigint", () => ({ count: 1n }));
  app.get("/stream", () => Readable.from(["a", "b"]));
  app.get("/hijacked", (_, reply) => void reply.hijack().raw.end("raw"));
  app.get("/away", (_, reply) => reply.redirect("/in"));
  app.get("/own", { errorHandler: (_, __, reply) => reply.code(503).send("own") }, rejecting(exception()));
  app.get("/passed-on", { errorHandler: throwing(exception({ statusCode: 502 })) }, rejecting(exception()));
  app.register(
    async (inner) => {
      inner.setErrorHandler((_, __, reply) => reply.code(422).send({ from: "inner" }));
      inner.get("/broken", rejecting(exception()));
    },
    { prefix: "/inner" },
  );
}

const typed = (type: string, body: string) => ({ ...post(body), headers: { "content-type": type } });
const FILE = '--b\r\ncontent-disposition: form-data; name="a"; filename="a.txt"\r\n\r\nHello\r\n--b--\r\n';
const PROBES: readonly Probe[] = [
  [200, "/users", post('{"email":"ada@example.com"}')],
  [200, "/users", typed("application/x-www-form-urlencoded", "email=ada")],
  [400, "/users", post("{}")],
  [400, "/users", post("{")],
  [413, "/users", post(`"${"x".repeat(300)}"`)],
  [415, "/users", typed("text/xml", "<a/>")],
  [204, "/users", { method: "OPTIONS", headers: { origin: "a", "access-control-request-method": "POST" } }],
  [400, "/custom", post("{}")],
  [200, "/upload", typed("multipart/form-data; boundary=b", FILE)],
  [200, "/private", bearer("token")],
  [401, "/private", bearer("junk")],
  [500, "/token"],
  [200, "/limited", { headers: { cookie: "a=1" } }],
  [429, "/limited"],
  [200, "/wrapped"],
  [200, "/wrapped", { method: "HEAD" }],
  [202, "/early"],
  [402, "/done"],
  [500, "/on-send"],
  [409, "/thrown"],
  [500, "/rejected"],
  [500, "/rejected", { method: "HEAD" }],
  [500, "/text"],
  [418, "/object"],
  [500, "/nothing"],
  [410, "/sent"],
  [200, "/late"],
  [200, "/twice"],
  [500, "/bigint"],
  [200, "/stream"],
  [200, "/hijacked"],
  [302, "/away"],
  [503, "/own"],
  [502, "/passed-on"],
  [422, "/inner/broken"],
  [403, "/middleware"],
  [404, "/nowhere"],
  [400, "/%E0"],
];

/** Creates an app as it would be if this library had never been imported. */
function withoutPatches(create: () => FastifyInstance): FastifyInstance {
  const created = channel("fastify.initialization");
  const subscriber = created[Symbol.for("resultant.fastify.subscriber")];
  expect(created.unsubscribe(subscriber)).toBe(true);
  const app = create();
  created.subscribe(subscriber);
  return app;
}

/** These differ between any two runs. A stack also shows our wrappers, and a rate limit's headers count seconds. */
const VARYING = /^(time|responseTime|remotePort|stack|retry-after|x-ratelimit-reset)$/;
const withoutVarying = (value: unknown): unknown =>
  JSON.parse(JSON.stringify(value, (key, each: unknown) => (VARYING.test(key) ? typeof each : each)));

/** Sends every probe to a new app, and returns all that a client, a log reader or another plugin can see. */
async function observe(plugin: "none" | "first" | "last", hasOwnHandlers: boolean) {
  const log: unknown[] = [];
  const stream = { write: (line: string) => void log.push(JSON.parse(line)) };
  const create = () => Fastify({ bodyLimit: 256, logger: { level: "trace", stream } });
  const app = plugin === "none" ? withoutPatches(create) : create();

  if (plugin === "first") await app.register(fastifyResults, { handleExceptions: false });
  await app.register(cookie).register(cors).register(formBody).register(multipart).register(middie);
  await app.register(auth).register(rateLimit, { global: false });
  app.use("/middleware", (_, __, next) => next(exception({ statusCode: 403 })));
  app.addHook("onRequest", async (_, reply) => void reply.setCookie("seen", "1"));
  app.addHook("onError", async (request, _, error) => request.log.warn({ error: String(error) }, "onError"));
  if (hasOwnHandlers) {
    app.setNotFoundHandler((_, reply) => reply.code(404).send({ from: "app" }));
    app.setErrorHandler((error: { statusCode?: number } | undefined, request, reply) => {
      request.log.error({ error: String(error) }, "The app's handler");
      return reply.code(error?.statusCode ?? 500).send({ from: "app" });
    });
  }
  if (plugin === "last") await app.register(fastifyResults, { handleExceptions: false });

  const routes: RouteOptions[] = [];
  const describeRoute = ({ url, handler, onRequest }: RouteOptions) => [
    url,
    handler.name,
    onRequest === hasToken,
  ];
  app.addHook("onRoute", (route) => void (routes.push(route), log.push(describeRoute(route))));
  addRoutes(app);
  await app.ready();

  const { send } = await listen(app.server);
  const responses = [];
  for (const [, path, sending] of PROBES) {
    responses.push(await send(path, { ...sending, headers: { host: "app.example", ...sending?.headers } }));
    await turns(1);
  }
  return { responses, log, routes: routes.map(describeRoute) };
}

afterEach(() => jest.restoreAllMocks());

describe.each([false, true])("an app that has its own error handlers: %s", (hasOwnHandlers) => {
  test.each(["first", "last"] as const)(
    "sends and logs the same with the plugin registered %s",
    async (order) => {
      const printed = [
        jest.spyOn(console, "error"),
        jest.spyOn(console, "warn"),
        jest.spyOn(process, "emitWarning"),
      ];
      const [plain, adapted] = [await observe("none", hasOwnHandlers), await observe(order, hasOwnHandlers)];
      if (!hasOwnHandlers) {
        const statuses = plain.responses.map(({ status }, index) => [status, PROBES[index]![1]]);
        expect(statuses).toEqual(PROBES.map(([status, path]) => [status, path]));
      }
      expect(plain.log).toContainEqual(expect.objectContaining({ msg: "onError" }));
      expect(withoutVarying(adapted)).toEqual(withoutVarying(plain));
      for (const print of printed) expect(print).not.toHaveBeenCalled();
    },
  );
});
