import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { ResultStatus } from "@resultant/errors";
import { content, file } from "@resultant/http";
import { BARE_500, type Harness, json, throwing, UserErrors, whole } from "../harness";

const user = { id: "7", name: "Zoë" };
const BODILESS = { 204: {}, 205: { "content-length": "0" }, 304: {} } as Record<number, object>;

export function successes({ answer, serve }: Harness) {
  describe("a success", () => {
    test.each([
      ["a Result", () => Result.success(user)],
      ["a promise of one", async () => Result.success(user)],
      ["an AsyncResult", () => AsyncResult.from(Result.success(user))],
    ])("is JSON when the handler gives %s", async (_, handle) => {
      expect(await answer(handle)).toEqual(json(200, user));
    });

    test.each([[null], [0], [false], [""], ["<b>"], [[]], [{}]])("of %j is that JSON", async (value) => {
      expect(await answer(() => Result.success(value))).toEqual(json(200, value));
    });

    test("keeps every status and its Location, and has no body where the status allows none", async () => {
      let code = 0;
      const { send } = await serve(() => Result.created(user, "/users/7").withStatus(code));
      const codes = [...ResultStatus.all.map((each) => each.code).filter((each) => each < 400), 299];
      expect(codes).toEqual(expect.arrayContaining([200, 204, 205, 304, 308]));
      for (code of codes) {
        const location = "/users/7";
        expect(await send()).toEqual(
          code in BODILESS
            ? { status: code, headers: { ...BODILESS[code], location }, body: "" }
            : json(code, user, { location }),
        );
      }
    });

    const download = { "content-type": "text/csv", "content-disposition": 'attachment; filename="a.csv"' };
    const csv = { name: "a.csv", contentType: "text/csv" };
    const kinds: [string, () => unknown, { status: number; headers: object }][] = [
      ["JSON", () => Result.success(user), json(200, user)],
      ["void", () => Result.success(), whole(200, {})],
      ["a status only", () => Result.success(undefined, 202), whole(202, {})],
      ["created", () => Result.created(user, "/users/7"), json(201, user, { location: "/users/7" })],
      ["accepted", () => Result.accepted(undefined, "/jobs/1"), whole(202, { location: "/jobs/1" })],
      ["no content", () => Result.noContent(), { ...whole(204, {}), headers: {} }],
      ["not modified", () => Result.success(undefined, 304), { ...whole(304, {}), headers: {} }],
      ["a redirect", () => Result.redirect("/new?a=1#b"), whole(302, { location: "/new?a=1#b" })],
      ["a permanent redirect", () => Result.redirectPermanent("/new"), whole(301, { location: "/new" })],
      [
        "a file",
        () => Result.success(file(Buffer.from("-a,ë-").subarray(1, -1), csv)),
        whole(200, download, "a,ë"),
      ],
      ["a file from a Blob", () => Result.success(file(new Blob(["a,ë"]), csv)), whole(200, download, "a,ë")],
      ["an empty file", () => Result.success(file(new Uint8Array(), csv)), whole(200, download)],
      [
        "text",
        () => Result.success(content("<p>ë</p>", "text/html")),
        whole(200, { "content-type": "text/html; charset=utf-8" }, "<p>ë</p>"),
      ],
      ["JSON as text", () => Result.success(content('{"a":1}', "application/json")), json(200, { a: 1 })],
    ];

    test.each(kinds)("that is %s is sent, and HEAD gets its headers alone", async (_, handle, expected) => {
      const { send, reported } = await serve(handle);
      expect(await send()).toEqual(expected);
      expect(await send("/", { method: "HEAD" })).toEqual({ ...expected, body: "" });
      expect(reported).toEqual([]);
    });

    test("takes its status, body, location and headers from the route's options", async () => {
      const options = {
        status: 201,
        dto: ({ id }: typeof user) => ({ id }),
        location: ({ name }: typeof user) => `/users/${name}`,
        headers: { "Cache-Control": "no-store" },
      };
      expect(await answer(() => Result.success(user), { options })).toEqual(
        json(201, { id: "7" }, { location: "/users/Zo%C3%AB", "cache-control": "no-store" }),
      );
    });

    test("goes in the envelope, which a route can turn off", async () => {
      const adapter = { format: "envelope" } as const;
      expect(await answer(() => Result.created(user), { adapter })).toEqual(
        json(201, { responseCode: 201, responseType: "Success", responseMessage: "Created", result: user }),
      );
      expect(await answer(() => Result.success(user), { adapter, options: { format: "problem" } })).toEqual(
        json(200, user),
      );
    });

    const cycle: { self?: unknown } = {};
    cycle.self = cycle;

    test.each([
      ["a bigint", { id: 1n }],
      ["a cycle", cycle],
      ["a Map", { byId: new Map([[1, 2]]) }],
      ["a toJSON that throws", { toJSON: throwing(new Error("secret")) }],
    ])("with %s is a reported 500", async (_, value) => {
      const { send, reported } = await serve(() => Result.created(value, "/users/7"));
      expect(await send()).toEqual(BARE_500);
      expect(reported.map((error) => error.code)).toEqual(["Error.Exception"]);
    });

    test("leaves dto and location uncalled when it is a failure instead", async () => {
      const options = { status: 201, dto: jest.fn(), location: jest.fn() };
      expect((await answer(() => Result.failure(UserErrors.EmailExists), { options })).status).toBe(409);
      expect([...options.dto.mock.calls, ...options.location.mock.calls]).toEqual([]);
    });
  });

  test("a route that returns no Result works as before, also beside an envelope", async () => {
    const { send, reported } = await serve((call) => call.own(), { adapter: { format: "envelope" } });
    const { status, body } = await send();
    expect({ status, body, reported }).toEqual({ status: 200, body: { own: true }, reported: [] });
  });
}
