import { Readable } from "node:stream";
import { Result } from "@resultant/domain-abstractions";
import { file, stream } from "@resultant/http";
import type { Call, Route } from "../driver";
import { BARE_500, type Harness, json, NOT_FOUND, problem, throwing, UserErrors } from "../harness";

const before: Route["before"] = ({ setHeader }) => {
  setHeader("access-control-allow-origin", "https://app.example");
  setHeader("vary", "Origin");
  setHeader("set-cookie", "a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT");
  setHeader("set-cookie", "b=2");
};
const EARLIER = {
  "access-control-allow-origin": "https://app.example",
  vary: "Origin",
  "set-cookie": ["a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT", "b=2"],
};
const notFound = () => Result.failure(UserErrors.NotFound({ id: "7" }));

export function earlierHeaders({ answer, serve }: Harness) {
  describe("headers that were set earlier", () => {
    test.each([
      ["a success", () => Result.success(1), "/", 200],
      ["no content", () => Result.noContent(), "/", 204],
      ["a redirect", () => Result.redirect("/new"), "/", 302],
      ["a stream", () => Result.success(stream(Readable.from(["a"]))), "/", 200],
      ["a failure", notFound, "/", 404],
      ["an exception", throwing(new Error("secret")), "/", 500],
      ["an unknown route", notFound, "/nowhere", 404],
    ])("survive %s", async (_, handle, path, status) => {
      const { send } = await serve(handle, { before });
      expect(await send(path)).toMatchObject({ status, headers: EARLIER });
    });

    test("survive from the handler itself", async () => {
      expect(await answer((call) => (before(call), Result.success(1)))).toEqual(json(200, 1, EARLIER));
      expect(await answer((call) => (before(call), notFound()))).toEqual(problem(404, NOT_FOUND, EARLIER));
    });

    test("gain cookies and Vary, and lose to any other of the same name", async () => {
      const headers = { "Set-Cookie": ["c=3", "d=4"], Vary: "Cookie", "Access-Control-Allow-Origin": "*" };
      const merged = {
        "set-cookie": [...EARLIER["set-cookie"], "c=3", "d=4"],
        "access-control-allow-origin": "*",
      };
      const setup = { before, options: { headers }, adapter: { translations: { de: {} } } };
      expect(await answer(() => Result.success(1), setup)).toEqual(
        json(200, 1, { ...merged, vary: "Origin, Cookie" }),
      );
      expect(await answer(notFound, setup)).toEqual(
        problem(404, NOT_FOUND, {
          ...merged,
          vary: "Origin, Accept-Language, Cookie",
          "content-language": "en",
        }),
      );
    });

    test("gain a cookie and Vary when they were set on the raw response", async () => {
      const handle = ({ raw }: Call) => {
        raw.setHeader("set-cookie", ["a=1", "b=2"]).setHeader("vary", "Origin");
        return Result.success(1);
      };
      expect(await answer(handle, { options: { headers: { "set-cookie": "c=3", vary: "Cookie" } } })).toEqual(
        json(200, 1, { "set-cookie": ["a=1", "b=2", "c=3"], vary: "Origin, Cookie" }),
      );
    });

    describe.each([
      ["the framework", (call: Call) => call.setHeader],
      ["the raw response", (call: Call) => call.raw.setHeader.bind(call.raw)],
    ])("through %s", (_, setterOf) => {
      const after = (headers: object, outcome: () => unknown) =>
        answer((call) => {
          for (const [name, value] of Object.entries(headers)) setterOf(call)(name, value);
          return outcome();
        });

      test("are dropped from an error when they describe the body that was not sent", async () => {
        const download = {
          "content-type": "application/pdf",
          "content-disposition": "attachment",
          "content-encoding": "gzip",
          "content-length": "5",
          "content-digest": "sha-256=:AAAA:",
          "content-location": "/report.pdf",
          etag: '"1"',
        };
        expect(await after(download, notFound)).toEqual(problem(404, NOT_FOUND));
        expect(await after(download, () => Promise.reject(new Error()))).toEqual(BARE_500);
      });

      test.each([{ "transfer-encoding": "chunked" }, { trailer: "X-Sum" }, { "content-length": "500" }])(
        "do not break a body that has a length of its own: %j",
        async (framing) => {
          expect(await after(framing, notFound)).toEqual(problem(404, NOT_FOUND));
          expect(await after(framing, () => Result.success(1))).toEqual(json(200, 1));
          expect(await after(framing, () => Result.redirect("/new"))).toMatchObject({ status: 302 });
          expect(await after(framing, () => Result.noContent())).toEqual(
            await answer(() => Result.noContent()),
          );
          expect(await after(framing, () => Result.success(undefined, 304))).toMatchObject({ status: 304 });
          const bytes = () => Result.success(file(new Uint8Array([104, 105])));
          expect(await after(framing, bytes)).toEqual(await answer(bytes));
        },
      );
    });
  });
}
