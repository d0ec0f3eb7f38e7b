import { Readable } from "node:stream";
import { Result } from "@resultant/domain-abstractions";
import { stream } from "@resultant/http";
import { turns, until } from "../../loopback";
import type { Call } from "../driver";
import { type Harness, throwing, UserErrors } from "../harness";

const ENDINGS: [string, () => unknown, string][] = [
  ["throws", throwing(new Error("secret")), "Error.Exception"],
  ["rejects", () => Promise.reject(new Error("secret")), "Error.Exception"],
  ["returns a failure", () => Result.failure(UserErrors.EmailExists), "User.EmailExists"],
  ["resolves to a failure", async () => Result.failure(UserErrors.EmailExists), "User.EmailExists"],
];

export function startedResponses({ serve }: Harness) {
  describe("a response that the handler has ended", () => {
    const ended = (then: () => unknown) => serve((call: Call) => (call.raw.end("own"), then()));

    test.each(ENDINGS)(
      "stays as it is when the handler then %s, which is reported",
      async (_, then, code) => {
        const { send, reported } = await ended(then);
        expect(await send()).toMatchObject({ status: 200, body: "own" });
        await turns();
        expect(reported.map((error) => error.code)).toEqual([code]);
      },
    );

    test("stays as it is when the handler then returns a success, whose stream is closed", async () => {
      const source = Readable.from(["late"]);
      const { send, reported } = await ended(() => Result.created(stream(source)));
      expect(await send()).toMatchObject({ status: 200, body: "own" });
      await until(() => source.destroyed);
      expect(reported).toEqual([]);
    });
  });

  describe("a response that the handler has only begun", () => {
    test.each(ENDINGS)(
      "breaks off when the handler then %s, which is reported",
      async (_, then, code) => {
        const { send, reported } = await serve((call) => (call.raw.write("half"), then()));
        await expect(send()).rejects.toMatchObject({ code: "ECONNRESET" });
        expect(reported.map((error) => error.code)).toEqual([code]);
      },
      10_000,
    );

    test("is the handler's to finish when it returns a success", async () => {
      const { send } = await serve(({ raw }) => {
        raw.write("one ");
        void turns().then(() => raw.end("two"));
        return Result.success("unsent");
      });
      expect(await send()).toMatchObject({ status: 200, body: "one two" });
    });
  });
}
