import { getEventListeners } from "node:events";
import { Result, retry, timeout, ValidationResult } from "@resultant/domain-abstractions";
import { greaterThan, sameAs } from "@resultant/validation";
import { z } from "zod";
import { createDispatcher, defineCommand } from "../src";
import { banned, boom, Errors, forever, gate, ok, sendTo, settled, throwing } from "./fixtures";

test("the order is behaviors, schema, validate, before, handle, and after outside them all", async () => {
  const calls = [];
  const step = (name) => async (input) => (calls.push(`${name} ${input}`), ok());
  const around = (name) => async (request, next) => {
    calls.push(`${name} ${request.kind} ${request.name} ${request.input}`);
    const result = await next();
    calls.push(`${name} ends`);
    return result;
  };
  const handler = {
    input: z.string().transform((text) => (calls.push("schema"), text.toUpperCase())),
    validate: step("validate"),
    before: step("before"),
    handle: step("handle"),
    after: (result, input) => calls.push(`after ${result.value} ${input}`),
  };
  await sendTo(handler, { input: "a", behaviors: [around("outer"), around("inner")] });
  expect(calls).toEqual([
    ...["outer command job a", "inner command job a", "schema", "validate A", "before A", "handle A"],
    ...["inner ends", "outer ends", "after ok A"],
  ]);
});

describe("a request is refused", () => {
  const input = z.object({ name: z.string(), address: z.object({ city: z.string() }) });

  test("by its schema, with every fault under its path", async () => {
    const [validate, handle] = [jest.fn(), jest.fn(ok)];
    const result = await sendTo({ input, validate, handle }, { input: { address: { city: 1 } } });
    expect(result).toBeInstanceOf(ValidationResult);
    expect(Object.keys(result.byField())).toEqual(["name", "address.city"]);
    expect([validate.mock.calls, handle.mock.calls]).toEqual([[], []]);
  });

  test.each([[null], [[]], ["text"]])("when it is %j in place of an object", async (given) => {
    expect((await sendTo({ input, handle: ok }, { input: given })).error.code).toBe("Validation.Error");
  });

  test.each([
    ["as it is", (handler) => handler],
    ["through defineCommand", defineCommand],
  ])("by its schema and its rules in one go, given %s", async (_, define) => {
    const handler = define({
      input: z.object({
        email: z.email(),
        password: z.string(),
        again: z.string(),
        min: z.number(),
        max: z.number(),
      }),
      rules: [sameAs("again", "password"), greaterThan("max", "min")],
      handle: ok,
    });
    const faultsOf = async (input) =>
      (await sendTo(handler, { input })).errors.map((e) => `${e.path} ${e.code}`);
    const sound = { email: "ada@example.com", password: "a", again: "a", min: 1, max: 2 };
    expect(await faultsOf(sound)).toEqual([]);
    expect(await faultsOf({ ...sound, max: 0 })).toEqual(["max Validation.GreaterThan"]);
    expect(await faultsOf({ ...sound, email: "ada", again: "b", max: 0 })).toEqual([
      "email Validation.Invalid",
      "again Validation.SameAs",
      "max Validation.GreaterThan",
    ]);
  });

  test("by an async schema", async () => {
    const handler = { input: z.string().refine(async (name) => name !== "taken"), handle: ok };
    expect((await sendTo(handler, { input: "taken" })).error.code).toBe("Validation.Error");
    expect(await sendTo(handler, { input: "free" })).toEqual(ok());
  });

  test.each(["validate", "before"])("by a failure from %s", async (hook) => {
    const handle = jest.fn(ok);
    expect(await sendTo({ [hook]: async () => banned(), handle })).toEqual(banned());
    expect(handle).not.toHaveBeenCalled();
  });

  test.each([[false], [Errors.Banned], [[Errors.Banned]]])("by a hook that gives %j", async (returned) => {
    const result = await sendTo({ validate: () => returned, handle: ok });
    expect(result.error.cause.message).toContain(
      "from validate of job (to reject the request, return Result.failure)",
    );
  });

  test("by a behavior that does not call next", async () => {
    const handle = jest.fn(ok);
    expect(await sendTo({ handle }, { behaviors: [banned] })).toEqual(banned());
    expect(handle).not.toHaveBeenCalled();
  });
});

describe("an exception", () => {
  test.each([
    ["the schema", { input: z.any().transform(throwing), handle: ok }, []],
    ["validate", { validate: throwing, handle: ok }, []],
    ["before", { before: throwing, handle: ok }, []],
    ["handle", { handle: throwing }, []],
    ["an async handle", { handle: async () => throwing() }, []],
    ["a behavior", { handle: ok }, [throwing]],
  ])("in %s is a hidden failure, which outer behaviors see", async (_, handler, inner) => {
    const seen = jest.fn();
    const result = await sendTo(handler, { behaviors: [(_, next) => next().tapError(seen), ...inner] });
    expect(result.error).toMatchObject({ code: "Error.Exception", expose: false, cause: boom });
    expect(seen.mock.calls).toEqual([[result.error]]);
  });

  test.each([[undefined], [null], ["text"], [Object.create(null)]])("can be %j", async (thrown) => {
    const { error } = await sendTo({ handle: () => Promise.reject(thrown) });
    expect([error.code, error.cause]).toEqual(["Error.Exception", thrown]);
  });

  test("from throwIfFailure is that failure again, with its whole list", async () => {
    const list = ValidationResult.withErrors([Errors.Banned.at("a"), Errors.Banned.at("b")]);
    expect(await sendTo({ handle: () => banned().throwIfFailure() })).toEqual(banned());
    expect(await sendTo({ handle: () => list.throwIfFailure() })).toEqual(list);
  });

  test.each([
    ["the handler of job", { handle: () => ({ id: 1 }) }, []],
    ["a behavior of job", { handle: ok }, [(_, next) => void next()]],
  ])("says so when %s gives no Result", async (who, handler, behaviors) => {
    expect((await sendTo(handler, { behaviors })).error.cause.message).toContain(`a Result from ${who}`);
  });
});

describe("a cancellation", () => {
  test("before the send starts nothing", async () => {
    const work = jest.fn(ok);
    const signal = AbortSignal.abort("left");
    await expect(sendTo({ handle: work, after: work }, { signal })).rejects.toBe("left");
    await expect(sendTo({ handle: work }, { signal, behaviors: [work] })).rejects.toBe("left");
    expect(work).not.toHaveBeenCalled();
  });

  test.each([
    ["the handler", { handle: forever }, []],
    ["a hook", { validate: forever, handle: ok }, []],
    ["a behavior", { handle: ok }, [(_, next) => next(), forever]],
    ["the handler behind a slow behavior", { handle: forever }, [(_, next) => Promise.resolve().then(next)]],
  ])("rejects at once, though %s ignores it", async (_, handler, behaviors) => {
    const controller = new AbortController();
    const sent = sendTo(handler, { signal: controller.signal, behaviors });
    await settled();
    controller.abort("left");
    await expect(sent).rejects.toBe("left");
  });

  test("during a hook keeps the handler from starting", async () => {
    const controller = new AbortController();
    const handle = jest.fn(ok);
    const sent = sendTo({ before: () => controller.abort("left"), handle }, { signal: controller.signal });
    await expect(sent).rejects.toBe("left");
    await settled();
    expect(handle).not.toHaveBeenCalled();
  });

  test("is only that of the caller's signal: any other abort is an exception", async () => {
    const handle = () => AbortSignal.abort().throwIfAborted();
    const { error } = await sendTo({ handle }, { signal: new AbortController().signal });
    expect([error.code, error.cause.name]).toEqual(["Error.Exception", "AbortError"]);
  });

  test("that never comes leaves no listener on the signal", async () => {
    const { signal } = new AbortController();
    await sendTo({ handle: ok }, { signal, behaviors: [(_, next) => Promise.resolve().then(next)] });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("reaches an inner send, which has the very same signal", async () => {
    const { signal } = new AbortController();
    const { send } = createDispatcher({
      handlers: {
        outer: { handle: (_, context) => context.send("inner") },
        inner: { handle: (_, context) => Result.success(context.signal) },
      },
    });
    expect((await send("outer", undefined, { signal })).value).toBe(signal);
    expect((await send("outer")).value.aborted).toBe(false);
  });

  test("of an inner send that nobody awaits is no unhandled rejection", async () => {
    const controller = new AbortController();
    const inner = jest.fn(forever);
    const { send } = createDispatcher({
      handlers: { outer: { handle: (_, { send }) => (send("inner"), forever()) }, inner: { handle: inner } },
    });
    const sent = send("outer", undefined, { signal: controller.signal });
    controller.abort("left");
    await expect(sent).rejects.toBe("left");
    // Jest fails the test if a rejection is still unhandled by now.
    await settled();
    expect(inner.mock.calls[0][1].signal.aborted).toBe(true);
  });

  test("of an inner send alone leaves its sender running", async () => {
    const { opened, open } = gate();
    const { send } = createDispatcher({
      handlers: {
        outer: { handle: (_, { send }) => timeout((signal) => send("inner", undefined, { signal }), 1) },
        inner: { handle: (_, { signal }) => (signal.addEventListener("abort", open), forever()) },
      },
    });
    expect((await send("outer")).error.code).toBe("Operation.TimedOut");
    await opened;
  });

  test("by the caller still works when a behavior gives next a signal of its own", async () => {
    const controller = new AbortController();
    const behaviors = [(_, next) => next({ signal: new AbortController().signal })];
    const sent = sendTo({ handle: forever }, { signal: controller.signal, behaviors });
    controller.abort("left");
    await expect(sent).rejects.toBe("left");
  });
});

test("a behavior can retry, and set a time limit on each attempt", async () => {
  const handle = jest.fn(ok).mockImplementationOnce(forever);
  const behaviors = [
    (_, next) => retry(() => next(), { delay: 0 }),
    (_, next) => timeout((signal) => next({ signal }), 1),
  ];
  expect(await sendTo({ handle }, { behaviors })).toEqual(ok());
  expect(handle.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true, false]);
});
