import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "pg";
import { start } from "../../examples/shop/test/start";
import { root } from "../compiler";
import { type PostgresServer, startPostgres } from "./postgres-server";

let server: PostgresServer;
let observer: Client;
beforeAll(async () => {
  server = await startPostgres();
  // Not a pool, whose `end` resolves while its connections are open: stopping the server would fail them.
  observer = new Client(server.url);
  await observer.connect();
});
afterAll(async () => {
  await observer?.end();
  await server?.stop();
});

const count = async (from: string) =>
  Number((await observer.query(`select count(*) from ${from}`)).rows[0].count);

test("the shop's own tests pass on a server, and leave nothing on it", async () => {
  const before = await observer.query("select txid_current() as id");
  // Not spawnSync: nothing would read the server's log meanwhile, and it would block.
  const jest = spawn("npm", ["run", "jest", "--", "--runInBand", "examples/shop/test"], {
    cwd: root,
    env: { ...process.env, DATABASE_URL: server.url },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let report = "";
  jest.stderr.on("data", (chunk) => (report += chunk));
  const [status] = await once(jest, "close");
  expect([status, report]).toEqual([0, expect.stringContaining("PASS")]);
  const after = await observer.query("select txid_current() as id");
  expect(after.rows[0].id - before.rows[0].id).toBeGreaterThan(20);
  expect(await count("pg_namespace where nspname like 'shop%'")).toBe(0);
}, 300_000);

test("it keeps its rows in a schema of its own, and shows the tour at the first start only", async () => {
  await observer.query("create table public.users (other text)");
  const tours: boolean[] = [];
  for (let starts = 0; starts < 2; starts++) {
    const shop = await start("0", { DATABASE_URL: server.url, DATABASE_SCHEMA: "" });
    await shop.stop();
    expect([shop.stderr, shop.exitCode]).toEqual(["", null]);
    tours.push(shop.stdout.includes("# A new user"));
  }
  expect([tours, await count("shop.users"), await count("public.users")]).toEqual([[true, false], 1, 0]);
});

test("a database that cannot be opened gets one clear line", async () => {
  const shop = await start("0", { DATABASE_URL: server.url.replace("/postgres?", "/nothing?") });
  expect(shop).toMatchObject({
    exitCode: 1,
    stderr:
      'The database cannot be opened: database "nothing" does not exist. Check DATABASE_URL, or unset it.\n',
  });
});

test("when its database stops under load, clients get 503s, and it recovers when the database returns", async () => {
  const database = await startPostgres();
  const shop = await start("0", { DATABASE_URL: database.url, DATABASE_SCHEMA: "" });
  const answers: {
    kind: "read" | "write";
    email: string;
    status: number;
    code?: string;
    requestId?: string;
  }[] = [];
  let isLoading = true;

  async function keepSending(kind: "read" | "write"): Promise<void> {
    while (isLoading) {
      const email = `${crypto.randomUUID()}@example.com`;
      const response = await (kind === "read"
        ? fetch(`${shop.url}/products`)
        : fetch(`${shop.url}/users`, {
            method: "POST",
            headers: { "content-type": "application/json" },
            body: JSON.stringify({ name: "Load", email, password: "long enough to pass" }),
          }));
      const { code, requestId } = await response.json();
      answers.push({ kind, email, status: response.status, code, requestId });
    }
  }
  const load = Promise.all((["read", "read", "write", "write"] as const).map(keepSending));

  /** Waits until five more reads and five more writes have these statuses. It rejects if a request does. */
  async function waitForStatuses(read: number, write: number): Promise<void> {
    const from = answers.length;
    const hasFive = (kind: string, status: number) =>
      answers.slice(from).filter((each) => each.kind === kind && each.status === status).length >= 5;
    const deadline = AbortSignal.timeout(30_000);
    while (!hasFive("read", read) || !hasFive("write", write))
      await Promise.race([load, sleep(20, undefined, { signal: deadline })]);
  }

  try {
    await waitForStatuses(200, 201);
    await database.restart(() => waitForStatuses(503, 503));
    await waitForStatuses(200, 201);
    isLoading = false;
    await load;

    // A commit that the shutdown interrupts is the one failure that is not a 503.
    const failures = answers.filter(({ status, code }) => status >= 400 && code !== "Database.CommitUnknown");
    expect(new Set(failures.map(({ status, code }) => `${status} ${code}`))).toEqual(
      new Set(["503 Database.Unavailable"]),
    );
    expect(shop.readLog()).toContain(`"requestId":"${failures[0].requestId}"`);

    const client = new Client(database.url);
    await client.connect();
    const { rows } = await client.query("select email from shop.users").finally(() => client.end());
    const isStored = (email: string) => rows.some((row) => row.email === email);
    const writes = answers.filter(({ kind, code }) => kind === "write" && code !== "Database.CommitUnknown");
    expect(writes.filter(({ email, status }) => isStored(email) !== (status === 201))).toEqual([]);
  } finally {
    isLoading = false;
    await Promise.allSettled([load]);
    await shop.stop();
    await database.stop();
  }
});
