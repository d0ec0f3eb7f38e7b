import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { sameAs } from "@resultant/validation";
import { createDispatcher, defineCommand, defineQuery } from "../src";
import { banned, Errors, ok, sendTo } from "./fixtures";

describe("send", () => {
  const { send, names } = createDispatcher({
    handlers: {
      double: defineCommand({ handle: (n: number) => Result.created(n * 2, "/n") }),
      find: defineQuery({ handle: async (id: string) => Result.failure(Errors.NotFound({ id })) }),
      chained: defineQuery({ handle: () => AsyncResult.from(ok()) }),
    },
  });

  test("gives the result of the named handler, whether that is sync, async or a chain", async () => {
    expect(await send("double", 2)).toEqual(Result.created(4, "/n"));
    expect((await send("find", "7")).error).toEqual(Errors.NotFound({ id: "7" }));
    expect(await send("chained")).toEqual(ok());
  });

  test("can be chained before it is awaited", async () => {
    expect(await send("double", 2).map(String).getValueOrDefault()).toBe("4");
  });

  test.each(["doubel", "toString", "__proto__", undefined])("names the handlers when sent %s", (name) => {
    expect(() => send(name, 1)).toThrow(TypeError);
    expect(() => send(name, 1)).toThrow(`(double, find, chained), but got ${JSON.stringify(name)}`);
  });

  test("refuses a signal in place of its options", () => {
    expect(() => send("double", 1, new AbortController().signal)).toThrow("options like { signal }");
  });

  test("has the names of its handlers beside it", () => {
    expect(names).toEqual(["double", "find", "chained"]);
  });
});

describe("a handler", () => {
  class Counter {
    #calls = 0;
    before() {
      this.#calls++;
    }
    handle() {
      return Result.success(this.#calls);
    }
  }

  test.each([
    ["as it is", (handler) => handler, "command"],
    ["through defineCommand", defineCommand, "command"],
    ["through defineQuery", defineQuery, "query"],
    ["with a kind of its own", (handler) => Object.assign(handler, { kind: "query" }), "query"],
  ])("can be a class instance, %s", async (_, define, kind) => {
    const behaviors = [(request, next) => next().withMetadata("kind", request.kind)];
    const result = await sendTo(define(new Counter()), { behaviors });
    expect([result.value, result.metadata.kind]).toEqual([1, kind]);
  });

  test.each([
    ["no options", undefined, "{ handlers }"],
    ["an array of handlers", { handlers: [] }, "an object of handlers by name"],
    ["a class", { handlers: { a: Counter } }, "a class instance with a handle method as the handler a"],
    ["an unknown kind", { handlers: { a: { kind: "event", handle: ok } } }, '"command" or "query"'],
    ["a hook that is no function", { handlers: { a: { after: 1, handle: ok } } }, "a function as after"],
    ["an input that is no schema", { handlers: { a: { input: {}, handle: ok } } }, "Standard Schema"],
    ["a rule that is none", { handlers: { a: { rules: [ok], handle: ok } } }, "a rule (see"],
    [
      "rules with no schema",
      { handlers: { a: { rules: [sameAs("a", "b")], handle: ok } } },
      "an input schema",
    ],
    ["one behavior for the list", { handlers: {}, behaviors: ok }, "an array of behaviors"],
    ["a behavior that is no function", { handlers: {}, behaviors: [undefined] }, "(request, next)"],
    ["an onError that is no function", { handlers: {}, onError: console }, "a function as onError"],
    ["a context that is no object", { handlers: {}, context: ok }, "an object of dependencies"],
    ["a class instance as the context", { handlers: {}, context: new Counter() }, "under a name"],
    ["a dependency named send", { handlers: {}, context: { send: ok } }, 'its own "send"'],
    ["a dependency named signal", { handlers: {}, context: { signal: 1 } }, 'its own "signal"'],
  ])("is not registered, given %s", (_, options, message) => {
    expect(() => createDispatcher(options)).toThrow(TypeError);
    expect(() => createDispatcher(options)).toThrow(message);
  });
});

describe("the context", () => {
  const read = defineQuery({ handle: async (_, context) => Result.success({ ...context }) });
  const relay = defineQuery({ handle: (_, { send }) => send("read") });
  const context = { clock: "clock", user: "guest" };

  test("has the app's dependencies, and those of a send for that send alone", async () => {
    const { send } = createDispatcher({ handlers: { read }, context });
    const results = await Promise.all([send("read", undefined, { context: { user: "Ada" } }), send("read")]);
    expect(results.map(({ value }) => value)).toEqual([{ clock: "clock", user: "Ada" }, context]);
  });

  test("grows by what a behavior hands to next, for those further in", async () => {
    const seen = [];
    const add = (additions) => async (request, next) => {
      const result = await next(additions);
      seen.push(request.context.user);
      return result;
    };
    const result = await sendTo(read, { context, behaviors: [add({ user: "Ada" }), add({ role: "admin" })] });
    expect(result.value).toEqual({ clock: "clock", user: "Ada", role: "admin" });
    expect(seen).toEqual(["Ada", "guest"]);
  });

  test("is not changed for later requests by a handler that writes to it", async () => {
    const write = defineCommand({ handle: (_, own) => Result.success((own.user = "Eve")) });
    const { send } = createDispatcher({ handlers: { write, read }, context });
    await send("write");
    expect((await send("read")).value.user).toBe("guest");
  });

  test("goes with an inner send, which passes through the behaviors too", async () => {
    const seen = [];
    const behaviors = [(request, next) => (seen.push(request.name), next())];
    const { send } = createDispatcher({ handlers: { read, relay }, context, behaviors });
    expect((await send("relay", undefined, { context: { user: "Ada" } })).value.user).toBe("Ada");
    expect(seen).toEqual(["relay", "read"]);
  });

  test("gives a sender the failure of an inner send, to recover from", async () => {
    const outer = defineCommand({ handle: (_, { send }) => send("inner").recover(({ code }) => code) });
    const { send } = createDispatcher({ handlers: { outer, inner: { handle: banned } } });
    expect((await send("outer")).value).toBe("User.Banned");
  });

  test("turns an unknown name in an inner send into an exception that names it", async () => {
    expect((await sendTo(relay)).error.cause.message).toContain('(job), but got "read"');
  });
});
