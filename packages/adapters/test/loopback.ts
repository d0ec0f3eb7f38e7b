import { once } from "node:events";
import { type IncomingHttpHeaders, type IncomingMessage, request, type Server } from "node:http";
import type { AddressInfo } from "node:net";

export interface Sending {
  method?: string;
  headers?: Record<string, string>;
  /** Sent as JSON, unless `headers` names another type. */
  body?: string;
}

export interface Received {
  status: number;
  headers: IncomingHttpHeaders;
  /** Parsed when it is JSON, else text. */
  body: unknown;
}

/** Headers that are the server's own business, and no adapter's. */
const SERVERS_OWN = ["connection", "date", "keep-alive", "x-powered-by"];

const listening: Server[] = [];

afterEach(() => {
  for (const server of listening.splice(0)) server.close().closeAllConnections();
});

/** Serves on a free loopback port until the test ends. The client is `node:http`, which changes nothing on the way. */
export async function listen(server: Server) {
  listening.push(server.listen(0, "127.0.0.1"));
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;

  function open(path = "/", { method = "GET", headers, body }: Sending = {}) {
    const typed = body === undefined ? headers : { "content-type": "application/json", ...headers };
    const outgoing = request({ host: "127.0.0.1", port, path, method, headers: typed, agent: false });
    const response = new Promise<IncomingMessage>((resolve, reject) => {
      outgoing.on("response", resolve).on("error", reject).end(body);
    });
    const disconnect = () => {
      response.catch(() => undefined);
      outgoing.destroy();
    };
    return { response, disconnect };
  }

  /** Rejects when the response breaks off. */
  async function send(path?: string, sending?: Sending): Promise<Received> {
    const response = await open(path, sending).response;
    const text = Buffer.concat(await response.toArray()).toString();
    const headers = Object.entries(response.headers).filter(([name]) => !SERVERS_OWN.includes(name));
    const isJson =
      text !== "" && /^application\/(problem\+)?json/.test(response.headers["content-type"] ?? "");
    return {
      status: response.statusCode!,
      headers: Object.fromEntries(headers),
      body: isJson ? JSON.parse(text) : text,
    };
  }

  return { port, open, send };
}

/** Lets what is already under way on the event loop happen. */
export async function turns(count = 20) {
  for (let turn = 0; turn < count; turn++) await new Promise((resolve) => setTimeout(resolve));
}

/** Waits for `condition`. The test's own timeout ends the wait. */
export async function until(condition: () => unknown) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 5000) throw new Error(`Never true: ${condition}`);
    await turns(1);
  }
}
