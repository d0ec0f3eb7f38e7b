import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { Result } from "@resultant/domain-abstractions";
import { stream } from "@resultant/http";
import { turns, until } from "../../loopback";
import { BARE_500, type Harness, NOT_FOUND, problem, UserErrors, whole } from "../harness";

/** Gives the next chunk, or `null` at the end. */
type Next = () => Promise<Uint8Array | string | null>;

const SOURCES: Record<string, (next: Next, onClose: () => void) => Parameters<typeof stream>[0]> = {
  "a Node stream": (next, onClose) =>
    new Readable({
      read() {
        next().then(
          (chunk) => this.push(chunk),
          (thrown) => this.destroy(thrown),
        );
      },
    }).on("close", onClose),
  "a web stream": (next, onClose) =>
    new ReadableStream({
      async pull(controller) {
        const chunk = await next();
        if (chunk === null) controller.close();
        else controller.enqueue(chunk);
      },
      cancel: onClose,
    }),
  "a generator": async function* (next, onClose) {
    try {
      for (let chunk = await next(); chunk !== null; chunk = await next()) yield chunk;
    } finally {
      onClose();
    }
  },
};

/** Each step is a chunk, or a function that gives one. */
const inTurn =
  (...steps: (string | Uint8Array | Next)[]): Next =>
  async () => {
    const step = steps.shift() ?? null;
    return typeof step === "function" ? step() : step;
  };
const forever = () => new Promise<never>(() => undefined);
const secret = new Error("secret");

export function streams({ answer, serve }: Harness) {
  describe.each(Object.entries(SOURCES))("%s", (kind, source) => {
    const streaming =
      (next: Next, onClose = () => {}, options = {}) =>
      () =>
        Result.success(stream(source(next, onClose), options));

    test("is sent in chunks, of text and of bytes", async () => {
      const options = { name: "a.csv", contentType: "text/csv" };
      expect(await answer(streaming(inTurn("ë,", Buffer.from("b")), undefined, options))).toEqual({
        status: 200,
        headers: {
          "content-type": "text/csv",
          "content-disposition": 'attachment; filename="a.csv"',
          "transfer-encoding": "chunked",
        },
        body: "ë,b",
      });
    });

    test("can state its length, and can be empty", async () => {
      expect(await answer(streaming(inTurn("a", "b"), undefined, { length: 2 }))).toEqual(
        whole(200, { "content-type": "application/octet-stream" }, "ab"),
      );
      expect(await answer(streaming(inTurn()))).toMatchObject({ status: 200, body: "" });
    });

    test("is read no faster than the client takes it", async () => {
      const chunk = new Uint8Array(2 ** 16);
      const total = 2048;
      let made = 0;
      const { open } = await serve(streaming(async () => (made < total ? (made++, chunk) : null)));
      const response = await open().response;
      for (let seen = -1; seen !== made; await turns()) seen = made;
      // What the sockets buffer is a few megabytes of these 128.
      expect(made).toBeLessThan(total / 4);
      let size = 0;
      for await (const part of response) size += part.length;
      expect(size).toBe(total * chunk.length);
    });

    test("that fails before its first byte is a reported 500", async () => {
      const { send, reported } = await serve(
        streaming(() => Promise.reject(secret), undefined, { name: "a" }),
      );
      expect(await send()).toEqual(BARE_500);
      expect(reported.map((error) => error.cause)).toEqual([secret]);
    });

    test("that fails later breaks the response off, and is reported once", async () => {
      // Some servers also print that a body failed.
      const printed = jest.spyOn(console, "error").mockImplementation(() => undefined);
      let started = false;
      const fail = () => until(() => started).then(() => Promise.reject(secret));
      const { open, reported } = await serve(streaming(inTurn("a", fail)));
      const response = await open().response;
      started = true;
      expect(response.statusCode).toBe(200);
      await expect(response.toArray()).rejects.toThrow("aborted");
      expect(reported.map((error) => error.cause)).toEqual([secret]);
      printed.mockRestore();
    });

    test("is closed when the client goes away, and nothing is reported", async () => {
      const onClose = jest.fn();
      const { open, reported } = await serve(streaming(async () => new Uint8Array(2 ** 16), onClose));
      const { response, disconnect } = open();
      await response;
      expect(onClose).not.toHaveBeenCalled();
      disconnect();
      await until(() => onClose.mock.calls.length);
      await turns();
      expect(reported).toEqual([]);
    });

    // A generator runs its `finally` only from a `yield`: it cannot be stopped while it waits, or before it starts.
    if (kind === "a generator") return;

    test.each([
      ["its first chunk", []],
      ["a later chunk", ["a"]],
    ])("is closed when the client goes away while it waits for %s", async (_, chunks) => {
      const [onClose, wait] = [jest.fn(), jest.fn(forever)];
      const { open, reported } = await serve(streaming(inTurn(...chunks, wait), onClose));
      const { disconnect } = open();
      await until(() => wait.mock.calls.length);
      disconnect();
      await until(() => onClose.mock.calls.length);
      await turns();
      expect(reported).toEqual([]);
    });

    test("is closed when the client had gone before the handler returned it", async () => {
      const onClose = jest.fn();
      let signal: AbortSignal | undefined;
      const { open, reported } = await serve(async (call) => {
        signal = call.signal();
        await until(() => signal?.aborted);
        return streaming(forever, onClose)();
      });
      const { disconnect } = open();
      await until(() => signal);
      disconnect();
      await until(() => onClose.mock.calls.length);
      await turns();
      expect(reported).toEqual([]);
    });

    test("is closed unsent for HEAD, which gets its length", async () => {
      const onClose = jest.fn();
      const { send } = await serve(streaming(forever, onClose, { length: 9 }));
      expect(await send("/", { method: "HEAD" })).toEqual(
        whole(200, { "content-type": "application/octet-stream", "content-length": "9" }),
      );
      await until(() => onClose.mock.calls.length);
    });
  });

  describe("a stream", () => {
    test("of a missing file is a reported 500", async () => {
      const { send, reported } = await serve(() =>
        Result.success(stream(createReadStream(`${__dirname}/missing`))),
      );
      expect(await send()).toEqual(BARE_500);
      expect(reported.map((error) => error.cause)).toMatchObject([{ code: "ENOENT" }]);
    });

    test("that throws a failure before its first byte answers with that failure", async () => {
      const next = async () => Result.failure(UserErrors.NotFound({ id: "7" })).throwIfFailure();
      expect(await answer(() => Result.success(stream(SOURCES["a generator"]!(next, () => {}))))).toEqual(
        problem(404, NOT_FOUND),
      );
    });

    test("that is sent a second time is a reported 500, and not an empty success", async () => {
      const once = Result.success(stream(Readable.from(["a"])));
      const { send, reported } = await serve(() => once);
      expect((await send()).body).toBe("a");
      expect(await send()).toEqual(BARE_500);
      expect(reported.map((error) => error.description)).toEqual([expect.stringMatching(/only once/)]);
    });
  });
}
