import { ByteBuffer } from "@resultant/validation/internal";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export interface ServerSentEvent {
  readonly type: string;
  readonly data: string;
}

/** Stands for an event that is larger than its limit. The rest of the stream cannot be parsed. */
export interface OversizedEvent {
  readonly type: string;
  readonly data?: undefined;
}

/**
 * Parses server-sent events as the HTML standard describes, from chunks that may be split anywhere. It ignores the
 * `id` and `retry` fields, which are only for reconnecting.
 */
export class EventParser {
  /** Only the stream's first byte-order mark is dropped, and not that of each line. */
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #isFirstLine = true;
  #previousByte: number | undefined;
  #line = new ByteBuffer(Infinity);
  #type = "";
  #dataLines: string[] = [];
  /** The bytes of the current event so far, without its line breaks. */
  #size = 0;

  /** `getMaxSize` returns the limit in bytes for an event of one type. */
  constructor(private readonly getMaxSize: (type: string) => number) {}

  /** Yields the events that `chunk` completes. */
  *parse(chunk: Uint8Array): Generator<ServerSentEvent | OversizedEvent, void> {
    for (let start = 0; start < chunk.length;) {
      const end = findLineBreak(chunk, start);
      const isSecondHalfOfCrLf = chunk[start] === LINE_FEED && this.#previousByte === CARRIAGE_RETURN;
      this.#previousByte = chunk[end];

      this.#size += end - start;
      if (this.#size > this.getMaxSize(this.#type)) {
        yield { type: this.#type };
        return;
      }
      this.#line.add(chunk.subarray(start, end));

      const event = end < chunk.length && !isSecondHalfOfCrLf && this.#endLine();
      if (event) yield event;
      start = end + 1;
    }
  }

  #endLine(): ServerSentEvent | undefined {
    let line = this.#decoder.decode(this.#line.bytes);
    if (this.#isFirstLine) line = line.replace(/^\uFEFF/, "");
    this.#isFirstLine = false;
    this.#line = new ByteBuffer(Infinity);
    if (!line) return this.#endEvent();

    const [prefix, name] = /^([^:]*)(?:: ?)?/.exec(line)!;
    if (name === "data") this.#dataLines.push(line.slice(prefix.length));
    else if (name === "event") this.#type = line.slice(prefix.length);
    return undefined;
  }

  #endEvent(): ServerSentEvent | undefined {
    const event = { type: this.#type || "message", data: this.#dataLines.join("\n") };
    const hasData = this.#dataLines.length > 0;
    this.#type = "";
    this.#dataLines = [];
    this.#size = 0;
    return hasData ? event : undefined;
  }
}

/** Returns the index of the next line break, or the length of `chunk` if there is none. */
function findLineBreak(chunk: Uint8Array, start: number): number {
  let index = start;
  while (index < chunk.length && chunk[index] !== LINE_FEED && chunk[index] !== CARRIAGE_RETURN) index++;
  return index;
}
