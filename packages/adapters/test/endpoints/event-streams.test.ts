import { once } from "node:events";
import { get } from "node:http";
import { Readable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint, defineGuard, eventStream, withHeaders } from "@resultant/endpoints";
import { defineErrors } from "@resultant/errors";
import { z } from "zod";
import { createClient } from "../../../client/src";
import { turns, until } from "../loopback";
import { closeGracefully, SERVERS } from "./servers";

const JobErrors = defineErrors("Job", {
  NotFound: { category: "notFound", description: "No such job" },
  OverQuota: {
    category: "conflict",
    schema: z.object({ limit: z.int() }),
    description: ({ limit }) => `The limit is ${limit}`,
  },
  DiskFull: { category: "internal", description: "The disk at /var/secret is full" },
});
const AuthErrors = defineErrors("Auth", { Required: { category: "unauthorized", description: "Sign in" } });
const signedIn = defineGuard({ name: "signedIn", errors: [AuthErrors] });

const output = eventStream(z.object({ text: z.string() }));
const shared = { output, errors: [JobErrors] };
const contracts = {
  follow: defineEndpoint({ method: "GET", path: "/follow", ...shared }),
  ask: defineEndpoint({
    method: "POST",
    path: "/ask",
    guards: [signedIn],
    body: z.object({ question: z.string() }),
    responseHeaders: z.object({ "x-model": z.string() }),
    ...shared,
  }),
};

let handle: (input: { signal: AbortSignal }) => unknown;
const serveEvents = (generate: (signal: AbortSignal) => unknown) =>
  (handle = ({ signal }) => Result.success(generate(signal)));

const endpoints = [
  contracts.follow.implement((input) => handle(input) as never),
  contracts.ask.implement(({ body, context }) =>
    Result.success(
      withHeaders(Readable.from([{ text: body.question }, { text: context.user }]), { "x-model": "small" }),
    ),
  ),
];
const guards = [
  signedIn.implement(({ request }) =>
    Result.fromNullable(request.header("authorization"), AuthErrors.Required).map((user) => ({ user })),
  ),
];

/** Returns the values of a stream's successes, and the code of its failure. */
async function readAll(stream: AsyncIterable<Result<{ text: string }>>) {
  const items: string[] = [];
  for await (const item of stream) items.push(item.isSuccess ? item.value.text : item.error.code);
  return items;
}

/** Makes the handler send one event and then wait for its signal. */
function serveUntilAborted() {
  const source = { isAborted: false, isClosed: false };
  serveEvents(async function* (signal) {
    try {
      yield { text: "first" };
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      source.isAborted = signal.aborted;
      source.isClosed = true;
    }
  });
  return source;
}

describe.each(Object.entries(SERVERS))("on %s", (name, start) => {
  const onError = jest.fn();
  const onFailure = jest.fn();
  let baseUrl: string;
  beforeAll(async () => {
    baseUrl = await start(endpoints, { guards, onError, onFailure, requestId: () => "request-1" });
  });
  beforeEach(() => jest.clearAllMocks());
  const client = () => createClient(contracts, { baseUrl });
  const follow = async () => (await client().follow()).value;
  const readText = async () => (await fetch(`${baseUrl}/follow`)).text();

  it("each event is one line of JSON without its undeclared fields, and an end event follows", async () => {
    serveEvents(async function* () {
      yield { text: "a", passwordHash: "secret" };
      yield { text: "b" };
    });
    const response = await fetch(`${baseUrl}/follow`);
    expect(response.status).toBe(200);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "text/event-stream",
      "cache-control": "no-cache, no-transform",
    });
    expect(await response.text()).toBe(
      'data: {"text":"a"}\n\ndata: {"text":"b"}\n\nevent: end\ndata: null\n\n',
    );
    expect(onError).not.toHaveBeenCalled();
  });

  it("the text of an event cannot forge another", async () => {
    const text = 'a\n\nevent: end\r\ndata: null\r\r\u2028data: {"text":"forged"}\n\n';
    serveEvents(() => Readable.from([{ text }, { text: "b" }]));
    expect(await readAll(await follow())).toEqual([text, "b"]);
  });

  it("a stream without events is a success", async () => {
    serveEvents(() => Readable.from([]));
    expect(await readAll(await follow())).toEqual([]);
  });

  it("a POST with a guard and response headers responds with 200", async () => {
    const result = await client().ask(
      { body: { question: "why" } },
      { headers: { authorization: "user-1" } },
    );
    expect([result.status.code, result.value.headers]).toEqual([200, { "x-model": "small" }]);
    expect(await readAll(result.value.body)).toEqual(["why", "user-1"]);
    expect((await client().ask({ body: { question: "why" } })).error.code).toBe("Auth.Required");
  });

  it("a failure before the first event is an ordinary problem response", async () => {
    handle = () => Result.failure(JobErrors.NotFound);
    expect((await client().follow()).error.code).toBe("Job.NotFound");

    serveEvents(async function* () {
      await turns(2);
      yield* Result.failure(JobErrors.NotFound);
    });
    const response = await fetch(`${baseUrl}/follow`);
    expect([response.status, response.headers.get("content-type")]).toEqual([
      404,
      "application/problem+json",
    ]);
  });

  it("a returned failure is the last item, with its declared data only", async () => {
    serveEvents(async function* () {
      yield { text: "a" };
      return Result.failure(JobErrors.OverQuota({ limit: 5, account: "secret" } as never));
    });
    const items: Result<unknown>[] = [];
    for await (const item of await follow()) items.push(item);
    expect(items.map(({ isSuccess }) => isSuccess)).toEqual([true, false]);
    expect(items[1]!.error).toMatchObject({ code: "Job.OverQuota", description: "The limit is 5" });
    expect([items[1]!.status.code, items[1]!.metadata]).toEqual([409, { requestId: "request-1" }]);
    expect(onFailure.mock.calls).toEqual([[expect.anything(), expect.objectContaining({ status: 409 })]]);
    expect(onError).not.toHaveBeenCalled();

    const text = await readText();
    expect(text).toMatch(/\n\nevent: error\ndata: \{[^\n]*"data":\{"limit":5\}[^\n]*\}\n\n$/);
    expect(text).not.toMatch(/secret|event: end/);
  });

  it.each([
    [
      "an exception",
      "Error.Exception",
      () => Promise.reject(Object.assign(new Error("secret"), { status: 404 })),
    ],
    ["a hidden error", "Job.DiskFull", () => Result.failure(JobErrors.DiskFull)],
    ["an event that does not match the schema", "Error.Exception", () => ({ text: 1, secret: true })],
  ])("%s ends the stream with a hidden 500, and goes to onError", async (_, code, createItem) => {
    let isClosed = false;
    serveEvents(async function* () {
      try {
        yield { text: "a" };
        yield createItem();
        yield { text: "never sent" };
      } finally {
        isClosed = true;
      }
    });
    const text = await readText();
    expect(text).toMatch(/^data: \{"text":"a"\}\n\nevent: error\ndata: \{[^\n]*"status":500[^\n]*\}\n\n$/);
    expect(text).not.toContain("secret");
    expect(onError.mock.calls.map(([error]) => error.code)).toEqual([code]);
    expect(isClosed).toBe(true);
  });

  it("a success that holds no events is a 500 that names the mistake", async () => {
    handle = () => Result.success([{ text: "a" }]);
    expect((await client().follow()).error.data).toMatchObject({ status: 500 });
    expect(onError.mock.calls[0][0].description).toMatch(/async iterable of events/);
  });

  it("an event arrives while the source waits, and leaving the loop aborts the handler's signal", async () => {
    const source = serveUntilAborted();
    for await (const item of await follow()) {
      expect(item.value).toEqual({ text: "first" });
      expect(source.isClosed).toBe(false);
      break;
    }
    await until(() => source.isClosed);
    expect(source.isAborted).toBe(true);
    await turns();
    expect(onError).not.toHaveBeenCalled();
    expect(onFailure).not.toHaveBeenCalled();
  });

  it.each(["waits", "yields"])(
    "an exception in the cleanup of a source that %s goes to onError",
    async (how) => {
      const cleanUp = () => Promise.reject(new Error("The lock cannot be released"));
      serveEvents(async function* (signal) {
        try {
          for (;;) {
            yield { text: "x".repeat(2000) };
            if (how === "waits") await delay(60_000, undefined, { signal });
          }
        } finally {
          await cleanUp();
        }
      });
      const events = (await follow())[Symbol.asyncIterator]();
      await events.next();
      await events.return!();
      await until(() => onError.mock.calls.length);
      expect(onError.mock.calls.map(([error]) => error.description)).toEqual(["The lock cannot be released"]);
    },
  );

  it("a source that throws because its signal has aborted is not reported", async () => {
    let isClosed = false;
    serveEvents(async function* (signal) {
      yield { text: "first" };
      await delay(60_000, undefined, { signal }).finally(() => (isClosed = true));
    });
    const events = (await follow())[Symbol.asyncIterator]();
    await events.next();
    await events.return!();
    await until(() => isClosed);
    await turns();
    expect(onError).not.toHaveBeenCalled();
  });

  it("the source is not read while the client does not read, and is closed when the client leaves", async () => {
    const source = { count: 0, isClosed: false };
    const text = "x".repeat(2 ** 16);
    serveEvents(async function* () {
      try {
        for (; source.count < 2000; source.count++) yield { text };
      } finally {
        source.isClosed = true;
      }
    });
    const [response] = await once(get(`${baseUrl}/follow`, { agent: false }), "response");
    for (let previous = -1; previous !== source.count; await turns(30)) previous = source.count;
    // The buffers of the two sockets hold a few megabytes.
    expect(source.count).toBeLessThan(500);
    expect(source.isClosed).toBe(false);
    response.destroy();
    await until(() => source.isClosed);
  });

  it("HEAD closes the source without reading it", async () => {
    const source = Readable.from([{ text: "a" }]);
    serveEvents(() => source);
    const { status, headers } = await fetch(`${baseUrl}/follow`, { method: "HEAD" });
    expect([status, headers.get("content-type")]).toEqual([200, "text/event-stream"]);
    await until(() => source.destroyed);
    expect(source.readableDidRead).toBe(false);
  });

  // The host of a Fetch handler decides how it shuts down.
  if (name === "toFetchHandler") return;

  it("closing the server stops the source, and the client does not take that for the end", async () => {
    const source = serveUntilAborted();
    const ownUrl = await start(endpoints, { guards, onError });
    const stream = (await createClient(contracts, { baseUrl: ownUrl }).follow()).value;
    const reading = readAll(stream);
    await turns();
    await closeGracefully(ownUrl);
    expect(await reading).toEqual(["first", "Remote.Unreachable"]);
    await until(() => source.isAborted);
    expect(onError).not.toHaveBeenCalled();
  });
});
