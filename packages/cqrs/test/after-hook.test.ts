import { z } from "zod";
import { banned, boom, Errors, forever, ok, sendTo, settled, throwing } from "./fixtures";

afterEach(() => jest.restoreAllMocks());

test("after gets the outcome as the behaviors left it, the parsed input and what they added", async () => {
  const after = jest.fn();
  const behaviors = [(_, next) => next({ user: "Ada" }).bind(banned)];
  await sendTo(
    { input: z.coerce.number(), handle: ok, after },
    { input: "7", context: { db: 1 }, behaviors },
  );
  expect(after.mock.calls).toEqual([[banned(), 7, expect.objectContaining({ db: 1, user: "Ada" })]]);
});

test.each([
  ["the schema", "Validation.Error", []],
  ["a behavior", "User.Banned", [banned]],
])("after gets no input when %s refused it", async (_, code, behaviors) => {
  const after = jest.fn();
  await sendTo({ input: z.number(), handle: ok, after }, { input: "7", behaviors });
  expect(after.mock.calls.map(([result, input]) => [result.error.code, input])).toEqual([[code, undefined]]);
});

test("send waits for after, which a late abort does not cancel", async () => {
  const controller = new AbortController();
  let aborted;
  const after = async (_, __, context) => {
    controller.abort();
    await settled();
    aborted = context.signal.aborted;
  };
  expect(await sendTo({ handle: ok, after }, { signal: controller.signal })).toEqual(ok());
  expect(aborted).toBe(false);
});

test("a cancelled request has no outcome, so after does not run", async () => {
  const controller = new AbortController();
  const after = jest.fn();
  const sent = sendTo({ handle: forever, after }, { signal: controller.signal });
  controller.abort("left");
  await expect(sent).rejects.toBe("left");
  expect(after).not.toHaveBeenCalled();
});

test.each([
  ["an exception", throwing, { code: "Error.Exception", cause: boom }],
  ["a rejection", async () => throwing(), { code: "Error.Exception", cause: boom }],
  ["a failure", banned, { code: "User.Banned" }],
])("%s in after is reported, and changes nothing", async (_, after, error) => {
  const onError = jest.fn();
  expect(await sendTo({ handle: ok, after }, { onError })).toEqual(ok());
  expect(onError.mock.calls).toEqual([[expect.objectContaining(error), "job"]]);
});

test("an after that returns the failure it was given reports nothing", async () => {
  const onError = jest.fn();
  await sendTo({ handle: banned, after: (result) => result.tapError(() => {}) }, { onError });
  expect(onError).not.toHaveBeenCalled();
});

test.each([
  ["is not given", {}, []],
  ["rejects", { onError: async () => throwing() }, [boom]],
])("the report goes to the console when onError %s", async (_, options, more) => {
  const logged = jest.spyOn(console, "error").mockImplementation(() => {});
  expect(await sendTo({ handle: ok, after: banned }, options)).toEqual(ok());
  expect(logged.mock.calls).toEqual([[expect.any(String), "job", Errors.Banned, ...more]]);
});
