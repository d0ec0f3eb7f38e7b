import { once } from "node:events";
import { get } from "node:http";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { Result } from "@resultant/domain-abstractions";
import { stream } from "@resultant/http";
import Fastify from "fastify";
import { disconnectSignal, fastifyResults } from "../src/fastify";
import { until } from "./loopback";

/** Starts an app and one request to it. The handler waits for `beforeReply`, and then streams `source`. */
async function openStream({ length, beforeReply }: { length?: number; beforeReply?: Promise<void> } = {}) {
  const source = new PassThrough();
  const onError = jest.fn();
  const signals: AbortSignal[] = [];
  const app = Fastify();
  await app.register(fastifyResults, { onError });
  app.get("/", async (_, reply) => {
    signals.push(disconnectSignal(reply));
    await beforeReply;
    return Result.success(stream(source, { length }));
  });
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  const response = once(get(url, { agent: false }), "response");
  const outcome = response.then(([received]) => text(received)).catch(() => "cut off");
  await until(() => signals[0]);

  async function expectCutOff() {
    expect(await outcome).toBe("cut off");
    await until(() => source.destroyed);
    expect(signals[0]!.aborted).toBe(true);
    expect(onError).not.toHaveBeenCalled();
  }
  return { app, source, response, outcome, expectCutOff };
}

describe("app.close() ends a stream of unknown length", () => {
  test("that has started", async () => {
    const { app, source, response, expectCutOff } = await openStream();
    source.write("first");
    await response;
    await app.close();
    await expectCutOff();
  });

  test("that still waits for its first chunk", async () => {
    const { app, expectCutOff } = await openStream();
    await app.close();
    await expectCutOff();
  });

  test("that a handler returns while the app is closing", async () => {
    let resume!: () => void;
    const { app, expectCutOff } = await openStream({
      beforeReply: new Promise((resolve) => (resume = resolve)),
    });
    const closed = app.close();
    await until(() => !app.server.listening);
    resume();
    await closed;
    await expectCutOff();
  });
});

test("app.close() waits for a stream of known length", async () => {
  const { app, source, outcome } = await openStream({ length: 4 });
  source.write("ab");
  const closed = app.close();
  await until(() => !app.server.listening);
  source.end("cd");
  expect(await outcome).toBe("abcd");
  await closed;
});
