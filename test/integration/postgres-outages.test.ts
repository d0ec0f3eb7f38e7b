// What each driver's exceptions mean, and the cases that the random fault test does not reach.

import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { AsyncResult, DomainError, inTransaction, Result, retry, timeout } from "resultant";
import { createDispatcher, transactional } from "resultant/cqrs";
import { databaseErrors, fromDrizzle, fromPg, fromPrisma, fromTypeOrm } from "resultant/postgres";
import {
  type Driver,
  DRIVERS,
  generatePrismaClient,
  getSocketFolder,
  load,
  loadRecipe,
  openPool,
  POOL_SIZE,
  wrapDrizzle,
} from "./postgres-drivers";
import { type Relay, startRelay } from "./postgres-relay";
import { type PostgresServer, startPostgres } from "./postgres-server";

const ok = () => Result.success("ok");
const boom = new Error("boom");
const failed = () => Result.failure(DomainError.conflict("Work.Failed", "It failed"));
const options = { mapThrown: databaseErrors };

let server: PostgresServer;
let relay: Relay;
let observer: ReturnType<typeof openPool>;
const users = async () =>
  (await observer.query("select email from users order by 1")).rows.map((row) => row.email);

beforeAll(async () => {
  server = await startPostgres();
  relay = await startRelay(server.url, 0);
  observer = openPool(server.url);
  await observer.query(
    "create table users (email text primary key); create table codes (code varchar(2), n int)",
  );
  await observer.query(`
    create table ends_at_commit ();
    create function terminate() returns trigger language plpgsql
      as 'begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(60); end';
    create constraint trigger terminate after insert on ends_at_commit initially deferred
      for each row execute function terminate();
    create table waits_at_commit ();
    create function wait() returns trigger language plpgsql as 'begin perform pg_sleep(0.6); return null; end';
    create constraint trigger wait after insert on waits_at_commit initially deferred
      for each row execute function wait()`);
});
beforeEach(() => observer.query("delete from users"));
afterAll(async () => {
  await relay?.stop();
  await observer?.end();
  await server?.stop();
});

/** A function that waits until it has been called `count` times. */
function createBarrier(count: number): () => Promise<void> {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return () => (--count === 0 && open(), opened);
}

/** Lets the server end the transaction's connection between two statements, and then calls `rest`. */
const idleUntilTerminated = (driver: Driver, rest) => async (transaction) => {
  const [{ pid }] = await driver.query(transaction, "select pg_backend_pid() as pid");
  await driver.query(transaction, "set local idle_in_transaction_session_timeout = 20");
  while ((await observer.query("select from pg_stat_activity where pid = $1", [pid])).rowCount)
    await sleep(10);
  return rest(transaction);
};

const getLastCause = (error) => (error.cause ? getLastCause(error.cause) : error);

describe.each(Object.entries(DRIVERS))("%s", (name, open) => {
  let driver: Driver;
  beforeAll(async () => void (driver = await open(relay.url)));
  afterAll(() => driver?.close());

  const addUser = (email: string) => (transaction) => driver.addUser(transaction, email).then(ok);
  const getCode = async (work) => (await inTransaction(driver.runWith(), work, options)).error.code;
  const runAll = (statements: readonly string[]) => async (transaction) => {
    for (const sql of statements) await driver.query(transaction, sql);
    return ok();
  };

  test.each([
    ["a NUL character", "a\0b"],
    ["text too long for its index", crypto.getRandomValues(Buffer.alloc(3000)).toString("base64")],
    ["text too long for any index", crypto.getRandomValues(Buffer.alloc(9000)).toString("base64")],
  ])("%s is an invalid value", async (_, email) => {
    expect(await getCode(addUser(email))).toBe("Database.InvalidValue");
  });

  test.each([
    [["insert into codes values ('long')"], "Database.InvalidValue"],
    [["insert into codes values ('ok', 3000000000)"], "Database.InvalidValue"],
    [[`select '"\\u0000"'::jsonb`], "Database.InvalidValue"],
    [["set local statement_timeout = 20", "select 1 from pg_sleep(60)"], "Database.Unavailable"],
    [["do $$ begin raise lock_not_available; end $$"], "Database.Unavailable"],
    [["do $$ begin raise serialization_failure; end $$"], "Database.Unavailable"],
  ])("%j is %s", async (statements, code) => {
    expect(await getCode(runAll(statements))).toBe(code);
  });

  test.each([
    ["the work", "select pg_terminate_backend(pg_backend_pid())", "Database.Unavailable"],
    ["the commit", "insert into ends_at_commit default values", "Database.CommitUnknown"],
  ])("when the backend is terminated during %s, by `%s`, the error is %s", async (_, sql, code) => {
    // postgres.js reports the termination once more on its next connection, so this test has a pool of its own.
    const ownDriver = await open(server.url);
    const work = runAll([sql]);
    const { error } = await inTransaction(ownDriver.runWith(), work, options).finally(() =>
      ownDriver.close(),
    );
    expect(error.code).toBe(code);
  });

  // The other drivers do not pass on the server's error.
  if (["pg", "Drizzle", "TypeORM"].includes(name))
    test.each([
      ["a query", addUser("ada")],
      ["the commit", ok],
    ])("when the server ends an idle transaction before %s, its error is the last cause", async (_, rest) => {
      // Without the relay, the server's error arrives before the observer sees that the connection is gone.
      const ownDriver = await open(server.url);
      const { error } = await inTransaction(
        ownDriver.runWith(),
        idleUntilTerminated(ownDriver, rest),
        options,
      ).finally(() => ownDriver.close());
      expect([error.code, getLastCause(error).code]).toEqual(["Database.Unavailable", "25P03"]);
    });

  test.each(["select 1 / 0", "select nothing", "select 'malformed'::uuid"])(
    "`%s` stays an exception",
    async (sql) => {
      await expect(getCode(runAll([sql]))).rejects.toBeDefined();
    },
  );

  test("a network error from another service stays an exception", async () => {
    const callService = () => once(connect(`${getSocketFolder(relay.url)}/no-service`), "connect");
    await expect(getCode(callService)).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("a server that is down is unavailable", async () => {
    const ownRelay = await startRelay(server.url, 0);
    const ownDriver = await open(ownRelay.url);
    await ownRelay.stop();
    const { error } = await inTransaction(ownDriver.runWith(), ok, options).finally(() => ownDriver.close());
    expect([error.code, error.status.code, error.transient]).toEqual(["Database.Unavailable", 503, true]);
  });

  test("when the rollback fails too, the caller gets the work's error", async () => {
    relay.arm({ step: "ROLLBACK", action: "cut the request" });
    await expect(getCode(() => Promise.reject(boom))).rejects.toBe(boom);
    relay.arm({ step: "ROLLBACK", action: "cut the request" });
    expect([await getCode(failed), relay.disarm()]).toEqual(["Work.Failed", true]);
  });

  test("a commit without an answer is not retried, and no hook is told of a rollback", async () => {
    const after = jest.fn();
    const dispatcher = createDispatcher({
      handlers: {
        inner: { handle: (_, { transaction }) => addUser(crypto.randomUUID())(transaction), after },
        outer: { handle: (_, { send }) => send("inner"), mapThrown: databaseErrors },
      },
      behaviors: [
        (_, next) => retry(() => next(), { delay: 0 }),
        transactional(driver.runWith({ attempts: 3 })),
      ],
    });
    relay.arm({ step: "COMMIT", action: "cut the answer" });
    const { error } = await dispatcher.send("outer");
    expect([error.code, error.status.code, error.transient]).toEqual(["Database.CommitUnknown", 500, false]);
    expect(after.mock.calls.map(([result]) => result.error.code)).toEqual(["Database.CommitUnknown"]);
    expect(await users()).toHaveLength(1);
  });

  test("a signal ends the deadlock of nested transactions that hold the whole pool", async () => {
    const controller = new AbortController();
    const meet = createBarrier(POOL_SIZE);
    async function work(transaction) {
      await driver.addUser(transaction, crypto.randomUUID());
      await meet();
      setImmediate(() => controller.abort("left"));
      return inTransaction(driver.runWith(), ok);
    }
    const calls = Array.from({ length: POOL_SIZE }, () =>
      inTransaction(driver.runWith(), work, { signal: controller.signal }),
    );
    expect(await Promise.allSettled(calls)).toEqual(
      Array(POOL_SIZE).fill({ status: "rejected", reason: "left" }),
    );
    expect(await users()).toEqual([]);
  });

  test("the guard sends nothing: a transaction is BEGIN, the work, the check and COMMIT", async () => {
    await getCode(ok);
    expect(await relay.countStatements(() => getCode(addUser("ada")))).toBe(4);
  });

  test("a part of the work is rolled back alone if it fails or throws, and is kept if it succeeds", async () => {
    const fromTransaction = { Drizzle: fromDrizzle, TypeORM: fromTypeOrm, Prisma: fromPrisma }[
      name.split(" ")[0]
    ];
    const code = await getCode(async (transaction) => {
      const client = { query: (sql) => driver.query(transaction, sql) };
      const run =
        fromTransaction?.(transaction) ??
        ((work) => loadRecipe("Partial rollback with savepoints", { client })(() => work(transaction)));
      const addInPart = (email: string, rest) =>
        inTransaction(run, (part) => driver.addUser(part, email).then(rest));
      await addUser("outer")(transaction);
      expect(await addInPart("undone", failed)).toEqual(failed());
      await expect(addInPart("outer", ok)).rejects.toBeDefined();
      return addInPart("kept", ok);
    });
    expect([code, await users()]).toEqual(["Error.None", ["kept", "outer"]]);
  });

  if (name.startsWith("Drizzle") || name === "TypeORM")
    test("a nested transaction of the driver can roll back alone, and cannot outlive the outer one", async () => {
      const addInNested = (transaction, email: string, rest: () => unknown) =>
        transaction.transaction((nested) => driver.addUser(nested, email).then(rest));
      await getCode(async (transaction) => {
        await addInNested(transaction, "undone", () => Promise.reject(boom)).catch(() => {});
        return addInNested(transaction, "kept", ok);
      });

      const [started, resumed] = [createBarrier(2), createBarrier(2)];
      let lateBranch;
      await getCode(async (transaction) => {
        lateBranch = addInNested(transaction, "late", () => started().then(resumed));
        await started();
        return failed();
      });
      const next = async (transaction) => {
        await resumed();
        await expect(lateBranch).rejects.toBeDefined();
        return addUser("next")(transaction);
      };
      expect([await getCode(next), await users()]).toEqual(["Error.None", ["kept", "next"]]);
    });
});

describe("pg", () => {
  test("the work's client is a Client, and rejects a late query of every form", async () => {
    const { Client, Query } = load("pg");
    const client = (await inTransaction(fromPg(observer), Result.success)).value;
    expect([client instanceof Client, client.escapeLiteral("a")]).toEqual([true, "'a'"]);
    const sql = "insert into users values ('late')";
    await expect(client.query(sql)).rejects.toThrow("has already ended");
    await expect(new Promise((_, reject) => client.query(sql, reject))).rejects.toThrow("has already ended");
    expect(() => client.query(new Query(sql))).toThrow("has already ended");
    expect(await users()).toEqual([]);
  });

  test("an exhausted pool is unavailable, even outside a transaction", async () => {
    const pool = openPool(server.url, { max: 1 });
    const client = await pool.connect();
    pool.options.connectionTimeoutMillis = 10;
    const { error } = await AsyncResult.try(() => pool.query("select 1"), databaseErrors);
    client.release();
    await pool.end();
    expect(error.code).toBe("Database.Unavailable");
  });

  test("a connection that is lost outside a transaction is not transient, because it may have committed", async () => {
    const pool = openPool(relay.url);
    relay.arm({ step: "a statement", action: "cut the answer" });
    const thrown = await pool.query("insert into users values ('ada')").catch((error) => error);
    await pool.end();
    expect([thrown.message, databaseErrors(thrown)]).toEqual([
      "Connection terminated unexpectedly",
      undefined,
    ]);
    expect(await users()).toEqual(["ada"]);
  });
});

describe("a time limit under retry", () => {
  const LIMIT = 300;
  /** Adds a new user on each call. The commit takes longer than the limit. */
  async function write(client) {
    await client.query("insert into users values ($1)", [crypto.randomUUID()]);
    return client.query("insert into waits_at_commit default values").then(ok);
  }

  test("inside the transaction, it rolls back slow work, and waits for a slow commit", async () => {
    const slowWrite = (client) => write(client).then(() => client.query("select pg_sleep(0.4)").then(ok));
    const result = await retry(
      (_, attempt) =>
        inTransaction(fromPg(observer), (client) =>
          timeout(() => (attempt === 1 ? slowWrite : write)(client), LIMIT),
        ),
      { attempts: 10, delay: 0 },
    );
    expect([result, (await users()).length]).toEqual([ok(), 1]);
  });

  test("as the transaction's signal, it waits for a slow commit", async () => {
    const controller = new AbortController();
    const result = retry(() => inTransaction(fromPg(observer), write, { signal: controller.signal }));
    const findCommit = "select from pg_stat_activity where query = 'commit' and state = 'active'";
    while (!(await observer.query(findCommit)).rowCount && !(await users()).length) await sleep(5);
    controller.abort(new DOMException("Timed out", "TimeoutError"));
    expect([await result, (await users()).length]).toEqual([ok(), 1]);
  });
});

describe("Drizzle on a single client", () => {
  let client;
  let driver: Driver;
  beforeEach(async () => {
    client = new (load("pg").Client)(server.url);
    await client.connect();
    driver = wrapDrizzle(load("drizzle-orm/node-postgres").drizzle(client));
  });
  afterEach(() => driver.close());

  const addThen = (email: string, rest) =>
    inTransaction(driver.runWith(), (tx) => driver.addUser(tx, email).then(() => rest(tx)), options);

  test("transactions take turns", async () => {
    await Promise.all([addThen("failed", () => sleep(20).then(failed)), addThen("kept", ok)]);
    expect(await users()).toEqual(["kept"]);
  });

  test("when the server ends an idle transaction, its error is the last cause", async () => {
    client.on("error", () => {});
    const { error } = await addThen("lost", idleUntilTerminated(driver, ok));
    expect([error.code, getLastCause(error).code]).toEqual(["Database.Unavailable", "25P03"]);
  });

  test("after a rollback that timed out, the next transaction does not commit the failed one's rows", async () => {
    const { error } = await addThen("failed", (transaction) => {
      client.connectionParameters.query_timeout = 20;
      return driver.query(transaction, "select pg_sleep(0.3)");
    });
    client.connectionParameters.query_timeout = undefined;
    await addThen("kept", ok);
    expect([error.code, await users()]).toEqual(["Database.Unavailable", ["kept"]]);
  });
});

test("Drizzle with replicas rejects a late query", async () => {
  const { drizzle } = load("drizzle-orm/node-postgres");
  const db = load("drizzle-orm/pg-core").withReplicas(drizzle(observer), [drizzle(observer)]);
  const { value } = await inTransaction(fromDrizzle(db), Result.success);
  await expect(value.execute("select 1").execute()).rejects.toHaveProperty(
    "cause.message",
    expect.stringContaining("ended"),
  );
});

test("TypeORM's subscribers can query before and after the commit", async () => {
  const host = getSocketFolder(server.url);
  const dataSource = new (load("typeorm").DataSource)({
    type: "postgres",
    host,
    port: 5432,
    username: "postgres",
  });
  (await dataSource.initialize()).subscribers.push({
    beforeTransactionCommit: ({ manager }) => manager.query("insert into users values ('before')"),
    afterTransactionCommit: ({ manager }) => manager.query("insert into users values ('after')"),
  });
  await inTransaction(fromTypeOrm(dataSource), ok).finally(() => dataSource.destroy());
  expect(await users()).toEqual(["after", "before"]);
});

test("Prisma's own limits on waiting and running are unavailable", async () => {
  generatePrismaClient();
  const client = new (load("@prisma/client").PrismaClient)({
    adapter: new (load("@prisma/adapter-pg").PrismaPg)({ connectionString: server.url, max: 1 }),
    transactionOptions: { maxWait: 50, timeout: 200 },
  });
  const slow = () => inTransaction(fromPrisma(client), () => sleep(300).then(ok), options);
  const results = await Promise.all([slow(), slow()]).finally(() => client.$disconnect());
  expect(results.map(({ error }) => error.code)).toEqual(["Database.Unavailable", "Database.Unavailable"]);
});

test("a signal also ends the wait for the connection of a later attempt", async () => {
  const pool = openPool(server.url, { max: 1 });
  const controller = new AbortController();
  let holder;
  function conflict(client) {
    holder = pool.connect();
    return client.query("do $$ begin raise serialization_failure; end $$");
  }
  const result = inTransaction(fromPg(pool, { attempts: 2 }), conflict, { signal: controller.signal });
  while (!(await holder) || !pool.waitingCount) await sleep(5);
  controller.abort("left");
  await expect(result).rejects.toBe("left");
  (await holder).release();
  await pool.end();
});
