import { Controller, ForbiddenException, Sse } from "@nestjs/common";
import { Result } from "@resultant/domain-abstractions";
import { concat, defer, of } from "rxjs";
import { NOT_FOUND, problem, throwing } from "../../adapters/test/conformance/harness";
import { turns } from "../../adapters/test/loopback";
import { hidden, notFound, PLATFORMS, serve } from "./app";

const later = (give: () => unknown) => () => turns(5).then(give);
const afterOneEvent = (give: () => unknown) => () => concat(of({ data: "one" }), defer(later(give)));

/** The type and the data of each event. */
const eventsIn = (body: unknown) =>
  [...String(body).matchAll(/^(?:event: (.*)\n)?id: .*\ndata: (.*)/gm)].map(([, type, data]) => [type, data]);

describe.each(PLATFORMS)("on %s, a route with @Sse", (platform) => {
  async function ask(handle: () => unknown, setup?: Parameters<typeof serve>[1]) {
    @Controller()
    class Routes {
      @Sse() events() {
        return handle();
      }
    }
    const { send, reported } = await serve(platform, { ...setup, controllers: [Routes] });
    const response = await send();
    return { response, reported, events: eventsIn(response.body) };
  }
  const DOWN = problem(503, { code: "Db.Down" });

  test.each([
    ["a failure", notFound, problem(404, NOT_FOUND), []],
    ["a hidden failure", () => hidden, DOWN, [hidden.error]],
    [
      "an exception",
      throwing(new ForbiddenException("No")),
      problem(403, { code: "Error.Forbidden", detail: "No" }),
      [],
    ],
  ])("answers %s after an await with a problem", async (_, give, response, reported) => {
    expect(await ask(later(give))).toEqual({ response, reported, events: [] });
  });

  test("streams the Observable of a success, and the value of each success in it", async () => {
    const { events } = await ask(() => Result.success(of({ data: "one" }, Result.success({ data: "two" }))));
    expect(events.map(([, data]) => data)).toEqual(["one", "two"]);
  });

  test.each([
    ["emits", () => hidden],
    ["throws", () => hidden.throwIfFailure()],
  ])("ends with the public problem when its stream %s a failure", async (_, give) => {
    const { events, reported } = await ask(afterOneEvent(give));
    expect(events.map(([type]) => type)).toEqual([undefined, "error"]);
    expect(JSON.parse(events[1]![1]!)).toEqual(DOWN.body);
    expect(reported).toEqual([hidden.error]);
  });

  test("sends its failure as an event behind an interceptor, where Nest starts the stream at once", async () => {
    const { events, reported } = await ask(later(notFound), {
      prepare: (app) => app.useGlobalInterceptors({ intercept: (_, next) => next.handle() }),
    });
    expect(events.map(([type, data]) => [type, JSON.parse(data!)])).toEqual([
      ["error", problem(404, NOT_FOUND).body],
    ]);
    expect(reported).toEqual([]);
  });

  test("reports an exception of its stream, and leaves the event to Nest", async () => {
    const secret = new Error("hunter2");
    const { events, reported } = await ask(afterOneEvent(throwing(secret)));
    expect(events[1]).toEqual(["error", "Internal server error"]);
    expect(reported.map((error) => error.cause)).toEqual([secret]);
  });
});
