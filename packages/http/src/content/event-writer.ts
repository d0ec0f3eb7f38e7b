// Writes the items of a source as server-sent events: one `data` line of JSON for each, and then an `end` event or an
// `error` event. JSON has no line breaks, so the text in an event cannot start another one.

import { type Failure, Result, ResultError } from "@resultant/domain-abstractions";
import { findDomainError, isThenable } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { Exchange } from "../message/exchange";
import { stringifyJson } from "../message/json";
import type { ProblemDetails } from "../message/problem-details";
import { ChunkReader } from "./chunk-reader";
import { Content } from "./content";
import { isSource, SourceIterator } from "./source-iterator";

/** Proxies often close a connection that has been silent for 30 or 60 seconds. */
const KEEP_ALIVE_MS = 15_000;
const KEEP_ALIVE_COMMENT = ":\n\n";
/**
 * The source is read ahead of the response by at most this many characters, plus one event. Events that come quickly
 * can then share a write. One write costs much more than formatting an event.
 */
const MAX_READ_AHEAD = 1024;
/** `EventSource` ignores an event without data. */
const END_EVENT = "event: end\ndata: null\n\n";

const formatErrorEvent = (problem: ProblemDetails): string =>
  `event: error\ndata: ${JSON.stringify(problem)}\n\n`;

export interface EventOptions {
  /** Returns the value to send for an item. It throws if the item must not be sent. */
  readonly filterEvent: (item: unknown) => unknown;
  readonly filterFailure: (failure: Failure) => Failure;
  readonly exchange: Exchange;
  /** Called if the response ends before the source does. */
  readonly onCancel: () => void;
  /** Called if the source throws after that, for example in a `finally` block. */
  readonly onLateException: (thrown: unknown) => void;
}

/** Creates a response body that sends the items of `source` as server-sent events. */
export function createEventContent(source: unknown, options: EventOptions): Content {
  if (!isSource(source))
    return throwInvalidArgument(
      "an async iterable of events, such as the result of an async function*",
      source,
    );
  const writer = new EventWriter(new SourceIterator(source), options);
  return new Content(new ChunkReader(writer, undefined, formatErrorEvent), {
    "content-type": "text/event-stream",
    // Compression middleware and nginx would otherwise hold events back until their buffers are full.
    "cache-control": "no-cache, no-transform",
    "x-accel-buffering": "no",
  });
}

/** Iterates over the text to send. It rejects if the source fails, and the responder then writes the `error` event. */
class EventWriter implements AsyncIterableIterator<string> {
  #buffer = "";
  #state: "idle" | "reading" | "ended" | "failed" | "cancelled" = "idle";
  #thrown: unknown;
  /** Resumes the call of `next` that is waiting, if there is one. */
  #resume: (() => void) | undefined;

  constructor(
    private readonly source: SourceIterator,
    private readonly options: EventOptions,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<string>> {
    if (!this.#buffer && (this.#state === "idle" || this.#state === "reading")) {
      // The timer runs only during a read, so that a response that nobody reads does not keep the process alive.
      const timer = setTimeout(() => this.#append(KEEP_ALIVE_COMMENT), KEEP_ALIVE_MS);
      await new Promise<void>((resolve) => {
        this.#resume = resolve;
        if (this.#state === "idle") void this.#fillBuffer();
      });
      clearTimeout(timer);
    }
    const text = this.#buffer;
    this.#buffer = "";
    if (text) return { done: false, value: text };
    if (this.#state === "failed") throw this.#thrown;
    return this.return();
  }

  return(): Promise<IteratorResult<string>> {
    if (this.#state !== "ended" && this.#state !== "cancelled") {
      this.#state = "cancelled";
      this.#resume?.();
      this.options.onCancel();
      this.source.close(this.options.onLateException);
    }
    return Promise.resolve({ done: true, value: undefined });
  }

  #append(text: string): void {
    this.#buffer += text;
    if (this.#resume) this.options.exchange.scheduleWrite(this.#resume);
    this.#resume = undefined;
  }

  async #fillBuffer(): Promise<void> {
    const { filterEvent, filterFailure, exchange } = this.options;
    const { jsonReplacer } = exchange;
    this.#state = "reading";
    try {
      while (this.#buffer.length < MAX_READ_AHEAD) {
        const step = await this.source.next();
        // A source that stops because its signal has aborted is not complete, so it must not get an `end` event.
        if (this.#state !== "reading") return;
        // A generator can return a failure, or yield one by way of `yield* result`.
        const error = findDomainError(step.value);
        if (error) throw new ResultError(filterFailure(Result.failure(error)).error);
        if (step.done) return this.#stopReading("ended", END_EVENT);

        const filtered = filterEvent(step.value);
        const event: unknown = isThenable(filtered) ? await filtered : filtered;
        this.#append(`data: ${event === undefined ? "" : stringifyJson(event, jsonReplacer)}\n\n`);
      }
      this.#stopReading("idle");
    } catch (thrown) {
      if (this.#state !== "reading") return this.options.onLateException(thrown);
      this.#thrown = thrown;
      this.#stopReading("failed");
    }
  }

  #stopReading(state: "idle" | "ended" | "failed", lastText = ""): void {
    if (this.#state !== "reading") return;
    this.#state = state;
    this.#append(lastText);
  }
}
