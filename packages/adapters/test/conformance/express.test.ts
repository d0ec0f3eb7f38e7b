import { createServer } from "node:http";
import type { Result } from "@resultant/domain-abstractions";
import express5, { type Response } from "express";
import { disconnectSignal, expressResults } from "../../src/express";
import { BODY_LIMIT, type Driver } from "./driver";
import { conformance } from "./suite";

const setter = (response: Response) => (name: string, value: string) =>
  void (name === "set-cookie" ? response.append(name, value) : response.setHeader(name, value));

const driver = (express: typeof express5): Driver => ({
  writesDirectly: true,
  create(options, { method, path, before, handle, options: perCall }) {
    const results = expressResults(options);
    const app = express().disable("etag");
    app.use((_, response, next) => (before?.({ setHeader: setter(response) }), next()));
    app.use(express.json({ limit: BODY_LIMIT }));
    app[method === "GET" ? "get" : "post"](
      path,
      results.handle(
        (request, response) =>
          handle({
            body: () => request.body,
            signal: () => disconnectSignal(response),
            setHeader: setter(response),
            own: () => response.json({ own: true }),
            raw: response,
          }) as Result<never>,
        perCall,
      ),
    );
    return createServer(app.use(results.fallback));
  },
});

conformance("Express 5", driver(express5));
conformance("Express 4", driver(jest.requireActual("express4")));
