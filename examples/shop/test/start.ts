import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";

/** Runs the program of `npm start`, until it is up or has ended. Call `stop` in either case. */
export async function start(port: string) {
  const child = spawn(process.execPath, ["--import", "tsx", path.join(__dirname, "..", "main.ts")], {
    env: { ...process.env, PORT: port },
  });
  const ended = once(child, "close");
  let stdout = "";
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const up = new Promise((resolve) =>
    child.stdout.on("data", (chunk) => /API docs: .*\n/.test((stdout += chunk)) && resolve(0)),
  );
  await Promise.race([up, ended]);
  const url = /API docs: +(\S+)\/docs/.exec(stdout)?.[1] ?? "";
  return { stdout, stderr, exitCode: child.exitCode, url, stop: () => (child.kill(), ended) };
}
