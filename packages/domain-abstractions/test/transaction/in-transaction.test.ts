// What `inTransaction` asks of a `run`. What databases make of it is tested in test/integration.

import { DomainError } from "@resultant/errors";
import { AsyncResult, inTransaction, Result, ResultError } from "../../src";
import { createCommitUnknownException } from "../../src/internal";

const taken = DomainError.conflict("Seat.Taken", "Taken");
const boom = new Error("boom");
const ok = () => Result.success("ok");
const throwing = () => Promise.reject(boom);

let log: string[];
beforeEach(() => void (log = []));

const runWith =
  (commit = () => {}) =>
  async (work) => {
    try {
      await work("transaction");
      await commit();
      log.push("commit");
    } catch (thrown) {
      log.push("rollback");
      throw thrown;
    }
  };
const run = runWith();

test("a success commits, and the chain goes on from it", async () => {
  const result = await inTransaction(run, (transaction) => Result.success(transaction)).map(
    (text) => text.length,
  );
  expect([result, log]).toEqual([Result.success(11), ["commit"]]);
});

test.each([taken, taken.withCause(boom), DomainError.fromException(boom), DomainError.fromException("text")])(
  "the failure $code rolls back, and is given as it is",
  async (error) => {
    const failure = Result.failure(error);
    expect(
      await inTransaction(run, () => failure.toAsync(), { mapThrown: () => DomainError.NullValue }),
    ).toBe(failure);
    expect(log).toEqual(["rollback"]);
  },
);

test("a value that is no Result rolls back", async () => {
  await expect(inTransaction(run, () => 1)).rejects.toThrow("a Result in inTransaction");
  expect(log).toEqual(["rollback"]);
});

describe.each([
  ["the work", run, throwing],
  ["the commit", runWith(throwing), ok],
])("an exception of %s", (_, run, work) => {
  test.each([undefined, () => undefined])(
    "rolls back and rejects, with %p as mapThrown",
    async (mapThrown) => {
      await expect(inTransaction(run, work, { mapThrown })).rejects.toBe(boom);
      expect(log).toEqual(["rollback"]);
    },
  );

  test("becomes the cause of what mapThrown makes of it", async () => {
    const { error } = await inTransaction(run, work, { mapThrown: () => taken });
    expect([error.code, error.cause]).toEqual(["Seat.Taken", boom]);
  });
});

describe("run", () => {
  test("finds the exception behind a failure, and its last attempt decides", async () => {
    const again = (work) => run(work).catch(({ cause }) => cause === boom && run(work));
    const work = jest.fn(ok).mockReturnValueOnce(Result.failure(taken.withCause(boom)));
    expect([await inTransaction(again, work), log]).toEqual([ok(), ["rollback", "commit"]]);
  });

  test.each([
    ["never calls its work", async () => {}, ok, "run to wait for its work"],
    ["swallows an exception", (work) => run(work).catch(() => {}), throwing, "run to wait for its work"],
    [
      "gives a failed commit as a Result",
      (work) => AsyncResult.try(() => runWith(throwing)(work)),
      ok,
      "boom",
    ],
    ["gives a failure of its own", (work) => run(work).then(() => Result.failure(taken)), ok, ResultError],
    ["cannot roll back", (work) => run(work).catch(throwing), () => Result.failure(taken), "boom"],
  ])("rejects when it %s", async (_, broken, work, thrown) => {
    await expect(inTransaction(broken, work)).rejects.toThrow(thrown);
  });

  test("may reject with nothing", async () => {
    const silent = (work) => run(work).catch(() => Promise.reject(undefined));
    await expect(inTransaction(silent, () => Result.failure(taken))).rejects.toBeUndefined();
  });
});

describe("a cancellation", () => {
  let controller: AbortController;
  let options;
  beforeEach(() => {
    controller = new AbortController();
    options = { signal: controller.signal, mapThrown: () => taken };
  });
  const settled = () => new Promise((resolve) => setImmediate(resolve));

  test("beforehand begins nothing", async () => {
    controller.abort("left");
    await expect(inTransaction(run, ok, options)).rejects.toBe("left");
    expect(log).toEqual([]);
  });

  test("while it waits for a connection rejects at once, and the work never runs", async () => {
    const work = jest.fn(ok);
    const waiting = inTransaction((work) => settled().then(() => run(work)), work, options);
    controller.abort("left");
    await expect(waiting).rejects.toBe("left");
    expect(log).toEqual([]);
    await settled();
    expect([log, work.mock.calls]).toEqual([["rollback"], []]);
  });

  test.each([ok, throwing])("waits for the work, and then rolls back", async (finish) => {
    const work = () => (controller.abort("left"), settled().then(() => (log.push("write"), finish())));
    await expect(inTransaction(run, work, options)).rejects.toBe("left");
    expect(log).toEqual(["write", "rollback"]);
  });

  test.each([
    ["a success", ok, "Error.None"],
    ["a failed commit", throwing, "Seat.Taken"],
  ])("during the commit gives way to %s", async (_, commit, code) => {
    const aborting = runWith(() => (controller.abort(), commit()));
    expect((await inTransaction(aborting, ok, options)).error.code).toBe(code);
  });
});

test.each([
  [() => inTransaction({}, ok), "a function like fromPg(pool)"],
  [() => inTransaction(run, ok()), "a function from the transaction to a Result"],
  [() => inTransaction(run, ok, { mapThrown: taken }), "a function as mapThrown"],
  [() => inTransaction(run, ok, () => taken), "options like"],
])("misuse %# throws at once", (misuse, message) => {
  expect(misuse).toThrow(message);
});

test("a success that holds a failure or an unawaited query rolls back, and starts no query", async () => {
  const query = { then: jest.fn() };
  for (const value of [() => Result.failure(taken), () => query, throwing])
    await expect(inTransaction(run, () => Result.success(value()))).rejects.toThrow(
      "holds a promise or a failure",
    );
  expect([log, query.then.mock.calls]).toEqual([["rollback", "rollback", "rollback"], []]);
});

describe("a synchronous driver", () => {
  test("that rolls back and throws when it gets a promise never starts the work", async () => {
    const work = jest.fn(throwing);
    const synchronous = (callback) => {
      callback("transaction");
      throw new TypeError("Transaction function cannot return a promise");
    };
    await expect(inTransaction(synchronous, work)).rejects.toThrow("cannot return a promise");
    expect(work).not.toHaveBeenCalled();
  });

  test("is recognized by Drizzle's transaction, and not by Drizzle's database or any other object", async () => {
    const runOn = (transaction) => inTransaction((work) => work(transaction), ok);
    await expect(runOn({ resultKind: "sync", rollback() {} })).rejects.toThrow("Use SQLite");
    for (const other of [{ resultKind: "sync" }, { resultKind: "async", rollback() {} }, {}, null])
      expect(await runOn(other)).toEqual(ok());
  });
});

test("an error is transient only if the commit certainly failed", async () => {
  const mapThrown = () => DomainError.rateLimited("Db.Busy", "Busy", { retryAfter: 1 });
  const failCommit = async (thrown) =>
    (
      await inTransaction(
        runWith(() => Promise.reject(thrown)),
        ok,
        { mapThrown },
      )
    ).error;
  const cycle = new Error("cycle");
  cycle.cause = cycle;
  expect(await failCommit(cycle)).toMatchObject({ transient: true, retryAfter: 1 });
  expect(await failCommit(new Error("wrapper", { cause: createCommitUnknownException(boom) }))).toMatchObject(
    {
      code: "Db.Busy",
      transient: false,
      retryAfter: undefined,
    },
  );
});
