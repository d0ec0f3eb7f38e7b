import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";

export interface MariaDbServer {
  readonly socketPath: string;
  stop(): Promise<void>;
}

/** Starts a MariaDB in a temporary folder. It reads no system settings, and listens only on a socket file. */
export async function startMariaDb(): Promise<MariaDbServer> {
  const folder = mkdtempSync(path.join(tmpdir(), "resultant-maria-"));
  const removeFolder = () => rmSync(folder, { recursive: true, force: true });
  const socketPath = path.join(folder, "socket");
  // Debian keeps the server in /usr/sbin, which is not on an ordinary user's PATH.
  const env = { PATH: `${process.env.PATH}:/usr/sbin`, LC_ALL: "C" };
  const args = [
    "--no-defaults",
    `--datadir=${folder}/data`,
    `--user=${userInfo().username}`,
    "--innodb-log-file-size=4M",
  ];
  try {
    execFileSync(
      "mariadb-install-db",
      [...args, "--auth-root-authentication-method=normal", "--skip-name-resolve"],
      {
        env,
        stdio: "pipe",
      },
    );
  } catch (cause) {
    removeFolder();
    throw new Error(
      "MariaDB could not be set up. On Debian: apt-get install mariadb-server-core mariadb-client-core",
      { cause },
    );
  }

  const server = spawn("mariadbd", [...args, "--skip-networking", `--socket=${socketPath}`], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(server, "exit").finally(removeFolder);
  await new Promise<void>((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (chunk) => (log += chunk).includes("ready for connections") && resolve());
    exited.then(() => reject(new Error(`MariaDB did not start:\n${log}`)), reject);
  });
  return { socketPath, stop: async () => void (server.kill(), await exited) };
}
