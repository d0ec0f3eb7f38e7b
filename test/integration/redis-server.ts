import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";

const host = "127.0.0.1";

export interface RedisServer {
  readonly connection: { host: string; port: number };
  stop(): Promise<void>;
}

/** A loopback address that nothing listens on. */
export async function freeAddress(): Promise<RedisServer["connection"]> {
  const server = createServer().listen(0, host);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return { host, port };
}

/** Starts a Redis that stores nothing on disk. */
export async function startRedis(at?: RedisServer["connection"]): Promise<RedisServer> {
  const connection = at ?? (await freeAddress());
  const options = {
    bind: host,
    port: String(connection.port),
    save: "",
    dbfilename: `${crypto.randomUUID()}.rdb`,
  };
  const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  const server = spawn("redis-server", args, { cwd: tmpdir(), stdio: ["ignore", "pipe", "inherit"] });
  await new Promise<void>((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (chunk) => (log += chunk).includes("Ready to accept connections") && resolve());
    server.on("exit", () => reject(new Error(`redis-server did not start:\n${log}`)));
    server.on("error", (error: NodeJS.ErrnoException) =>
      reject(
        error.code === "ENOENT"
          ? new Error(
              "redis-server is not installed, or not on the PATH. On Debian: apt-get install redis-server",
            )
          : error,
      ),
    );
  });
  return { connection, stop: () => kill(server) };
}

/** Ends a process with SIGKILL, and waits until it is gone. */
export async function kill(child: ChildProcess): Promise<void> {
  if (child.kill("SIGKILL")) await once(child, "exit");
}
