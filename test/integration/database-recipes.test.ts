// The recipes for SQLite and MySQL, as they stand in docs/database-drivers.md.

import { setTimeout as sleep } from "node:timers/promises";
import { DomainError, inTransaction, Result, type RunInTransaction } from "resultant";
import { fromDrizzle, fromKysely, fromTypeOrm } from "resultant/postgres";
import { type MariaDbServer, startMariaDb } from "./mariadb-server";
import { load, loadRecipe } from "./postgres-drivers";

const ok = () => Result.success("ok");
const failed = () => Result.failure(DomainError.conflict("Work.Failed", "It failed"));
const boom = new Error("boom");

interface Database {
  run: RunInTransaction<unknown>;
  query(transaction: unknown, sql: string): Promise<unknown>;
  names(): Promise<string[]>;
}

const insert = (name: string | number) => `insert into users values ('${name}')`;

function testTransactions(getDatabase: () => Database): void {
  test("of concurrent transactions, each success has all its rows and each failure has none", async () => {
    const { run, query, names } = getDatabase();
    const endings = [ok, failed, () => Promise.reject(boom)];
    const outcomes = await Promise.allSettled(
      [0, 1, 2, 3, 4, 5].map((id) =>
        inTransaction(run, async (transaction) => {
          await query(transaction, insert(`${id}a`));
          await sleep(6 - id);
          await query(transaction, insert(`${id}b`));
          return endings[id % 3]();
        }),
      ),
    );
    expect(outcomes.map((each) => each.value ?? each.reason).slice(0, 3)).toEqual([ok(), failed(), boom]);
    expect(await names()).toEqual(["0a", "0b", "3a", "3b"]);
  });

  test("a late query is rejected, and does not join the next transaction", async () => {
    const { run, query, names } = getDatabase();
    let ended;
    await inTransaction(run, (transaction) => ((ended = transaction), failed()));
    await inTransaction(run, async (transaction) => {
      await expect(query(ended, insert("late"))).rejects.toBeDefined();
      return query(transaction, insert("next")).then(ok);
    });
    expect(await names()).toEqual(["next"]);
  });
}

describe("SQLite", () => {
  const { drizzle } = load("drizzle-orm/sql-js");
  let sqlite;
  const names = async () => sqlite.exec("select name from users order by 1")[0]?.values.flat() ?? [];
  beforeEach(async () => {
    sqlite = new (await load("sql.js")()).Database();
    sqlite.exec("create table users (name text primary key)");
  });
  afterEach(() => sqlite.close());

  describe.each([
    ["sql.js", async (client, sql) => client.prepare(sql).run()],
    ["Drizzle", async (client, sql) => drizzle(client).run(sql)],
  ])("the recipe with %s", (_, query) => {
    testTransactions(() => ({ run: loadRecipe("Use SQLite", { sqlite }), query, names }));

    test("work can continue after an error that did not end the transaction", async () => {
      await inTransaction(loadRecipe("Use SQLite", { sqlite }), async (client) => {
        await query(client, insert("ada"));
        await expect(query(client, insert("ada"))).rejects.toBeDefined();
        return query(client, insert("lin")).then(ok);
      });
      expect(await names()).toEqual(["ada", "lin"]);
    });

    test("work that catches an error which made SQLite roll back is not a success, and leaves no row", async () => {
      const work = async (client) => {
        await query(client, insert("ada"));
        await query(client, "insert or rollback into users values ('ada')").catch(() => {});
        return query(client, insert("after")).then(ok, ok);
      };
      await expect(inTransaction(loadRecipe("Use SQLite", { sqlite }), work)).rejects.toThrow(
        "cannot commit",
      );
      expect(await names()).toEqual([]);
    });
  });

  test("a statement that was prepared in the work cannot run after the work has failed", async () => {
    let lateBranch;
    const result = inTransaction(loadRecipe("Use SQLite", { sqlite }), (client) => {
      const statement = client.prepare(insert("late"));
      lateBranch = sleep(0).then(() => statement.run());
      return Promise.all([lateBranch, Promise.reject(boom)]).then(ok);
    });
    await expect(result).rejects.toBe(boom);
    await expect(lateBranch).rejects.toThrow("has ended");
    expect(await names()).toEqual([]);
  });

  test("Drizzle's query builders write and read through the recipe", async () => {
    const { sqliteTable, text } = load("drizzle-orm/sqlite-core");
    const schema = { users: sqliteTable("users", { name: text() }) };
    const run = loadRecipe("Use SQLite", { sqlite });
    const runWithDrizzle = (work) => run((client) => work(drizzle(client, { schema })));
    const { value } = await inTransaction(runWithDrizzle, async (db) => {
      await db.insert(schema.users).values({ name: "ada" });
      return Result.success(await db.query.users.findMany());
    });
    expect([value, await names()]).toEqual([[{ name: "ada" }], ["ada"]]);
  });

  test("Drizzle's own transaction gets a clear error, and nothing is written", async () => {
    const db = drizzle(sqlite);
    const result = inTransaction(
      (work) => db.transaction(work),
      (transaction) => (transaction.run(insert("ada")), failed()),
    );
    await expect(result).rejects.toThrow('Use the run from "Use SQLite"');
    expect(await names()).toEqual([]);
  });
});

describe("MySQL", () => {
  let server: MariaDbServer;
  let settings;
  let pool;
  let dataSource;
  const names = async () =>
    (await pool.query("select name from users order by 1"))[0].map(({ name }) => name);

  beforeAll(async () => {
    server = await startMariaDb();
    settings = { socketPath: server.socketPath, user: "root", database: "test" };
    pool = load("mysql2/promise").createPool({ ...settings, connectionLimit: 3 });
    await pool.query("create table users (name varchar(20) primary key)");
    await pool.query("create table locks (id int primary key)");
    await pool.query("insert into locks values (0), (1)");
    dataSource = await new (load("typeorm").DataSource)({ type: "mariadb", extra: settings }).initialize();
  });
  beforeEach(() => pool.query("delete from users"));
  afterAll(async () => {
    await dataSource?.destroy();
    await pool?.end();
    await server?.stop();
  });

  const { drizzle } = load("drizzle-orm/mysql2");
  const { Kysely, MysqlDialect, sql: kyselySql } = load("kysely");
  const recipe = () => loadRecipe("Use MySQL", { pool });

  describe.each([
    ["the recipe with mysql2", recipe, (client, sql) => client.query(sql)],
    ["the recipe with Drizzle", recipe, async (client, sql) => drizzle({ client }).execute(sql)],
    ["fromDrizzle", () => fromDrizzle(drizzle(pool)), async (transaction, sql) => transaction.execute(sql)],
    [
      "fromKysely",
      () => fromKysely(new Kysely({ dialect: new MysqlDialect({ pool: pool.pool }) })),
      (transaction, sql) => kyselySql.raw(sql).execute(transaction),
    ],
    ["fromTypeOrm", () => fromTypeOrm(dataSource), (manager, sql) => manager.query(sql)],
  ])("%s", (_, createRun, query) => {
    testTransactions(() => ({ run: createRun(), query, names }));

    test("work that catches a deadlock is not a success, and leaves no row", async () => {
      let open!: () => void;
      const bothHoldALock = new Promise<void>((resolve) => (open = resolve));
      let lockCount = 0;
      const lock = (id: number) => `select id from locks where id = ${id} for update`;
      const outcomes = await Promise.allSettled(
        [0, 1].map((id) =>
          inTransaction(createRun(), async (transaction) => {
            await query(transaction, insert(`${id} before`));
            await query(transaction, lock(id));
            if (++lockCount === 2) open();
            await bothHoldALock;
            await query(transaction, lock(1 - id)).catch(() => {});
            return query(transaction, insert(`${id} after`)).then(ok, ok);
          }),
        ),
      );
      expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
      const winner = outcomes.findIndex(({ status }) => status === "fulfilled");
      expect(await names()).toEqual([`${winner} after`, `${winner} before`]);
    });

    test("a connection that is killed is a failure, and the next transaction works", async () => {
      const work = async (transaction) => {
        await query(transaction, insert("lost"));
        return query(transaction, "kill connection_id()").then(ok, ok);
      };
      await expect(inTransaction(createRun(), work)).rejects.toBeDefined();
      await inTransaction(createRun(), (transaction) => query(transaction, insert("next")).then(ok));
      expect(await names()).toEqual(["next"]);
    });
  });

  test("the recipe returns its connection with autocommit on", async () => {
    await Promise.all([ok, failed, ok].map((work) => inTransaction(recipe(), work)));
    const answers = await Promise.all([1, 2, 3].map(() => pool.query("select @@autocommit as isOn")));
    expect(answers.map(([rows]) => rows[0].isOn)).toEqual([1, 1, 1]);
  });
});
