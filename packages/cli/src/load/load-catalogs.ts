import { fork } from "node:child_process";
import path from "node:path";
import type { LoadedCatalogs } from "./find-entries";
import { resolveModule } from "./resolve-module";

/** What the child process sends: the module that it is about to load, an error message, or the result. */
export type LoaderMessage =
  { readonly loading: string } | { readonly error: string } | { readonly catalogs: LoadedCatalogs };

/**
 * How long to wait for remaining output after the child exits. A process that a module started can keep the
 * pipes open.
 */
const OUTPUT_DRAIN_MS = 200;

/**
 * Loads the modules in a child process, which runs `loader.ts`. They are application code, so they may write to any
 * file descriptor, exit, block or keep a server open. Whatever they print goes to standard error.
 */
export function loadCatalogs(modules: readonly string[], timeoutSeconds: number): Promise<LoadedCatalogs> {
  const args = modules.map((name) => JSON.stringify(resolveModule(name)));
  const child = fork(path.join(__dirname, "cli-loader.js"), args, {
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  const outputs = [child.stdout!, child.stderr!];
  for (const output of outputs) output.on("data", (chunk: Buffer) => process.stderr.write(chunk));

  let currentModule = modules[0]!;
  let outcome: LoadedCatalogs | Error | undefined;
  const finishWith = (result: LoadedCatalogs | Error): void => {
    outcome ??= result;
    child.kill("SIGKILL");
  };
  const timer = setTimeout(() => {
    const message = `${currentModule} was still loading after ${timeoutSeconds} s. To wait longer, set --timeout.`;
    finishWith(new Error(message));
  }, timeoutSeconds * 1000);

  child.on("message", (message: LoaderMessage) => {
    if ("loading" in message) currentModule = message.loading;
    else finishWith("error" in message ? new Error(message.error) : message.catalogs);
  });
  child.on("error", finishWith);
  child.on("exit", () => {
    setTimeout(() => outputs.forEach((output) => output.destroy()), OUTPUT_DRAIN_MS).unref();
  });

  return new Promise((resolve, reject) => {
    child.on("close", (exitCode, signal) => {
      clearTimeout(timer);
      const exitReason = signal ?? `exit code ${exitCode}`;
      outcome ??= new Error(`The process exited while loading ${currentModule} (${exitReason}).`);
      if (outcome instanceof Error) reject(outcome);
      else resolve(outcome);
    });
  });
}
