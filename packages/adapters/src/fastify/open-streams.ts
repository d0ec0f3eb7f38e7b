// `app.close()` waits for every response to end, and a stream of events or logs never does. This file disconnects
// the clients of such streams when the app closes, which aborts their signals and closes their sources.

import type { ServerResponse } from "node:http";
import type { FastifyInstance, FastifyReply } from "fastify";

interface OpenStreams {
  readonly responses: Set<ServerResponse>;
  isClosing: boolean;
}

/** The key is Node's server, because all scopes of an app share it. */
const streamsByServer = new WeakMap<object, OpenStreams>();

/** Makes `app.close()` end the responses that are passed to `trackOpenStream`. */
export function endStreamsOnClose(app: FastifyInstance): void {
  if (streamsByServer.has(app.server)) return;
  const streams: OpenStreams = { responses: new Set(), isClosing: false };
  streamsByServer.set(app.server, streams);
  app.addHook("preClose", (done) => {
    streams.isClosing = true;
    for (const response of streams.responses) response.destroy();
    done();
  });
}

/** Remembers a response until it ends. If the app is already closing, it ends the response now. */
export function trackOpenStream({ server: app, raw: response }: FastifyReply): void {
  const streams = streamsByServer.get(app.server);
  // A response whose client has left emits no further "close" event, so it would never be forgotten.
  if (!streams || response.destroyed || response.socket?.destroyed) return;
  if (streams.isClosing) return void response.destroy();
  streams.responses.add(response);
  response.once("close", () => streams.responses.delete(response));
}
