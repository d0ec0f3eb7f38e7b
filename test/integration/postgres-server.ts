import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export interface PostgresServer {
  readonly url: string;
  /** Shuts the server down, calls `meanwhile`, and starts it again with the same data. */
  restart(meanwhile: () => Promise<void>): Promise<void>;
  stop(): Promise<void>;
}

const DEBIAN = "/usr/lib/postgresql";

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
function programPath(name: string): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [
    ...versions.map((each) => path.join(DEBIAN, each, "bin")),
    ...process.env.PATH!.split(path.delimiter),
  ];
  const found = folders.map((folder) => path.join(folder, name)).find(existsSync);
  if (!found)
    throw new Error("PostgreSQL is not installed, or not on the PATH. On Debian: apt-get install postgresql");
  return found;
}

/** Postgres refuses to run as root. */
function ordinaryUser(): { uid: number; gid: number } | undefined {
  const idOf = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
}

/** Starts a Postgres in a temporary folder. It listens on no port, only on a socket file in that folder. */
export async function startPostgres(): Promise<PostgresServer> {
  const [initdb, postgres] = [programPath("initdb"), programPath("postgres")];
  const folder = mkdtempSync(path.join(tmpdir(), "resultant-pg-"));
  const user = ordinaryUser();
  if (user) chownSync(folder, user.uid, user.gid);
  // An environment of its own keeps out a PGPORT or a language of the caller's.
  const options = { ...user, cwd: folder, env: { LC_ALL: "C" } };
  execFileSync(initdb, ["-D", folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync"], options);

  const args = ["-D", folder, "-k", folder, "-h", "", "-F", "-c", "deadlock_timeout=50ms"];
  /** Starts the server, and returns the function that shuts it down. */
  async function launch(): Promise<() => Promise<unknown>> {
    const server = spawn(postgres, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
    const exited = once(server, "exit");
    await new Promise<void>((resolve, reject) => {
      let log = "";
      server.stderr.on(
        "data",
        (chunk) => (log += chunk).includes("ready to accept connections") && resolve(),
      );
      exited.then(() => reject(new Error(`postgres did not start:\n${log}`)), reject);
    });
    return () => (server.kill("SIGINT"), exited);
  }

  const removeFolder = () => rmSync(folder, { recursive: true, force: true });
  let shutDown = await launch().catch((error) => (removeFolder(), Promise.reject(error)));
  return {
    url: `postgresql://postgres@/postgres?host=${encodeURIComponent(folder)}&port=5432`,
    async restart(meanwhile) {
      await shutDown();
      await meanwhile().finally(async () => (shutDown = await launch()));
    },
    stop: () => shutDown().then(removeFolder),
  };
}
