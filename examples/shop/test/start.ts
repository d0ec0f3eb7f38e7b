import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { ownSchema } from "./schema";

/** Runs the program of `npm start`, until it is up or has ended. Call `stop` in either case. */
export async function start(port: string, env: NodeJS.ProcessEnv = {}) {
  const schema = ownSchema();
  const child = spawn(process.execPath, ["--import", "tsx", path.join(__dirname, "..", "main.ts")], {
    env: { ...process.env, PORT: port, DATABASE_SCHEMA: schema.name, ...env },
  });
  const ended = once(child, "close").then(schema.drop);
  let stdout = "";
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const up = new Promise((resolve) =>
    child.stdout.on("data", (chunk) => /API docs: .*\n/.test((stdout += chunk)) && resolve(0)),
  );
  await Promise.race([up, ended]);
  const url = /API docs: +(\S+)\/docs/.exec(stdout)?.[1] ?? "";
  return {
    stdout,
    stderr,
    exitCode: child.exitCode,
    url,
    readLog: () => stdout,
    stop: () => (child.kill(), ended),
  };
}
