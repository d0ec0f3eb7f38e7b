import { Readable } from "node:stream";
import { Result } from "@resultant/domain-abstractions";
import { content, file, stream, toResponse } from "../../src";
import { notFound, respond } from "../respond";

const sent = (value: unknown) => respond(Result.success(value));

describe("file", () => {
  test.each([
    ["text", "hi"],
    ["bytes", Uint8Array.of(0, 104, 105).subarray(1)],
    ["an ArrayBuffer", Uint8Array.of(104, 105).buffer],
    ["a Blob", new Blob(["hi"])],
  ])("makes a download of %s, which can be sent again", async (_, bytes) => {
    const download = file(bytes);
    const headers = { "content-type": "application/octet-stream", "content-disposition": "attachment" };
    for (const time of [1, 2])
      expect({ time, ...(await sent(download)) }).toMatchObject({ headers, body: "hi" });
  });

  test("takes a Blob's type, and can be shown inline", async () => {
    expect(
      (await sent(file(new Blob(["hi"], { type: "image/png" }), { name: "a.png", inline: true }))).headers,
    ).toEqual({
      "content-type": "image/png",
      "content-disposition": 'inline; filename="a.png"',
      "content-length": "2",
    });
  });
});

test.each([
  [undefined, "text/plain; charset=utf-8"],
  ["text/csv; charset=UTF-8", "text/csv; charset=UTF-8"],
  ["application/xml", "application/xml"],
  ["a/b\r\nX: 1", "a/b%0D%0AX: 1"],
])("content of the type %j is sent as %s", async (given, type) => {
  expect((await sent(content("é", given))).headers).toEqual({ "content-type": type });
});

describe("stream", () => {
  const failing = () =>
    stream(new ReadableStream({ pull: (controller) => controller.error(new Error("secret")) }));

  test("is not read before its response is, and is closed when that is cancelled", async () => {
    const read = jest.fn();
    const source = new Readable({ read });
    const response = toResponse(Result.success(stream(source)));
    await new Promise(setImmediate);
    expect(read).not.toHaveBeenCalled();
    await response.body!.cancel();
    expect(source.destroyed).toBe(true);
  });

  test("that cannot start is a 500 where toResponse can wait for it", async () => {
    expect(await respond(Promise.resolve(Result.success(failing())))).toMatchObject({
      status: 500,
      reported: { length: 1 },
    });
  });

  test.each([
    ["fails", failing, /secret/],
    ["is shorter than its length", () => stream(Readable.from(["ab"]), { length: 3 }), /stated length of 3/],
    ["is longer than its length", () => stream(Readable.from(["ab"]), { length: 1 }), /stated length of 1/],
    ["gives objects", () => stream(Readable.from([{}])), /bytes or a string/],
  ])("that %s fails its body with a neutral error, and onError hears why", async (_, make, why) => {
    const onError = jest.fn();
    await expect(toResponse(Result.success(make()), { onError }).text()).rejects.toThrow(
      "The source of the response failed",
    );
    expect(onError.mock.calls.map(([error]) => error.description)).toEqual([expect.stringMatching(why)]);
  });

  async function* generate(chunks: unknown[], returned?: unknown) {
    yield* chunks as string[];
    return returned;
  }

  test.each([
    ["returns a failure", () => generate(["a"], notFound)],
    ["returns a failed AsyncResult", () => generate(["a"], notFound.toAsync())],
    ["returns an error", () => generate(["a"], notFound.error)],
    ["yields a failure", () => generate(["a", notFound])],
  ])("whose generator %s fails its body, and onError gets that error", async (_, createSource) => {
    const onError = jest.fn();
    const response = await toResponse(Result.success(stream(createSource())).toAsync(), { onError });
    await expect(response.text()).rejects.toThrow("The source of the response failed");
    expect(onError.mock.calls.map(([error]) => error)).toEqual([notFound.error]);
  });

  test("whose generator returns a failure before the first chunk is answered with that failure", async () => {
    expect((await respond(Result.success(stream(generate([], notFound))).toAsync())).status).toBe(404);
  });

  test("whose generator returns a success ends normally", async () => {
    expect((await sent(stream(generate(["a"], Result.success())))).body).toBe("a");
  });

  test("that is sent twice at once still reaches the first client whole", async () => {
    const shared = stream(Readable.from(["a", "b"]));
    const [first, second] = await Promise.all([sent(shared), sent(shared)]);
    expect([first.body, second.status]).toEqual(["ab", 500]);
  });
});

test.each<[() => unknown, RegExp]>([
  [() => file(Readable.from([]) as never), /for a stream, use stream/],
  [() => stream("text" as never), /for bytes, use file/],
  [() => content(Buffer.from("a") as never), /for bytes, use file/],
  [() => file("a", "a.txt" as never), /options like/],
  [() => file("a", { name: 1 as never }), /a string as name/],
  [() => stream(Readable.from([]), { length: -1 }), /as length/],
])("a misuse says what to do (%#)", (misuse, message) => {
  expect(misuse).toThrow(message);
});
