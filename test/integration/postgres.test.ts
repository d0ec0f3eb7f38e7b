import { AsyncResult, defineErrors, inTransaction, Result } from "resultant";
import { createDispatcher, transactional } from "resultant/cqrs";
import {
  constraintErrors,
  fromDrizzle,
  fromKysely,
  fromPg,
  fromPrisma,
  fromTypeOrm,
  type PostgresOptions,
} from "resultant/postgres";
import { tsc } from "../compiler";
import {
  type Driver,
  DRIVERS,
  generatePrismaClient,
  openMikroOrm,
  openPool,
  POOL_SIZE,
  tools,
} from "./postgres-drivers";
import { type PostgresServer, startPostgres } from "./postgres-server";

const Errors = defineErrors("Shop", {
  EmailExists: { category: "conflict", description: "The email is taken" },
  SeatTaken: { category: "conflict", description: "The seat is taken" },
  NoSuchUser: { category: "notFound", description: "There is no such user" },
  OutOfStock: { category: "conflict", description: "None is left" },
});
const mapThrown = constraintErrors({
  users_pkey: Errors.EmailExists.at("email"),
  seats_name_key: Errors.SeatTaken,
  orders_email_fkey: Errors.NoSuchUser,
  stock_count_check: Errors.OutOfStock,
});
const ok = () => Result.success("ok");
const boom = new Error("boom");

let server: PostgresServer;
/** Looks at the database from outside the driver that is tested. */
let observer: ReturnType<typeof openPool>;
const column = async (sql: string) => (await observer.query({ text: sql, rowMode: "array" })).rows.flat();
const users = () => column("select email from users order by 1");

beforeAll(async () => {
  server = await startPostgres();
  observer = openPool(server.url);
  await observer.query(`
    create table users (email text primary key);
    create table seats (name text unique deferrable initially deferred);
    create table orders (email text references users);
    create table stock (id int primary key, count int check (count >= 0));`);
});
beforeEach(() =>
  observer.query("truncate users, seats, orders, stock; insert into stock values (1, 1), (2, 1)"),
);
afterEach(async () => {
  expect(await column("select query from pg_stat_activity where state like 'idle in transaction%'")).toEqual(
    [],
  );
});
afterAll(async () => {
  await observer?.end();
  await server?.stop();
});

/** A function that waits until it has been called twice, so that two transactions overlap. */
function meeting(): () => Promise<void> {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  let calls = 0;
  return () => (++calls === 2 && open(), opened);
}

describe.each([...Object.entries(DRIVERS), ["MikroORM", openMikroOrm] as const])("%s", (name, open) => {
  let driver: Driver;
  beforeAll(async () => void (driver = await open(server.url)));
  afterAll(() => driver?.close());

  const query: Driver["query"] = (transaction, sql) => driver.query(transaction, sql);
  const adding = (rest) => (transaction) => driver.addUser(transaction, "ada").then(() => rest(transaction));

  function send(work, { signal, after, ...options }: PostgresOptions & { signal?; after? } = {}) {
    const job = { handle: (_, { transaction }) => work(transaction), mapThrown, after };
    const behaviors = [transactional(driver.runWith(options))];
    return createDispatcher({ handlers: { job }, behaviors }).send("job", undefined, { signal });
  }

  /** As `send`, with an exception as a failure, so that both ways share their tests. */
  const call = (work, { signal } = {}) =>
    AsyncResult.from(
      inTransaction(driver.runWith(), work, { mapThrown, signal }).then(undefined, (thrown) => {
        signal?.throwIfAborted();
        return Result.try(() => {
          throw thrown;
        });
      }),
    );

  describe.each([
    ["transactional", send],
    ["inTransaction", call],
  ])("under %s", (_, transact) => {
    test("a success is committed", async () => {
      expect([await transact(adding(ok)), await users()]).toEqual([ok(), ["ada"]]);
    });

    test.each([
      ["a returned failure", () => Result.failure(Errors.OutOfStock), { code: "Shop.OutOfStock" }],
      ["an exception", () => Promise.reject(boom), { code: "Error.Exception", cause: boom }],
    ])("%s leaves no row, and frees the connection", async (_, rest, error) => {
      for (let turn = 0; turn <= POOL_SIZE; turn++)
        expect((await transact(adding(rest))).error).toMatchObject(error);
      expect(await users()).toEqual([]);
    });

    test("a cancellation leaves no row, and frees the connection", async () => {
      for (let turn = 0; turn <= POOL_SIZE; turn++) {
        const controller = new AbortController();
        const work = adding(
          (transaction) => (controller.abort("left"), driver.addUser(transaction, "late").then(ok)),
        );
        await expect(transact(work, { signal: controller.signal })).rejects.toBe("left");
      }
      expect(await users()).toEqual([]);
    });

    test.each([
      ["a swallowed SQL error", (transaction) => driver.addUser(transaction, "ada").then(ok, ok)],
      ["the work's own rollback", (transaction) => query(transaction, "rollback").then(ok)],
    ])("%s is never a success", async (_, rest) => {
      const { error } = await transact(adding(rest));
      expect([error.code, await users()]).toEqual(["Error.Exception", []]);
      if (name !== "MikroORM") expect(error.description).toContain("its transaction had ended");
    });

    // postgres.js's `begin` fails for every SQL error that is not inside one of its own savepoints.
    const testSavepoint = name === "Drizzle on postgres.js" ? test.failing : test;
    testSavepoint("the work can go on after an SQL error, from a savepoint", async () => {
      const work = adding(async (transaction) => {
        await query(transaction, "savepoint again");
        await driver.addUser(transaction, "ada").catch(() => query(transaction, "rollback to again"));
        return ok();
      });
      expect([await transact(work), await users()]).toEqual([ok(), ["ada"]]);
    });

    test("a duplicate from the driver's own insert gives the catalog's error, at its path", async () => {
      const { error } = await transact(adding(adding(ok)));
      expect([error.code, error.path, await users()]).toEqual(["Shop.EmailExists", ["email"], []]);
    });

    test.each([
      ["a unique", "insert into users values ('ada')", "Shop.EmailExists"],
      ["a foreign key", "insert into orders values ('nobody')", "Shop.NoSuchUser"],
      ["a check", "update stock set count = -1", "Shop.OutOfStock"],
      ["a deferred", "insert into seats values ('1'), ('1')", "Shop.SeatTaken"],
      ["an unlisted", "insert into stock values (1, 1)", "Error.Exception"],
    ])("%s constraint, broken by `%s`, gives %s", async (_, sql, code) => {
      const { error } = await transact(adding((transaction) => query(transaction, sql).then(ok)));
      expect([error.code, await users()]).toEqual([code, []]);
    });

    test.each([
      // The manual says why Kysely on postgres.js cannot survive this.
      ...(name === "Kysely on postgres.js" ? [] : [["between statements", () => {}]]),
      ["during a statement", (transaction) => query(transaction, "select 1 from pg_sleep(60)")],
    ])(
      "a connection that is killed %s is a failure, and the next transaction works",
      async (_, meanwhile) => {
        const work = adding(async (transaction) => {
          const [{ pid }] = await query(transaction, "select pg_backend_pid() as pid");
          await Promise.all([
            meanwhile(transaction),
            observer.query("select pg_terminate_backend($1, 60000)", [pid]),
          ]);
          return ok();
        });
        expect([(await transact(work)).error.code, await users()]).toEqual(["Error.Exception", []]);
        expect(await transact(adding(ok))).toEqual(ok());
        // postgres.js reports the termination once more when it reopens that connection, which would fail a later test.
        if (name.endsWith("postgres.js")) driver = await driver.close().then(() => open(server.url));
      },
    );
  });

  const order = (lock: string) => async (transaction) => {
    const [{ count }] = await query(transaction, `select count from stock where id = 1 ${lock}`);
    if (!count) return Result.failure(Errors.OutOfStock);
    await query(transaction, `update stock set count = ${count - 1} where id = 1`);
    await driver.addUser(transaction, crypto.randomUUID());
    return ok();
  };

  async function expectOneOfFifty(sendOne) {
    const codes = (await Promise.all(Array.from({ length: 50 }, sendOne))).map(({ error }) => error.code);
    expect(codes.sort()).toEqual(["Error.None", ...Array(49).fill("Shop.OutOfStock")]);
    expect(await users()).toHaveLength(1);
  }

  test("of 50 concurrent orders that lock the last item, one succeeds", () =>
    expectOneOfFifty(() => send(order("for update"))));

  if (name === "MikroORM") {
    test("what the work has only persisted is flushed before the check, and committed", async () => {
      const work = (em) => (em.persist(em.create("User", { email: "ada" })), ok());
      expect([await send(work), await users()]).toEqual([ok(), ["ada"]]);
      expect((await send(work)).error.code).toBe("Shop.EmailExists");
    });
    return;
  }

  test("of 50 serializable orders that lock nothing, one succeeds", () =>
    expectOneOfFifty(() => send(order(""), { isolation: "serializable", attempts: 5 })));

  test.each(["read committed", "repeatable read", "serializable"] as const)(
    "isolation can be %s",
    async (isolation) => {
      const level = (transaction) =>
        query(transaction, "select current_setting('transaction_isolation') as level");
      expect(await send((transaction) => level(transaction).then(Result.success), { isolation })).toEqual(
        Result.success([{ level: isolation }]),
      );
    },
  );

  const bump = (id: number) => `update stock set count = count + 1 where id = ${id}`;

  describe.each([
    ["a deadlock", undefined, (id) => [bump(id), bump(3 - id)], [3, 3]],
    ["a serialization failure in a statement", "repeatable read", () => ["select 1", bump(1)], [3, 1]],
    // Each has written what the other has read. Only the second commit can tell.
    [
      "a serialization failure in the commit",
      "serializable",
      (id) => [`update stock set count = (select sum(count) from stock) where id = ${id}`, "select 1"],
      [2, 3],
    ],
  ] as const)("%s", (_, isolation, statementsOf, counts) => {
    async function collide(attempts: number | undefined, wrap = (work) => work) {
      const [meet, after] = [meeting(), jest.fn()];
      let runs = 0;
      const workOf = (id: number) => async (transaction) => {
        const [first, second] = statementsOf(id);
        runs++;
        await query(transaction, first);
        await meet();
        await query(transaction, second);
        return ok();
      };
      const results = await Promise.all(
        [1, 2].map((id) => send(wrap(workOf(id)), { isolation, attempts, after })),
      );
      return { codes: results.map(({ error }) => error.code).sort(), runs, afters: after.mock.calls.length };
    }

    test("is a failure by default", async () => {
      expect(await collide(undefined)).toEqual({
        codes: ["Error.Exception", "Error.None"],
        runs: 2,
        afters: 2,
      });
    });

    test.each([
      ["thrown", undefined],
      [
        "returned as an error's cause",
        (work) => (transaction) =>
          AsyncResult.try(
            () => work(transaction),
            () => Errors.OutOfStock,
          ),
      ],
    ])("that is %s is run again under attempts, with after once", async (_, wrap) => {
      const { runs, ...rest } = await collide(10, wrap);
      expect(rest).toEqual({ codes: ["Error.None", "Error.None"], afters: 2 });
      expect(runs).toBeGreaterThan(2);
      expect((await column("select count from stock")).sort()).toEqual(counts.toSorted());
    });
  });

  test.each([
    ["a conflict runs the work as often as attempts says", "serialization_failure", 3],
    ["any other SQL error runs it once", "division_by_zero", 1],
  ])("%s", async (_, condition, runs) => {
    const work = jest.fn((transaction) =>
      query(transaction, `do $$ begin raise ${condition}; end $$`).then(ok),
    );
    expect((await send(work, { attempts: 3 })).error.code).toBe("Error.Exception");
    expect(work).toHaveBeenCalledTimes(runs);
  });

  test("a run that is called directly does not commit a returned failure", async () => {
    await expect(driver.runWith()(adding(() => Result.failure(Errors.OutOfStock)))).rejects.toThrow(
      "use inTransaction",
    );
    expect(await users()).toEqual([]);
  });
});

test("pg also notices an SQL error that comes between the check and the commit", async () => {
  const result = inTransaction(fromPg(observer), (client) => {
    const failLater = () => client.query("select 1 / 0").catch(() => {});
    void client.query("insert into users values ('ada')").then(failLater);
    return ok();
  });
  await expect(result).rejects.toThrow("its transaction had ended");
});

test.each([
  [() => fromPg({ connect() {} }), "a Pool from pg"],
  [() => fromKysely(observer), "a Kysely instance"],
  [() => fromDrizzle(observer), "a Drizzle database"],
  [() => fromTypeOrm(observer), "a DataSource from TypeORM"],
  [() => fromPrisma(undefined), "a PrismaClient"],
  [() => fromPg(observer, "serializable"), "options like { isolation, attempts }"],
  [() => fromPg(observer, { isolation: "serializable; drop table users" }), "as isolation"],
  [() => fromPg(observer, { attempts: 0 }), "attempts"],
])("misuse %# says what was expected", (misuse, message) => {
  expect(misuse).toThrow(message);
});

test("each runner has the transaction type of its driver", () => {
  generatePrismaClient();
  expect(tsc(tools)).toBe("");
});
