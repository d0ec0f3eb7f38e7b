const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/**
 * Collects the chunks of a body, up to a limit in bytes. The first chunk is used without copying, because it is
 * often the only one. Later chunks are copied into one buffer: keeping a chunk costs about 200 bytes of heap, so a
 * body that arrives a few bytes at a time would exhaust the heap before it reached the limit.
 */
export class ByteBuffer {
  #buffer: Uint8Array = NO_BYTES;
  #size = 0;

  constructor(private readonly limit: number) {}

  get bytes(): Uint8Array<ArrayBuffer> {
    const isFull = this.#size === this.#buffer.length;
    return (isFull ? this.#buffer : this.#buffer.subarray(0, this.#size)) as Uint8Array<ArrayBuffer>;
  }

  /** Appends `chunk`. Returns `false`, and appends nothing, if the total would exceed the limit. */
  add(chunk: Uint8Array): boolean {
    const newSize = this.#size + chunk.length;
    if (newSize > this.limit) return false;
    if (this.#size === 0) {
      this.#buffer = chunk;
    } else {
      if (newSize > this.#buffer.length) this.#growToFit(newSize);
      this.#buffer.set(chunk, this.#size);
    }
    this.#size = newSize;
    return true;
  }

  #growToFit(size: number): void {
    const larger = new Uint8Array(Math.min(Math.max(size, this.#size * 2), this.limit));
    larger.set(this.bytes);
    this.#buffer = larger;
  }
}
