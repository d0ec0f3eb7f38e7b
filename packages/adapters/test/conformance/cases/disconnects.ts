import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { turns, until } from "../../loopback";
import type { Harness } from "../harness";

export function disconnects({ serve }: Harness) {
  /** Disconnects while `work` runs, and gives what was reported once it has ended. */
  async function leaveDuring(
    work: (signal: AbortSignal) => PromiseLike<unknown>,
    method: "GET" | "POST" = "GET",
  ) {
    let signal: AbortSignal | undefined;
    let ended = false;
    const { open, reported } = await serve(
      async (call) => {
        if (method === "POST") await call.body();
        try {
          return await work((signal = call.signal()));
        } finally {
          ended = true;
        }
      },
      { method },
    );
    const { disconnect } = open("/", method === "POST" ? { method, body: "{}" } : {});
    await until(() => signal);
    await turns();
    expect(signal!.aborted).toBe(false);
    disconnect();
    await until(() => ended);
    await turns();
    expect(signal!.aborted).toBe(true);
    return reported;
  }

  describe("a client that disconnects", () => {
    test.each(["GET", "POST"] as const)("aborts the signal of a %s, and only then", async (method) => {
      expect(
        await leaveDuring((signal) => once(signal, "abort").then(() => Result.success(1)), method),
      ).toEqual([]);
    });

    const wait = (signal: AbortSignal) => sleep(60_000, 0, { signal });

    test.each<[string, (signal: AbortSignal) => PromiseLike<unknown>]>([
      ["throws the signal's reason", (signal) => once(signal, "abort").then(() => signal.throwIfAborted())],
      ["throws an AbortError of its own", wait],
      ["is a cancelled AsyncResult", (signal) => AsyncResult.try(() => wait(signal), undefined, { signal })],
      [
        "returns the abort as a failure",
        (signal) => wait(signal).catch((e) => Result.failure(DomainError.fromException(e))),
      ],
    ])("is not reported when the work %s", async (_, work) => {
      expect(await leaveDuring(work)).toEqual([]);
    });

    test("does not hide a real fault", async () => {
      const fault = new Error("The disk is full");
      const reported = await leaveDuring((signal) => once(signal, "abort").then(() => Promise.reject(fault)));
      expect(reported.map((error) => error.cause)).toEqual([fault]);
    });

    test("half-way through its request's body is not reported", async () => {
      const before = jest.fn();
      const { port, reported } = await serve(async (call) => Result.success(await call.body()), {
        method: "POST",
        before,
      });
      const socket = connect(port, "127.0.0.1");
      socket.write(
        'POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"a":',
      );
      await until(() => before.mock.calls.length);
      await turns();
      socket.destroy();
      await turns(50);
      expect(reported).toEqual([]);
    });
  });

  describe("with a client that stays", () => {
    test("the signal never aborts", async () => {
      let signal: AbortSignal | undefined;
      const { send } = await serve(
        async (call) => ((signal = call.signal()), Result.success(await call.body())),
        {
          method: "POST",
        },
      );
      await send("/", { method: "POST", body: "{}" });
      await turns();
      expect(signal?.aborted).toBe(false);
    });

    test("an AbortError is a reported 500 like any other", async () => {
      const { send, reported } = await serve(() => sleep(0, 0, { signal: AbortSignal.abort() }));
      expect((await send()).status).toBe(500);
      expect(reported).toHaveLength(1);
    });
  });
}
