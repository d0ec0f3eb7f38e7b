import { createDispatcher, defineQuery, transactional } from "../src";
import { banned, boom, Errors, ok, sendTo, throwing } from "./fixtures";

const mapThrown = (thrown) => (thrown === boom ? Errors.Busy : undefined);
const mappedBoom = { code: "User.Busy", cause: boom };
const failingCommit = transactional((work) => work(undefined).then(throwing));

test.each(["validate", "before", "handle"])("mapThrown maps an exception of %s", async (step) => {
  expect((await sendTo({ handle: ok, [step]: throwing, mapThrown })).error).toMatchObject(mappedBoom);
});

test("it maps an exception of the commit, for the caller and for after", async () => {
  const after = jest.fn();
  const behaviors = [(_, next) => next({ user: "Ada" }), failingCommit];
  const result = await sendTo({ handle: ok, mapThrown, after }, { behaviors });
  expect(result.error).toMatchObject(mappedBoom);
  expect(after.mock.calls[0][0]).toBe(result);
});

test("a class's mapThrown is called on its instance", async () => {
  class Handler {
    error = Errors.Busy;
    handle = throwing;
    mapThrown() {
      return this.error;
    }
  }
  expect((await sendTo(new Handler())).error).toMatchObject(mappedBoom);
});

test.each([
  ["gives undefined", () => undefined, "boom"],
  ["throws", () => JSON.parse("{"), "JSON"],
  ["gives what is no error", ok, "a DomainError"],
])("when it %s, the request ends with Error.Exception", async (_, mapThrown, message) => {
  for (const [handle, behaviors] of [
    [throwing, []],
    [ok, [failingCommit]],
  ]) {
    const { error } = await sendTo({ handle, mapThrown }, { behaviors });
    expect([error.code, error.description]).toEqual(["Error.Exception", expect.stringContaining(message)]);
  }
});

test("it sees no thrown failure, no behavior's exception and no cancellation", async () => {
  const mapThrown = jest.fn(() => Errors.Busy);
  expect(await sendTo({ handle: () => banned().throwIfFailure(), mapThrown })).toEqual(banned());
  expect((await sendTo({ handle: ok, mapThrown }, { behaviors: [throwing] })).error.code).toBe(
    "Error.Exception",
  );
  const controller = new AbortController();
  const handle = () => (controller.abort("left"), throwing());
  const behaviors = [transactional((work) => work(undefined))];
  await expect(sendTo({ handle, mapThrown }, { behaviors, signal: controller.signal })).rejects.toBe("left");
  expect(mapThrown).not.toHaveBeenCalled();
});

test("it is that handler's alone", async () => {
  const { send } = createDispatcher({
    behaviors: [failingCommit],
    handlers: {
      outer: defineQuery({ handle: (name, { send }) => send(name), mapThrown }),
      throws: { handle: throwing },
      commits: { handle: ok },
    },
  });
  for (const name of ["throws", "commits"])
    expect((await send("outer", name)).error.code).toBe("Error.Exception");
});

test("a query's exception rolls the transaction back even when it is mapped", async () => {
  const { send } = createDispatcher({
    behaviors: [transactional((work) => work(undefined))],
    handlers: {
      outer: { handle: (_, { send }) => send("read").recover(ok) },
      read: defineQuery({ handle: throwing, mapThrown }),
    },
  });
  expect((await send("outer")).error).toMatchObject({ code: "Transaction.RolledBack", cause: mappedBoom });
});
