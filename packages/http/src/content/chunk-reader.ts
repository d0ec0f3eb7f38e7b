import { ResultError } from "@resultant/domain-abstractions";
import { findDomainError } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";

/** A web stream, a Node stream or any async iterable, of bytes or strings. */
export type ByteSource = ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

interface NodeStream {
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

const ignoreError = (): void => undefined;

/**
 * Reads a `ByteSource` one chunk at a time, and only on demand, which provides backpressure.
 * Another installed copy of the library may call the public methods, so their names must not change.
 */
export class ChunkReader {
  #iterator: AsyncIterator<unknown> | undefined;
  #firstChunk: Promise<Uint8Array | undefined> | undefined;
  #bytesRead = 0;
  #isClosed = false;
  #isTaken = false;

  constructor(
    private readonly source: ByteSource,
    private readonly length?: number,
  ) {
    const candidate = Object(source) as object;
    if (!("getReader" in candidate) && !(Symbol.asyncIterator in candidate)) {
      throwInvalidArgument("a Node stream, a web stream or an async iterable (for bytes, use file)", source);
    }
    // A Node stream that fails before it is read would crash the process. The error is thrown again on reading.
    (source as NodeStream).on?.("error", ignoreError);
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
   * Returns the chunks as a web stream. If the source fails, `onSourceError` is called with its error. The stream
   * itself fails with a generic error, because servers print that error or pass it on.
   */
  toStream(onSourceError: (thrown: unknown) => void): ReadableStream<Uint8Array> {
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
        onSourceError(thrown);
        controller.error(new Error("The source of the response failed"));
      }
    };
    return new ReadableStream({ pull, cancel: () => this.close() }, { highWaterMark: 0 });
  }

  /** Closes the source, even in the middle of a read. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const closeSource = async (): Promise<unknown> => {
      (this.source as NodeStream).destroy?.();
      return this.#getIterator().return?.();
    };
    closeSource().catch(ignoreError);
  }

  #getIterator(): AsyncIterator<unknown> {
    return (this.#iterator ??= createIterator(this.source));
  }

  async #readChunk(): Promise<Uint8Array | undefined> {
    if (this.#isClosed) throw new TypeError("The stream is closed.");
    const step = await this.#getIterator().next();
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

function createIterator(source: ByteSource): AsyncIterator<unknown> {
  if (!("getReader" in source)) return source[Symbol.asyncIterator]();
  // A reader cancels immediately, whereas a web stream's own iterator would wait for the pending read.
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  return throwInvalidArgument("bytes or a string from the stream", chunk);
}
