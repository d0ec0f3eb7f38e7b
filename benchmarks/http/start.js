import { fork } from "node:child_process";
import { once } from "node:events";

/** Starts a server in a process of its own, which ends with this one at the latest. */
export async function start(framework, style) {
  const child = fork(new URL("server.js", import.meta.url), [framework, style]);
  const [port] = await once(child, "message");
  return {
    url: `http://127.0.0.1:${port}`,
    /** Its `process.resourceUsage()`. */
    usage: async () => (child.send("usage"), (await once(child, "message"))[0]),
    stop: () => (child.kill(), once(child, "exit")),
  };
}
