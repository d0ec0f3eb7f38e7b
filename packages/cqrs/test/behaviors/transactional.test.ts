import { Result, retry, timeout } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { defineQuery, transactional } from "../../src";
import { banned, boom, Errors, gate, ok, settled, throwing } from "../fixtures";
import { inserting, useDatabase } from "./database";

const { db, run, rows, senderOf } = useDatabase();
const sendWith = (job, behaviors?, options?) => senderOf({ job }, behaviors)("job", "Ada", options);

const doubleBooking = ({ transaction }) => transaction.exec("insert into seats values ('1'), ('1')").then(ok);
const swallowing = ({ transaction }) => transaction.query("insert into users values ('Ada')").then(ok, ok);

test("a success is committed before after runs, which has no transaction", async () => {
  let seen;
  const after = async (_, __, context) => (seen = [await rows(), context.transaction]);
  expect(await sendWith(inserting(ok, { after }))).toEqual(ok());
  expect(seen).toEqual([["Ada"], undefined]);
});

test.each([
  ["a returned failure", banned, { code: "User.Banned" }],
  ["a thrown failure", () => banned().throwIfFailure(), { code: "User.Banned" }],
  ["an exception", throwing, { code: "Error.Exception", cause: boom }],
  ["a thrown string", () => Promise.reject("text"), { code: "Error.Exception", cause: "text" }],
  ["a value that is no Result", () => 1, { code: "Error.Exception" }],
])("%s leaves no row, and reaches the caller", async (_, rest, error) => {
  expect((await sendWith(inserting(rest))).error).toMatchObject(error);
  expect(await rows()).toEqual([]);
});

test("a query begins no transaction", async () => {
  const spy = jest.fn(run);
  expect(await sendWith(defineQuery({ handle: ok }), [transactional(spy)])).toEqual(ok());
  expect(spy).not.toHaveBeenCalled();
});

test("concurrent sends never share a transaction, even one sent while another is open", async () => {
  const ids = new Set();
  const [started, resumed] = [gate(), gate()];
  const job = inserting(async ({ transaction }, name) => {
    started.open();
    await resumed.opened;
    ids.add((await transaction.query("select txid_current()::text as id")).rows[0].id);
    return name % 2 ? ok() : banned();
  });
  const send = senderOf({ job });
  const first = send("job", "0");
  await started.opened;
  const others = [..."12345"].map((name) => send("job", name));
  resumed.open();
  await Promise.all([first, ...others]);
  expect([ids.size, await rows()]).toEqual([6, ["1", "3", "5"]]);
});

test("what provide makes of the transaction replaces the app's own, for commands", async () => {
  const handle = (_, context) => Result.success(context.db === db);
  const behaviors = [transactional(run, (transaction) => ({ db: transaction }))];
  const send = senderOf({ command: { handle }, query: defineQuery({ handle }) }, behaviors, {
    context: { db },
  });
  expect([(await send("command")).value, (await send("query")).value]).toEqual([false, true]);
});

describe("a cancellation", () => {
  test("waits for the handler, and leaves no row, not even one written after it", async () => {
    const controller = new AbortController();
    let finished = false;
    const job = inserting(async ({ transaction }) => {
      controller.abort("left");
      await settled();
      await transaction.query("insert into users values ('Late')");
      finished = true;
      return ok();
    });
    await expect(sendWith(job, undefined, { signal: controller.signal })).rejects.toBe("left");
    expect([finished, await rows()]).toEqual([true, []]);
  });

  test("while it waits for a connection rejects at once, and the handler never runs", async () => {
    const [controller, { opened, open }] = [new AbortController(), gate()];
    const handle = jest.fn(ok);
    const holder = db.transaction(() => opened);
    const sent = sendWith({ handle }, undefined, { signal: controller.signal });
    controller.abort("left");
    await expect(sent).rejects.toBe("left");
    open();
    await holder;
    expect([await rows(), handle.mock.calls]).toEqual([[], []]);
  });

  test.each([
    ["a success", ok, "", ["Ada"]],
    ["a failed commit", doubleBooking, "23505", []],
  ])("during the commit gives way to %s", async (_, rest, sqlState, left) => {
    const controller = new AbortController();
    const aborting = (work) => run((transaction) => work(transaction).then(() => controller.abort()));
    const behaviors = [(_, next) => settled().then(() => next()), transactional(aborting)];
    const result = await sendWith(inserting(rest), behaviors, { signal: controller.signal });
    expect([result.isSuccess ? "" : result.error.cause.code, await rows()]).toEqual([sqlState, left]);
  });
});

describe("a failed commit is a failure", () => {
  test("for the caller and for after, when a deferred constraint fails", async () => {
    const after = jest.fn();
    const result = await sendWith(inserting(doubleBooking, { after }));
    expect(result.error).toMatchObject({ code: "Error.Exception", cause: { code: "23505" } });
    expect([after.mock.calls[0][0], await rows()]).toEqual([result, []]);
  });

  test("when the handler swallowed an SQL error", async () => {
    expect((await sendWith(inserting(swallowing))).error.cause.message).toContain("rolled back");
    expect(await rows()).toEqual([]);
  });

  describe("with a driver that does not read the answer to COMMIT", () => {
    async function unchecked(work) {
      await db.exec("begin");
      try {
        await work(db);
        await db.exec("commit");
      } catch (thrown) {
        await db.exec("rollback");
        throw thrown;
      }
    }
    const probing = (begin) => (work) =>
      begin(async (transaction) => {
        await work(transaction);
        await transaction.query("select 1");
      });

    test("only if run ends with a statement of its own", async () => {
      expect(await sendWith(inserting(swallowing), [transactional(unchecked)])).toEqual(ok());
      const result = await sendWith(inserting(swallowing), [transactional(probing(unchecked))]);
      expect([result.error.cause.code, await rows()]).toEqual(["25P02", []]);
    });

    test("and that statement also notices a handler that rolled back by itself", async () => {
      const job = inserting(({ transaction }) => transaction.rollback().then(ok));
      expect((await sendWith(job, [transactional(probing(run))])).error.code).toBe("Error.Exception");
    });

    test("and that statement lets a sound command commit", async () => {
      expect(await sendWith(inserting(), [transactional(probing(unchecked))])).toEqual(ok());
      expect(await rows()).toEqual(["Ada"]);
    });
  });
});

describe("run", () => {
  const rethrowing = (wrap) => (work) => run(work).catch((thrown) => Promise.reject(wrap(thrown)));

  test.each([
    ["cannot begin", throwing, "boom"],
    ["cannot roll back", rethrowing(() => boom), "boom"],
    ["never calls its work", async () => {}, "run to wait for its work"],
  ])("gives an exception when it %s", async (_, broken, message) => {
    expect((await sendWith(inserting(banned), [transactional(broken)])).error.cause.message).toContain(
      message,
    );
  });

  test("may wrap the rejection of its work", async () => {
    const wrapping = rethrowing((cause) => new Error("Transaction failed", { cause }));
    expect(await sendWith(inserting(banned), [transactional(wrapping)])).toEqual(banned());
  });

  test("sees the database's own exception, and may try again", async () => {
    const conflict = ({ transaction }) => transaction.exec("do $$ begin raise serialization_failure; end $$");
    const retrying = (work) =>
      run(work).catch((thrown) => (thrown.code === "40001" ? run(work) : throwing()));
    const job = inserting(jest.fn(ok).mockImplementationOnce(conflict));
    expect([await sendWith(job, [transactional(retrying)]), await rows()]).toEqual([ok(), ["Ada"]]);
  });

  test("and provide must be functions", () => {
    expect(() => transactional(db)).toThrow("(work) => db.transaction(work)");
    expect(() => transactional(run, {})).toThrow("takes the transaction and returns dependencies");
  });
});

describe("beside other behaviors", () => {
  const retrying = (_, next) => retry(() => next(), { delay: 0 });
  const limit = (_, next) => timeout((signal) => next({ signal }), 0);
  const busyOnce = () => inserting(jest.fn(ok).mockReturnValueOnce(Result.failure(Errors.Busy)));

  test("a retry outside it gets a new transaction for each attempt", async () => {
    expect(await sendWith(busyOnce(), [retrying, transactional(run)])).toEqual(ok());
    expect(await rows()).toEqual(["Ada"]);
  });

  test("a behavior inside it cannot get a failed handler's writes committed", async () => {
    const result = await sendWith(inserting(banned), [transactional(run), (_, next) => next().recover(ok)]);
    expect([result.error.code, await rows()]).toEqual(["Transaction.RolledBack", []]);
  });

  test("a rollback asks for the wait that its cause does", async () => {
    const busy = () => Result.failure(DomainError.rateLimited("Mail.Busy", "Busy", { retryAfter: 30 }));
    const { error } = await sendWith(inserting(busy), [transactional(run), (_, next) => next().recover(ok)]);
    expect([error.code, error.retryAfter]).toEqual(["Transaction.RolledBack", 30]);
  });

  test.each([
    ["reports it", (result) => result, "Operation.TimedOut"],
    ["hides it", (result) => result.recover(ok), "Transaction.RolledBack"],
  ])("a time limit inside it rolls back when a behavior %s", async (_, finish, code) => {
    const handle = async (name, { signal, transaction }) => {
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
      await transaction.query("insert into users values ($1)", [name]);
      return ok();
    };
    const result = await sendWith({ handle }, [transactional(run), (_, next) => finish(next()), limit]);
    expect([result.error.code, await rows()]).toEqual([code, []]);
  });
});
