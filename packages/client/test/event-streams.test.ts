import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint, eventStream, toFetchHandler } from "@resultant/endpoints";
import { defineErrors } from "@resultant/errors";
import { z } from "zod";
import { createClient } from "../src";

const JobErrors = defineErrors("Job", { Failed: { category: "conflict", description: "The job failed" } });
const contractOf = (event: z.ZodType, rest = {}) =>
  defineEndpoint({ method: "GET", path: "/", output: eventStream(event), errors: [JobErrors], ...rest });
const follow = contractOf(z.number());
const END = "event: end\ndata: null\n\n";

async function readAll(stream: AsyncIterable<Result<unknown>>) {
  const items: unknown[] = [];
  for await (const item of stream) items.push(item.isSuccess ? item.value : item.error);
  return items;
}

const errorLike = (code: string, description: RegExp = /./) =>
  expect.objectContaining({ code, description: expect.stringMatching(description) });

describe("reading what any server sends", () => {
  /** Responds with `text`. The body then ends, fails or stays open. */
  function respond(text: string, then: "ends" | "fails" | "waits", options = {}, type = "text/event-stream") {
    const cancel = jest.fn();
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(new TextEncoder().encode(text)),
      pull(controller) {
        if (then === "ends") controller.close();
        if (then === "fails") controller.error(new TypeError("terminated"));
      },
      cancel,
    });
    const fetch = () => new Response(body, { headers: { "content-type": type } });
    return { cancel, call: createClient({ follow }, { baseUrl: "/", fetch, ...options }).follow };
  }
  const read = async (...args: Parameters<typeof respond>) => readAll((await respond(...args).call()).value);

  it("ignores comments and unknown types of event, and stops at the end event", async () => {
    const { call, cancel } = respond(`: hi\n\nevent: ping\ndata: x\n\ndata: 1\n\n${END}data: 2\n\n`, "waits");
    expect(await readAll((await call()).value)).toEqual([1]);
    expect(cancel).toHaveBeenCalled();
  });

  it.each(["ends", "fails"] as const)(
    "a body that %s at any point before the end is a failure",
    async (then) => {
      const whole = `data: 1\n\ndata: 23\n\n${END}`;
      for (let length = 0; length < whole.length; length++) {
        const items = await read(whole.slice(0, length), then);
        expect(items.pop()).toEqual(errorLike("Remote.Unreachable", /cut off/));
        expect(items).toEqual([1, 23].slice(0, items.length));
      }
    },
  );

  it.each([
    ["does not match the schema", 'data: "2"', /does not match the schema/],
    ["is not JSON", "data: {", /cannot be read/],
    ["is too large", `data: ${"1".repeat(40)}`, /larger than maxSuccessSize \(30 bytes\)/],
  ])("an event that %s is the last item, and closes the connection", async (_, event, reason) => {
    const { call, cancel } = respond(`data: 1\n\n${event}\n\ndata: 3\n\n`, "waits", { maxSuccessSize: 30 });
    expect(await readAll((await call()).value)).toEqual([1, errorLike("Remote.Malformed", reason)]);
    expect(cancel).toHaveBeenCalled();
  });

  it("the size limit applies to each event, and an error event has its own", async () => {
    const text = `${"data: 1\n\n".repeat(9)}event: error\ndata: {"status":409,"code":"Job.Failed","detail":"No"}\n\n`;
    expect((await read(text, "ends", { maxSuccessSize: 20 })).slice(8)).toEqual([1, errorLike("Job.Failed")]);
    expect((await read(text, "ends", { maxErrorSize: 20 })).pop()).toEqual(
      errorLike("Remote.Malformed", /maxErrorSize/),
    );
  });

  it.each(['{"status":409,"code":"Other.Code"}', '{"status":200}', "It broke", "null", ""])(
    "the error event %j is a Remote.Error",
    async (data) => {
      expect(await read(`event: error\ndata: ${data}\n\n${END}`, "ends")).toEqual([
        errorLike("Remote.Error"),
      ]);
    },
  );

  it("a page in place of the stream fails the call", async () => {
    const { call, cancel } = respond("<p>Sign in</p>", "waits", {}, "text/html");
    expect((await call()).error).toEqual(errorLike("Remote.Malformed", /text\/html, not text\/event-stream/));
    expect(cancel).toHaveBeenCalled();
  });

  it("a redirect that is not followed fails the call", async () => {
    const fetch = () => new Response(null, { status: 302, headers: { location: "/sign-in" } });
    expect((await createClient({ follow }, { baseUrl: "/", fetch }).follow()).error.code).toBe(
      "Remote.Malformed",
    );
  });

  it("a missing response header fails the call, and closes the connection", async () => {
    const contract = contractOf(z.number(), { responseHeaders: z.object({ "x-job": z.string() }) });
    const cancel = jest.fn();
    const headers = { "content-type": "text/event-stream" };
    const fetch = () => new Response(new ReadableStream({ cancel }), { headers });
    const result = await createClient({ contract }, { baseUrl: "/", fetch }).contract();
    expect(result.error).toEqual(errorLike("Remote.Malformed", /x-job/));
    expect(cancel).toHaveBeenCalled();
  });

  it("an aborted signal rejects the loop, even if events have already arrived", async () => {
    for (const text of ["data: 1\n\n", "data: 1\n\ndata: 2\n\n", `data: 1\n\n${END}`]) {
      const controller = new AbortController();
      const { call, cancel } = respond(text, "waits");
      const events = (await call({}, { signal: controller.signal })).value[Symbol.asyncIterator]();
      await events.next();
      controller.abort(new Error("stopped"));
      await expect(events.next()).rejects.toThrow("stopped");
      expect(cancel).toHaveBeenCalled();
    }
  });

  it("closing the iterator closes the connection, before the first read or in the middle of one", async () => {
    for (const isReading of [false, true]) {
      const { call, cancel } = respond("", "waits");
      const events = (await call()).value[Symbol.asyncIterator]();
      const reading = isReading ? events.next() : { done: true };
      await events.return!();
      expect(await reading).toMatchObject({ done: true });
      expect(cancel).toHaveBeenCalled();
    }
  });

  it("a second loop throws", async () => {
    const stream = (await respond(END, "ends").call()).value;
    await readAll(stream);
    await expect(readAll(stream)).rejects.toThrow("can be read only once");
  });

  it("a fetch without streams gets the events at the end", async () => {
    const response = new Response(`data: 1\n\n${END}`, { headers: { "content-type": "text/event-stream" } });
    const fetch = () => Object.defineProperty(response, "body", { value: undefined });
    expect(await readAll((await createClient({ follow }, { baseUrl: "/", fetch }).follow()).value)).toEqual([
      1,
    ]);
  });
});

describe("with a server in the same process", () => {
  function connect(handler, { contract = follow, server = {}, client = {} } = {}) {
    const serve = toFetchHandler([contract.implement(handler)], server);
    const fetch = (url, init?) => serve(new Request(url, init));
    return {
      fetch,
      call: createClient({ contract }, { baseUrl: "http://localhost", fetch, ...client }).contract,
    };
  }
  const sending = (generate) => (input) => Result.success(generate(input));

  afterEach(() => jest.useRealTimers());

  it.each([
    ["a date, as a string", z.date(), new Date(0), "1970-01-01T00:00:00.000Z"],
    ["undefined", z.number().optional(), undefined, undefined],
    ["null", z.number().nullable(), null, null],
    ["the output of a transform", z.string().transform(Number), "2", 2],
    ["the output of an async schema", z.number().refine(async () => true), 2, 2],
  ])("an event can be %s", async (_, schema, sent, received) => {
    const source = sending(async function* () {
      yield sent;
    });
    expect(await readAll((await connect(source, { contract: contractOf(schema) }).call()).value)).toEqual([
      received,
    ]);
  });

  it.each(["plain", "envelope", { mediaType: "text/plain", write: String, read: () => undefined }])(
    "the format %p changes neither the events nor the error event",
    async (format) => {
      const source = sending(async function* () {
        yield 1;
        return Result.failure(JobErrors.Failed);
      });
      const { call } = connect(source, { server: { format }, client: { format } });
      expect(await readAll((await call()).value)).toEqual([1, errorLike("Job.Failed", /The job failed/)]);
    },
  );

  it("mapThrown converts the source's exception", async () => {
    const source = sending(async function* () {
      yield 1;
      throw new RangeError("secret");
    });
    const server = { mapThrown: () => JobErrors.Failed, onError: jest.fn() };
    expect(await readAll((await connect(source, { server }).call()).value)).toEqual([
      1,
      errorLike("Job.Failed"),
    ]);
  });

  it("a 204 in the contract has no stream", async () => {
    const contract = contractOf(z.number(), { status: [200, 204] });
    const result = await connect(() => Result.success(undefined, 204), { contract }).call();
    expect([result.status.code, result.value]).toEqual([204, undefined]);
  });

  it("cancelling the body aborts the handler's signal, although the request's signal stays", async () => {
    let signal: AbortSignal;
    const source = sending(async function* (input) {
      signal = input.signal;
      for (;;) yield 1;
    });
    await (await connect(source).fetch("http://localhost/")).body!.cancel();
    expect(signal!.aborted).toBe(true);
  });

  it("a failure that the cleanup throws after the client has left reaches onError with its code", async () => {
    const source = sending(async function* () {
      try {
        for (;;) yield 1;
      } finally {
        Result.failure(JobErrors.Failed).throwIfFailure();
      }
    });
    const reported = new Promise((onError) => {
      void connect(source, { server: { onError } })
        .fetch("http://localhost/")
        .then((response) => response.body!.cancel());
    });
    expect(await reported).toEqual(errorLike("Job.Failed"));
  });

  it("the source is read only a little ahead of the body", async () => {
    let count = 0;
    const source = sending(async function* () {
      for (; count < 10_000; count++) yield 1;
    });
    const reader = (await connect(source).fetch("http://localhost/")).body!.getReader();
    await reader.read();
    await new Promise((resolve) => setTimeout(resolve, 5));
    expect(count * "data: 1\n\n".length).toBeLessThan(1100);
    await reader.cancel();
  });

  it("a response that is never read leaves no timer behind", async () => {
    jest.useFakeTimers();
    const source = sending(async function* () {
      yield 1;
    });
    await connect(source).fetch("http://localhost/");
    expect(jest.getTimerCount()).toBe(0);
  });

  it("a comment keeps an idle connection open, and no event or timer is lost", async () => {
    jest.useFakeTimers();
    const wait = (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    const source = sending(async function* () {
      await wait(20);
      yield 1;
      await wait(31);
      yield 2;
    });
    const text = connect(source)
      .fetch("http://localhost/")
      .then((response) => response.text());
    await jest.advanceTimersByTimeAsync(52_000);
    expect(await text).toBe(`:\n\ndata: 1\n\n:\n\n:\n\ndata: 2\n\n${END}`);
    expect(jest.getTimerCount()).toBe(0);
  });
});

test("an eventStream can only be the output", () => {
  const events = eventStream(z.number());
  expect(() => defineEndpoint({ method: "POST", path: "/", body: events, errors: [] })).toThrow(
    "POST / cannot have an eventStream as body",
  );
  expect(() => eventStream(events)).toThrow("cannot contain another");
  expect(() => eventStream({} as never)).toThrow("a Standard Schema");
});
