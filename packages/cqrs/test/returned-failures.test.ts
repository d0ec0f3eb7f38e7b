// Wherever the dispatcher takes something back from the app's code, a failure must not pass for a success.

import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { transactional } from "../src";
import { banned, boom, Errors, ok, sendTo } from "./fixtures";

describe.each(["validate", "before"])("%s", (hook) => {
  test.each([
    ["a list of results with a failure", () => Promise.all([ok(), banned().toAsync()])],
    ["a failure that has been through JSON", () => JSON.parse(JSON.stringify(banned()))],
    ["a catalog's factory", () => Errors.NotFound],
    ["an Error", () => boom],
  ])("that gives %s ends the request", async (_, step) => {
    const handle = jest.fn(ok);
    const { error } = await sendTo({ [hook]: step, handle });
    expect(error.description).toContain(`a Result or nothing from ${hook} of job`);
    expect(handle).not.toHaveBeenCalled();
  });

  test("that gives a list of successes lets the request go on", async () => {
    expect(await sendTo({ [hook]: () => [ok(), ok()], handle: ok })).toEqual(ok());
  });
});

test("a failure in a list from after is reported", async () => {
  const onError = jest.fn();
  await sendTo({ handle: ok, after: () => [ok(), banned()] }, { onError });
  expect(onError.mock.calls).toEqual([[Errors.Banned, "job"]]);
});

describe.each([
  ["a failure", banned],
  ["an AsyncResult", () => banned().toAsync()],
  ["a promise", async () => ({ db: "transaction" })],
])("%s in place of dependencies", (_, make) => {
  test.each([
    ["a behavior", (_, next) => next(make())],
    ["transactional", transactional((work) => work(undefined), make)],
  ])("from %s ends the request", async (_, behavior) => {
    const handle = jest.fn(ok);
    const { error } = await sendTo({ handle }, { behaviors: [behavior], context: { db: "pool" } });
    expect(error.description).toContain("not a Result or a promise");
    expect(handle).not.toHaveBeenCalled();
  });
});

test("a run that gives a failed commit as a Result is no success", async () => {
  const behaviors = [
    transactional((work) => AsyncResult.try(() => work(undefined).then(() => Promise.reject(boom)))),
  ];
  expect((await sendTo({ handle: ok }, { behaviors })).error).toMatchObject({
    code: "Error.Exception",
    cause: boom,
  });
  expect(await sendTo({ handle: banned }, { behaviors })).toEqual(Result.failure(Errors.Banned));
});
