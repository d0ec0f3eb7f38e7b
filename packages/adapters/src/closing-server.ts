// Node's `server.close()` waits for every response to end, and an event stream may never do so. The server emits no
// event when it starts to close, so a stream has to check.

const CHECK_INTERVAL_MS = 1000;

/** The part of Node's `ServerResponse` that is needed here. This file also runs where there is no Node. */
export interface ClosableResponse {
  readonly socket?: object | null;
  readonly destroyed?: boolean;
  once(event: "close", listener: () => void): unknown;
  destroy(): unknown;
}

/** Closes the connection of `response` soon after its server has stopped listening. */
export function disconnectWhenServerCloses(response: ClosableResponse): void {
  const server = (response.socket as { server?: { readonly listening: boolean } } | undefined)?.server;
  // A serverless host passes requests to a server that never listens.
  if (!server?.listening || response.destroyed) return;
  const timer = setInterval(() => server.listening || response.destroy(), CHECK_INTERVAL_MS);
  response.once("close", () => clearInterval(timer));
}
