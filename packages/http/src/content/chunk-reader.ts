import { ResultError } from "@resultant/domain-abstractions";
import { findDomainError } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { ProblemDetails } from "../message/problem-details";
import { isSource, SourceIterator } from "./source-iterator";

/** A web stream, a Node stream or any async iterable, of bytes or strings. */
export type ByteSource = ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/**
 * Reads a `ByteSource` one chunk at a time, and only on demand, which provides backpressure.
 * Another installed copy of the library may call the public methods, so their names must not change.
 */
export class ChunkReader {
  readonly #source: SourceIterator;
  #firstChunk: Promise<Uint8Array | undefined> | undefined;
  #bytesRead = 0;
  #isClosed = false;
  #isTaken = false;

  constructor(
    source: ByteSource,
    private readonly length?: number,
    /** Returns the text that ends the body if the source fails. Without it, the body is cut off. */
    readonly formatProblem?: (problem: ProblemDetails) => string,
  ) {
    if (!isSource(source))
      throwInvalidArgument("a Node stream, a web stream or an async iterable (for bytes, use file)", source);
    this.#source = new SourceIterator(source);
  }

  /** Claims the stream for one response. A second response would get an empty body, or take chunks from the first. */
  take(): this {
    if (this.#isTaken)
      throw new TypeError("A stream can be sent only once. Open a new one for each request.");
    this.#isTaken = true;
    return this;
  }

  /** Closes the source, unless a response has claimed it. */
  drop(): void {
    if (this.#isTaken) return;
    this.#isTaken = true;
    this.close();
  }

  /** Reads the first chunk ahead, so that a source that cannot start, such as a missing file, can still get a 500. */
  async prime(): Promise<void> {
    await (this.#firstChunk = this.#readChunk());
  }

  /**
   * Returns the chunks as a web stream. If the source fails, `onSourceError` is called with its error, and
   * may return a last chunk. Otherwise the stream fails with a generic error, because servers print that error or pass
   * it on.
   */
  toStream(onSourceError: (thrown: unknown) => string | undefined): ReadableStream<Uint8Array> {
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const reading = this.#firstChunk ?? this.#readChunk();
      this.#firstChunk = undefined;
      try {
        const chunk = await reading;
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      } catch (thrown) {
        if (this.#isClosed) return;
        this.close();
        const lastChunk = onSourceError(thrown);
        if (lastChunk === undefined) return controller.error(new Error("The source of the response failed"));
        controller.enqueue(toBytes(lastChunk));
        controller.close();
      }
    };
    return new ReadableStream({ pull, cancel: () => this.close() }, { highWaterMark: 0 });
  }

  /** Closes the source, even in the middle of a read. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#source.close();
  }

  async #readChunk(): Promise<Uint8Array | undefined> {
    if (this.#isClosed) throw new TypeError("The stream is closed.");
    const step = await this.#source.next();
    // A generator can return or yield a failure. Either way the body is incomplete, and must not end normally.
    const error = findDomainError(step.value);
    if (error) throw new ResultError(error);
    const chunk = step.done ? undefined : toBytes(step.value);
    this.#bytesRead += chunk?.byteLength ?? 0;
    // With a wrong Content-Length, the client would keep waiting, or read the extra bytes as the next response.
    if (
      this.length !== undefined &&
      (chunk ? this.#bytesRead > this.length : this.#bytesRead < this.length)
    ) {
      throw new RangeError(`The stream does not have its stated length of ${this.length} bytes.`);
    }
    return chunk;
  }
}

/** It does not use `instanceof`, because the body may come from another installed copy of the library. */
export const isChunkReader = (
  body: string | Uint8Array | Blob | ChunkReader | undefined,
): body is ChunkReader => typeof body === "object" && "prime" in body;

const utf8Encoder = /* @__PURE__ */ new TextEncoder();

function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return utf8Encoder.encode(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  return throwInvalidArgument("bytes or a string from the stream", chunk);
}
