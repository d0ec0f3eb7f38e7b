import type { Server } from "node:http";
import { createAdaptorServer, type HttpBindings } from "@hono/node-server";
import type { Result } from "@resultant/domain-abstractions";
import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { honoResults } from "../../src/hono";
import { BODY_LIMIT } from "./driver";
import { conformance } from "./suite";

const setter = (c: Context) => (name: string, value: string) =>
  c.header(name, value, { append: name === "set-cookie" });

conformance("Hono", {
  writesDirectly: false,
  create(options, { method, path, before, handle, options: perCall }) {
    const results = honoResults(options);
    const app = new Hono().onError(results.onError).notFound(results.notFound);
    // Hono runs a lone handler by a shorter way, so middleware is added only where a case needs it.
    if (before) app.use((c, next) => (before({ setHeader: setter(c) }), next()));
    app.post("*", bodyLimit({ maxSize: BODY_LIMIT }));
    app.on(
      method,
      path,
      results.handle(
        (c) =>
          handle({
            body: () => c.req.json(),
            signal: () => c.req.raw.signal,
            setHeader: setter(c),
            own: () => c.json({ own: true }),
            raw: (c.env as HttpBindings).outgoing,
          }) as Result<never>,
        perCall,
      ),
    );
    return createAdaptorServer(app) as Server;
  },
});
