import { start } from "../turns.js";

/** Starts one of the servers in `server.js`. */
export async function startServer(framework, style) {
  const { greeting: port, ask, stop } = await start(new URL("server.js", import.meta.url), framework, style);
  return { url: `http://127.0.0.1:${port}`, usage: ask, stop };
}
