import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { fetchResult, fromResponse } from "../../src";
import { answer, said, serve } from "../servers";

const TEXT = '{"message":"Größe"}';
const marked = (encoding: BufferEncoding) => Buffer.from(`\ufeff${TEXT}`, encoding);

test.each([
  ["UTF-8 with a mark", "", marked("utf8")],
  ["UTF-8 with a mark, against its label", "; charset=iso-8859-1", marked("utf8")],
  ["UTF-16LE with a mark", "", marked("utf16le")],
  ["UTF-16BE with a mark", "; charset=utf-16", marked("utf16le").swap16()],
  ["UTF-16LE by its label", ";charset=UTF-16LE", Buffer.from(TEXT, "utf16le")],
  ["Latin-1", '; v=1; Charset="ISO-8859-1"', Buffer.from(TEXT, "latin1")],
  ["UTF-8 under an unknown label", "; charset=utf8mb4", Buffer.from(TEXT)],
])("%s is decoded", async (_, parameters, bytes) => {
  const type = `application/json${parameters}`;
  expect((await answer(200, type, bytes)).value).toEqual({ message: "Größe" });
  expect((await answer(400, type, bytes)).error.description).toBe("Größe");
});

test("broken text spoils a value, but not a message", async () => {
  const bytes = Buffer.from(TEXT, "latin1");
  expect((await answer(200, "application/json", bytes)).error.code).toBe("Remote.Malformed");
  expect((await answer(400, "application/json", bytes)).error.description).toBe("Gr\ufffd\ufffde");
});

test("a character may be split between chunks", async () => {
  const body = new ReadableStream({
    start(controller) {
      for (const byte of marked("utf8")) controller.enqueue(Uint8Array.of(byte));
      controller.close();
    },
  });
  expect((await fromResponse(new Response(body))).value).toEqual({ message: "Größe" });
});

test("a response with no web stream is read whole, and held to the limit", async () => {
  const plain = () => Object.defineProperty(Response.json("abc"), "body", { value: undefined });
  expect((await fromResponse(plain())).value).toBe("abc");
  expect((await fromResponse(plain(), { maxSuccessSize: 4 })).error.code).toBe("Remote.Malformed");
});

describe.each([
  [200, "maxSuccessSize", 2 ** 24, "Remote.Malformed"],
  [503, "maxErrorSize", 2 ** 20, "Remote.Error"],
])("with status %d, %s", (status, name, limit, code) => {
  const tooLarge = (bytes: number) => ({
    code,
    data: { status },
    description: expect.stringContaining(`larger than ${name} (${bytes} bytes)`),
  });

  test("stops an endless body, and closes the connection", async () => {
    let closed!: Promise<unknown>;
    const origin = await serve((_, response) => {
      closed = once(response, "close");
      const write = () => response.write(Buffer.alloc(2 ** 16, " "));
      response.writeHead(status).on("drain", write);
      write();
    });
    expect((await fetchResult(origin)).error).toMatchObject(tooLarge(limit));
    await closed;
  });

  test("does not wait for a body that is announced as too large", async () => {
    const origin = await serve((_, response) => {
      response.writeHead(status, { "content-length": limit + 1 }).flushHeaders();
    });
    expect((await fetchResult(origin)).error).toMatchObject(tooLarge(limit));
  });

  test("counts the bytes after decompression", async () => {
    const origin = await serve((_, response) => {
      response.writeHead(status, { "content-encoding": "gzip" }).end(gzipSync(Buffer.alloc(limit + 1)));
    });
    expect((await fetchResult(origin)).error).toMatchObject(tooLarge(limit));
  });

  test("can be changed, and is exact", async () => {
    const read = (size: number) => fromResponse(Response.json("abc", { status }), { [name]: size });
    expect(await read(5).match(String, (error) => error.description)).toBe("abc");
    expect((await read(4)).error).toMatchObject(tooLarge(4));
  });
});

test("a clone that is too large does not wait for its twin", async () => {
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(100)) });
  const response = new Response(endless, { status: 500 });
  expect((await said(fromResponse(response.clone(), { maxErrorSize: 150 }))).status).toBe(500);
});

test("an abort cancels a body that has stalled, and rejects with the reason", async () => {
  const controller = new AbortController();
  const cancel = jest.fn();
  const body = new ReadableStream({ pull: () => controller.abort("Stop"), cancel }, { highWaterMark: 0 });
  await expect(fromResponse(new Response(body), { signal: controller.signal })).rejects.toBe("Stop");
  expect(cancel).toHaveBeenCalled();
});
