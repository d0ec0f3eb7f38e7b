// Runs seeded random work on each driver, while a relay cuts or delays the connection at each step of the transaction.
// An uncaught exception or an unhandled rejection, which would end an app's process, fails the test.

import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { DomainError, inTransaction, Result, timeout } from "resultant";
import { createDispatcher, transactional } from "resultant/cqrs";
import { databaseErrors } from "resultant/postgres";
import { type Driver, DRIVERS, openPool, POOL_SIZE } from "./postgres-drivers";
import { ACTIONS, type Fault, type Relay, startRelay, STEPS } from "./postgres-relay";
import { type PostgresServer, startPostgres } from "./postgres-server";

const SEED = Number(process.env.FAULT_SEED ?? 21);
const QUERY_TIMEOUT_MS = 100;
/** Long enough that a statement times out, and then the `ROLLBACK` that waits behind it. */
const DELAY_MS = 2.5 * QUERY_TIMEOUT_MS;

const FAILING_ENDINGS = ["fails", "throws", "times out", "is cancelled"] as const;

interface Plan {
  readonly ending: "succeeds" | (typeof FAILING_ENDINGS)[number];
  /** How many rows each concurrent branch writes. */
  readonly branches: number[];
  readonly usesDispatcher: boolean;
}

const planWith = (endings: readonly Plan["ending"][]): fc.Arbitrary<Plan> =>
  fc.record({
    ending: fc.constantFrom(...endings),
    branches: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 3 }),
    usesDispatcher: fc.boolean(),
  });

/** The code that each ending has when the database is healthy. */
const EXPECTED_CODES = {
  succeeds: "Error.None",
  fails: "Work.Failed",
  throws: "Work.Threw",
  "times out": "Operation.TimedOut",
  "is cancelled": "cancelled",
};

/** The endings with which a transaction reaches a step. */
function getEndingsFor(step: Fault["step"]): readonly Plan["ending"][] {
  if (step === "ROLLBACK") return FAILING_ENDINGS;
  return step === "the check" || step === "COMMIT" ? ["succeeds"] : ["succeeds", ...FAILING_ENDINGS];
}

const boom = new Error("boom");
const mapThrown = (thrown: unknown) =>
  thrown === boom ? DomainError.conflict("Work.Threw", "It threw") : databaseErrors(thrown);

let server: PostgresServer;
let relay: Relay;
let observer: ReturnType<typeof openPool>;
const column = async (sql: string) => (await observer.query({ text: sql, rowMode: "array" })).rows.flat();

beforeAll(async () => {
  server = await startPostgres();
  relay = await startRelay(server.url, DELAY_MS);
  observer = openPool(server.url);
  await observer.query("create table users (email text primary key)");
});
afterAll(async () => {
  await relay?.stop();
  await observer?.end();
  await server?.stop();
});

/** Waits until the server has handled all that was sent. Returns the statements of the transactions that stay open. */
async function findOpenTransactions(): Promise<string[]> {
  await relay.flush();
  for (let tries = 1; ; tries++) {
    const open = await column(`select query from pg_stat_activity
      where backend_type = 'client backend' and state <> 'idle' and pid <> pg_backend_pid()`);
    if (!open.length || tries === 500) return open;
    await sleep(10);
  }
}

/** One call of a runner: the code that it ended with, and the rows that its work meant to write. */
interface Outcome {
  readonly id: string;
  readonly code: string;
  readonly rows: string[];
}

describe.each(Object.entries(DRIVERS))("%s", (name, open) => {
  let driver: Driver;
  let lastId = 0;
  beforeAll(async () => {
    driver = await open(relay.url, {
      query_timeout: QUERY_TIMEOUT_MS,
      connectionTimeoutMillis: 2 * QUERY_TIMEOUT_MS,
    });
  });
  afterAll(() => driver?.close());

  /** Runs `work` in a transaction, and returns the code of its result. An exception without a code fails the test. */
  async function transact(work, usesDispatcher: boolean, signal?: AbortSignal): Promise<string> {
    const run = driver.runWith();
    const handlers = { job: { handle: (_, { transaction }) => work(transaction), mapThrown } };
    try {
      const { error } = await (usesDispatcher
        ? createDispatcher({ handlers, behaviors: [transactional(run)] }).send("job", undefined, { signal })
        : inTransaction(run, work, { mapThrown, signal }));
      if (error.code === "Error.Exception") throw error.cause;
      return error.code;
    } catch (thrown) {
      if (thrown === "cancelled") return thrown;
      throw thrown;
    }
  }

  /** Also returns `writeLate`, which uses the transaction again, as a branch that outlives it would. */
  async function runPlan({ ending, branches, usesDispatcher }: Plan, meanwhile?: () => Promise<void>) {
    const id = `${name} ${++lastId}`;
    const rowsByBranch = branches.map((count, branch) =>
      Array.from({ length: count }, (_, row) => `${id}/${branch}.${row}`),
    );
    const controller = new AbortController();
    let writeLate: (() => Promise<unknown>) | undefined;

    async function work(transaction) {
      writeLate = async () => driver.addUser(transaction, `${id}/late`);
      await driver.addUser(transaction, `${id}/first`);
      await meanwhile?.();
      const writing = Promise.all(
        rowsByBranch.map(async (rows) => {
          for (const row of rows) await driver.addUser(transaction, row);
        }),
      );
      // With every ending but a success, the branches are still writing when the transaction ends.
      if (ending === "throws") await Promise.all([writing, Promise.reject(boom)]);
      if (ending === "fails")
        return Promise.race([writing, Result.failure(DomainError.conflict("Work.Failed", "It failed"))]);
      if (ending === "times out") return timeout(() => writing.then(() => new Promise(() => {})), 1);
      if (ending === "is cancelled") controller.abort("cancelled");
      await writing;
      return Result.success();
    }

    const code = await transact(work, usesDispatcher, controller.signal);
    return { id, code, rows: [`${id}/first`, ...rowsByBranch.flat()], writeLate };
  }

  /**
   * Opens as many transactions at once as the pool has connections, so each connection is used again. While they are
   * open, it calls `meanwhile`. On a busy machine one can time out, and then all are run again.
   */
  async function fillPool(meanwhile: () => Promise<void>): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (let tries = 0; tries < 10; tries++) {
      let arrived = 0;
      let openGate!: (reason?: unknown) => void;
      const gate = new Promise((resolve) => (openGate = resolve));
      const round = await Promise.all(
        Array.from({ length: POOL_SIZE }, async () => {
          const id = `${name} ${++lastId}`;
          async function work(transaction) {
            await driver.addUser(transaction, `${id}/first`);
            if (++arrived === POOL_SIZE) openGate(meanwhile());
            await gate;
            return Result.success();
          }
          const code = await transact(work, false, AbortSignal.timeout(20_000)).finally(openGate);
          return { id, code, rows: [`${id}/first`] };
        }),
      );
      outcomes.push(...round);
      if (round.every(({ code }) => code === "Error.None")) return outcomes;
    }
    throw new Error("The pool has lost a connection.");
  }

  async function expectDataToBeSafe(outcome: Awaited<ReturnType<typeof runPlan>>, plan: Plan): Promise<void> {
    const laterOutcomes = await fillPool(async () => {
      if (outcome.writeLate) await expect(outcome.writeLate()).rejects.toBeDefined();
    });
    expect(await findOpenTransactions()).toEqual([]);
    const stored: string[] = await column("delete from users returning email");
    const expected = [outcome, ...laterOutcomes].flatMap(({ id, code, rows }) => {
      const isCommitted =
        code === "Database.CommitUnknown" ? stored.includes(`${id}/first`) : code === "Error.None";
      return isCommitted ? rows : [];
    });
    expect({ plan, code: outcome.code, rows: stored.sort() }).toEqual({
      plan,
      code: outcome.code,
      rows: expected.sort(),
    });
    const unknown = plan.ending === "succeeds" ? ["Database.CommitUnknown"] : [];
    expect([EXPECTED_CODES[plan.ending], "Database.Unavailable", ...unknown]).toContain(outcome.code);
  }

  const faults = Object.keys(STEPS).flatMap((step) => ACTIONS.map((action) => ({ step, action }) as Fault));

  test.each(faults.map((fault, index) => ({ ...fault, index })))(
    "data is safe when the relay does this at $step: $action",
    async ({ index, ...fault }) => {
      const plans = fc.sample(planWith(getEndingsFor(fault.step)), { seed: SEED + index, numRuns: 10 });
      // A delay is slow, so it gets one run. A run counts only if it has reached the step of the fault.
      let runsLeft = fault.action.startsWith("cut") ? 3 : 1;
      for (const plan of plans) {
        if (fault.step === "connect") await relay.cutAll();
        relay.arm(fault);
        const outcome = await runPlan(plan);
        const hasHappened = relay.disarm();
        await expectDataToBeSafe(outcome, plan);
        if (hasHappened && fault.step !== "COMMIT") expect(outcome.code).not.toBe("Database.CommitUnknown");
        if (hasHappened && fault.step === "COMMIT") expect(outcome.code).not.toBe("Database.Unavailable");
        if (hasHappened && --runsLeft === 0) break;
      }
      expect(runsLeft).toBe(0);
    },
  );

  test.each(["succeeds", ...FAILING_ENDINGS] as const)(
    "data is safe without a fault, when the work %s",
    async (ending) => {
      for (const plan of fc.sample(planWith([ending]), { seed: SEED, numRuns: 4 }))
        await expectDataToBeSafe(await runPlan(plan), plan);
    },
  );

  // The manual says why Kysely on postgres.js cannot survive this.
  if (name === "Kysely on postgres.js") return;

  test("data is safe when the connection is cut between two statements", async () => {
    for (const plan of fc.sample(planWith(["succeeds", ...FAILING_ENDINGS]), { seed: SEED, numRuns: 8 })) {
      const outcome = await runPlan(plan, relay.cutAll);
      await expectDataToBeSafe(outcome, plan);
      expect(outcome.code).not.toMatch(/Error.None|CommitUnknown/);
    }
  });
});
