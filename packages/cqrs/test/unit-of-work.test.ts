import { Result, retry } from "@resultant/domain-abstractions";
import { defineQuery, transactional } from "../src";
import { inserting, useDatabase } from "./behaviors/database";
import { banned, Errors, gate, ok, settled, throwing } from "./fixtures";

const { run, rows, senderOf } = useDatabase();

/** Sends "outer", which inserts a row and goes on with `rest`. */
const sendOuter = (rest, inner, { behaviors = undefined, ...options } = {}) =>
  senderOf({ outer: inserting(rest), inner, audit: inserting() }, behaviors)("outer", "outer", options);

const awaiting = (rest) => (context) => context.send("inner", "inner").then(rest);
const forgetting = ({ send }) => (send("inner", "inner"), ok());
const slowly = (handler) => ({ ...handler, before: settled });

describe("an inner command", () => {
  test("joins its sender's transaction", async () => {
    const spy = jest.fn(run);
    expect(await sendOuter(awaiting(ok), inserting(), { behaviors: [transactional(spy)] })).toEqual(ok());
    expect([spy.mock.calls.length, await rows()]).toEqual([1, ["inner", "outer"]]);
  });

  test("is undone when its sender fails", async () => {
    expect([await sendOuter(awaiting(banned), inserting()), await rows()]).toEqual([banned(), []]);
  });

  test("that fails undoes a sender that passes the failure on", async () => {
    const result = await sendOuter(({ send }) => send("inner", "inner"), inserting(banned));
    expect([result, await rows()]).toEqual([banned(), []]);
  });

  test.each([
    ["ignores its failure", awaiting(ok), banned, "User.Banned"],
    ["ignores its exception", awaiting(ok), throwing, "Error.Exception"],
    ["does not wait for its failure", forgetting, banned, "User.Banned"],
  ])("fails a sender that %s", async (_, rest, inner, code) => {
    const { error } = await sendOuter(rest, slowly(inserting(inner)));
    expect(error).toMatchObject({ code: "Transaction.RolledBack", transient: false, cause: { code } });
    expect(await rows()).toEqual([]);
  });

  test("that is cancelled alone fails its sender", async () => {
    const controller = new AbortController();
    const rest = ({ send }) => send("inner", "inner", { signal: controller.signal }).then(ok, ok);
    const inner = inserting(() => (controller.abort(), ok()));
    expect([(await sendOuter(rest, inner)).error.code, await rows()]).toEqual(["Transaction.RolledBack", []]);
  });

  test("that passed only on a retry has the whole transaction retried", async () => {
    let calls = 0;
    const inner = {
      handle: (_, { send }) => send("audit", `try ${++calls}`).ensure(() => calls > 1, Errors.Busy),
    };
    const behaviors = [(_, next) => retry(() => next(), { delay: 0 }), transactional(run)];
    expect(await sendOuter(awaiting(ok), inner, { behaviors })).toEqual(ok());
    expect(await rows()).toEqual(["outer", "try 3"]);
  });

  test("that nobody awaits is waited for, and so is one that it sends", async () => {
    const inner = slowly(inserting(({ send }) => (send("audit", "audit"), ok())));
    expect([await sendOuter(forgetting, inner), await rows()]).toEqual([ok(), ["audit", "inner", "outer"]]);
  });

  test("that is sent after the transaction has ended gets its own", async () => {
    let late;
    await sendOuter(({ send }) => ((late = send), banned()), inserting());
    expect([await late("inner", "late"), await rows()]).toEqual([ok(), ["late"]]);
  });
});

test("a failure inside two transactions rolls both back, even if a behavior between them recovers", async () => {
  const other = transactional(
    (work) => work(),
    () => ({}),
  );
  const behaviors = [transactional(run), (_, next) => next().recover(ok), other];
  const { error } = await sendOuter(banned, inserting(), { behaviors });
  expect([error.code, await rows()]).toEqual(["Transaction.RolledBack", []]);
});

describe("an inner query", () => {
  test("that is cancelled alone lets its sender commit", async () => {
    const rest = ({ send }) => send("inner", undefined, { signal: AbortSignal.abort() }).then(banned, ok);
    expect([await sendOuter(rest, defineQuery({ handle: ok })), await rows()]).toEqual([ok(), ["outer"]]);
  });

  test("reads its sender's writes", async () => {
    const count = defineQuery({
      handle: async (_, { transaction }) => Result.success((await transaction.query("table users")).rows),
    });
    expect((await sendOuter(({ send }) => send("inner"), count)).value).toEqual([{ name: "outer" }]);
  });

  test.each([
    ["a failure", banned, ["outer"]],
    ["an exception", throwing, []],
  ])("that gives %s leaves the rows %j", async (_, handle, left) => {
    const result = await sendOuter(awaiting(ok), defineQuery({ handle }));
    expect([result.isSuccess, await rows()]).toEqual([left.length > 0, left]);
  });
});

describe("an inner command's after", () => {
  const heard = [];
  const after = async (result) => heard.push([result.isSuccess || result.error.code, await rows()]);
  beforeEach(() => void (heard.length = 0));

  test("waits for the outer commit", async () => {
    await sendOuter(awaiting(ok), inserting(ok, { after }));
    expect(heard).toEqual([[true, ["inner", "outer"]]]);
  });

  const doubleBooking = (context) =>
    awaiting(() => context.transaction.exec("insert into seats values ('1'), ('1')").then(ok))(context);

  test.each([
    ["its sender's failure", awaiting(banned), ok, "Transaction.RolledBack"],
    ["a failed commit", doubleBooking, ok, "Transaction.RolledBack"],
    ["its own failure", awaiting(ok), banned, "User.Banned"],
  ])("hears of %s", async (_, rest, inner, code) => {
    await sendOuter(rest, inserting(inner, { after }));
    expect(heard).toEqual([[code, []]]);
  });

  test("is told of the rollback when its sender is cancelled", async () => {
    const controller = new AbortController();
    const rest = awaiting(() => (controller.abort("left"), ok()));
    await expect(sendOuter(rest, inserting(ok, { after }), { signal: controller.signal })).rejects.toBe(
      "left",
    );
    expect(heard).toEqual([["Transaction.RolledBack", []]]);
  });

  test("is called for each attempt, once run has ended", async () => {
    const twice = (work) => run((transaction) => work(transaction).then(throwing)).catch(() => run(work));
    await sendOuter(awaiting(ok), inserting(ok, { after }), { behaviors: [transactional(twice)] });
    expect(heard.map(([outcome]) => outcome)).toEqual(["Transaction.RolledBack", true]);
  });

  test("sends commands in a new transaction", async () => {
    const audit = (_, __, { send }) => send("audit", "audit");
    await sendOuter(awaiting(banned), inserting(ok, { after: audit }));
    expect(await rows()).toEqual(["audit"]);
  });

  test("waits for both of two transactions", async () => {
    const [ended, { opened, open }] = [gate(), gate()];
    const other = transactional(
      (work) => work().then(() => (ended.open(), opened)),
      () => ({}),
    );
    const behaviors = [other, transactional(run)];
    const sent = sendOuter(awaiting(ok), inserting(ok, { after }), { behaviors });
    await ended.opened;
    expect(heard).toEqual([]);
    open();
    await sent;
    expect(heard).toEqual([[true, ["inner", "outer"]]]);
  });
});
