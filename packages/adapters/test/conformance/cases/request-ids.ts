import { Result } from "@resultant/domain-abstractions";
import type { FailureContext, HttpOptions } from "@resultant/http";
import { type Harness, json, NOT_FOUND, problem, throwing, UserErrors } from "../harness";

const adapter = { requestId: true };
const withId = (id: string) => ({ headers: { "x-request-id": id } });
const notFound = () => Result.failure(UserErrors.NotFound({ id: "7" }));

/** A UUID, or the id that Fastify gives to a request. */
const SERVERS_OWN_ID = /^([\da-f-]{36}|req-\w+)$/;

export function requestIds({ serve }: Harness) {
  describe("requestId", () => {
    test("sends the request's id with a failure, as a header and as a member", async () => {
      const { send } = await serve(notFound, { adapter });
      expect(await send("/", withId("abc-1"))).toEqual(
        problem(404, { ...NOT_FOUND, requestId: "abc-1" }, { "x-request-id": "abc-1" }),
      );
      expect(await send("/unknown", withId("abc-2"))).toMatchObject({
        ...withId("abc-2"),
        body: { requestId: "abc-2" },
      });
    });

    test("changes neither a success, nor a failure of a route that turns it off", async () => {
      const success = await serve(() => Result.success({ a: 1 }), { adapter });
      expect(await success.send("/", withId("abc"))).toEqual(json(200, { a: 1 }));
      const failure = await serve(notFound, { adapter, options: { requestId: false } });
      expect(await failure.send("/", withId("abc"))).toEqual(problem(404, NOT_FOUND));
    });

    test("gives each request its own id, which onError and onFailure receive too", async () => {
      const seen: unknown[] = [];
      const record = (_: unknown, context: FailureContext) => seen.push(context.requestId);
      const { send } = await serve(throwing(new Error("A bug")), {
        adapter: { ...adapter, onError: record, onFailure: record },
      });
      const responses = [await send(), await send()];
      const [first, second] = responses.map(({ headers }) => headers["x-request-id"]);
      expect(first).toMatch(SERVERS_OWN_ID);
      expect(second).not.toBe(first);
      expect(responses).toMatchObject([{ body: { requestId: first } }, { body: { requestId: second } }]);
      expect(seen).toEqual([first, first, second, second]);
    });

    test.each<[string, HttpOptions["requestId"]]>([
      ["the header", true],
      ["a function", (request) => decodeURIComponent(request.header("x-request-id")!)],
    ])("replaces an id from %s that is not a short, plain token", async (_, requestId) => {
      const { send } = await serve(notFound, { adapter: { requestId } });
      const ids = [
        "",
        "a b",
        "a\tb",
        "a%0d%0aset-cookie:b",
        "a%0a",
        '"a"',
        "<b>",
        "a,b",
        "é",
        "a".repeat(129),
      ];
      for (const id of ids) {
        const { headers, body } = await send("/", withId(id));
        expect(headers["x-request-id"]).toMatch(SERVERS_OWN_ID);
        expect(body).toMatchObject({ requestId: headers["x-request-id"] });
      }
    });

    test("takes the id from a function, and then ignores the request's x-request-id", async () => {
      const { send } = await serve(notFound, {
        adapter: { requestId: (request) => request.header("x-trace") },
      });
      const traced = await send("/", { headers: { "x-trace": "t1", "x-request-id": "abc" } });
      expect(traced).toMatchObject({ ...withId("t1"), body: { requestId: "t1" } });
      expect((await send("/", withId("abc"))).headers["x-request-id"]).toMatch(SERVERS_OWN_ID);
    });
  });
}
