import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { run } from "../package/install";

/** As deep in the checkout as the example, whose dependency on the library is a relative path. */
export const appFolder = path.join(root, ".cache", "next");

/** Installs and builds a copy of `examples/next`, with the routes of `next-probes` added. */
export function buildExample(): void {
  rmSync(appFolder, { recursive: true, force: true });
  const filter = (source: string) => !/^(node_modules|\.next|\.guests)$/.test(path.basename(source));
  cpSync(path.join(root, "examples", "next"), appFolder, { recursive: true, filter });
  cpSync(path.join(__dirname, "next-probes"), appFolder, { recursive: true });
  addUseCachePage();
  run(appFolder, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline");
  // Jest's NODE_ENV would make it a build for tests.
  run(appFolder, "env", "NODE_ENV=production", "NEXT_TELEMETRY_DISABLED=1", "npm", "run", "build");
}

/** Adds a copy of the page that counts seats, with "use cache" instead of `unstable_cache`. */
function addUseCachePage(): void {
  const page = readFileSync(path.join(appFolder, "app", "seats", "page.tsx"), "utf8")
    .replace("async function countSeats() {", '$& "use cache";')
    .replace(/unstable_cache\(countSeats.*/, "countSeats;");
  const folder = path.join(appFolder, "app", "probe", "seats");
  mkdirSync(folder);
  writeFileSync(path.join(folder, "page.tsx"), page);
}

/** Serves the build on a free loopback port. `log` gives what the server has printed as errors since it was last asked. */
export async function startExample() {
  const next = path.join(appFolder, "node_modules", "next", "dist", "bin", "next");
  const server = spawn(process.execPath, [next, "start", "--hostname", "127.0.0.1", "--port", "0"], {
    cwd: appFolder,
    env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1" },
  });
  let errors = "";
  server.stderr.on("data", (chunk) => (errors += chunk));
  const closed = once(server, "close");
  const url = await new Promise<string>((resolve, reject) => {
    let printed = "";
    server.stdout.on("data", (chunk) => {
      const [, address] = /(http:\/\/127\.0\.0\.1:\d+)[^]*Ready/.exec((printed += chunk)) ?? [];
      if (address) resolve(address);
    });
    void closed.then(() => reject(new Error(`Next.js ended:\n${printed}${errors}`)));
  });
  function log() {
    // Its replacement, `cacheComponents`, would change how every page of the example renders.
    const printed = errors.replace(/.*`experimental\.useCache` is deprecated.*\n/, "");
    errors = "";
    return printed;
  }
  return { url, log, stop: () => (server.kill("SIGKILL"), closed) };
}
