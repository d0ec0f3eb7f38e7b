// The client's side of an event stream. It lives beside `eventStream`, so that only a page that has one bundles it.

import { type Cancellable, Failure, Success } from "@resultant/domain-abstractions";
import {
  createMalformedError,
  createUnreachableError,
  describeFetchError,
  describeIssues,
  onAbort,
  type Schema,
  throwIfAborted,
  type UnknownResult,
} from "@resultant/domain-abstractions/internal";
import { describeThrown } from "@resultant/errors/internal";
import { baseMediaType, isErrorStatus } from "@resultant/http/internal";
import { EventParser, type OversizedEvent, type ServerSentEvent } from "./event-parser";

interface Limits extends Cancellable {
  readonly maxSuccessSize: number;
  readonly maxErrorSize: number;
}

/** The client's own function for reading an ordinary response. */
type ReadResponse<Options> = (response: Response, options: Options) => Promise<UnknownResult>;

export type ResponseReader = <Options extends Limits>(
  response: Response,
  options: Options,
  readResponse: ReadResponse<Options>,
) => Promise<UnknownResult>;

/** Converts a response to a success that holds its events, or to the failure that came in place of them. */
export async function readEvents<Options extends Limits>(
  response: Response,
  schema: Schema,
  options: Options,
  readResponse: ReadResponse<Options>,
): Promise<UnknownResult> {
  const { status } = response;
  if (status < 200 || status >= 400) return readResponse(response, options);
  const type = baseMediaType(response.headers.get("content-type") ?? "");
  if (type === "text/event-stream")
    return new Success(
      new EventResults(response, schema, options, readResponse),
      status === 200 ? undefined : status,
    );
  void response.body?.cancel();
  return new Failure(
    createMalformedError(`The body is ${type || "untyped"}, not text/event-stream.`, status),
  );
}

/** Iterates over the events of one response. Only the last item can be a failure. */
class EventResults<Options extends Limits> implements AsyncIterable<UnknownResult> {
  readonly #response: Response;
  readonly #schema: Schema;
  readonly #options: Options;
  readonly #readResponse: ReadResponse<Options>;
  #hasStarted = false;
  #isClosed = false;

  constructor(response: Response, schema: Schema, options: Options, readResponse: ReadResponse<Options>) {
    this.#response = response;
    this.#schema = schema;
    this.#options = options;
    this.#readResponse = readResponse;
  }

  [Symbol.asyncIterator](): AsyncIterator<UnknownResult> {
    // A second loop would get no item, and so would look like a stream that has succeeded.
    if (this.#hasStarted)
      throw new TypeError("An event stream can be read only once. Call the endpoint again for a new one.");
    this.#hasStarted = true;

    const reader = getReader(this.#response);
    const close = (): void => {
      this.#isClosed = true;
      stopListening();
      reader.cancel().catch(() => undefined);
    };
    const stopListening = onAbort(this.#options.signal, close);
    const results = this.#readResults(reader, close);
    return {
      next: () => results.next(),
      // A generator's own `return` would wait for the next event before it closed the connection.
      return: () => (close(), results.return()),
    };
  }

  async *#readResults(reader: BodyReader, close: () => void): AsyncGenerator<UnknownResult, void> {
    const { signal } = this.#options;
    const parser = new EventParser((type) => this.#options[getLimitName(type)]);
    let failure: UnknownResult | undefined;
    try {
      while (!failure) {
        throwIfAborted(signal);
        const chunk = await reader.read();
        if (chunk.done) throw new Error("the body has no end event");
        for (const event of parser.parse(chunk.value)) {
          throwIfAborted(signal);
          if (event.type === "end" && event.data !== undefined) return;
          const result = await this.#toResult(event);
          if (result?.isSuccess) yield result;
          else if ((failure = result)) break;
        }
      }
    } catch (thrown) {
      throwIfAborted(signal);
      if (this.#isClosed) return;
      const reason = `The stream was cut off (${describeFetchError(thrown)}).`;
      failure = new Failure(createUnreachableError(reason, this.#response.status).withCause(thrown));
    } finally {
      close();
    }
    yield failure;
  }

  /** Returns `undefined` for a type of event that this version does not know. */
  async #toResult({ type, data }: ServerSentEvent | OversizedEvent): Promise<UnknownResult | undefined> {
    if (data === undefined) {
      const limitName = getLimitName(type);
      return this.#toMalformed(`An event is larger than ${limitName} (${this.#options[limitName]} bytes).`);
    }
    if (type === "error") {
      // The event always has a problem, whatever the format of the server's error responses is.
      return this.#readResponse(toProblemResponse(data), { ...this.#options, format: "problem" });
    }
    if (type !== "message") return undefined;
    try {
      const outcome = await this.#schema["~standard"].validate(data ? JSON.parse(data) : undefined);
      return outcome.issues ? this.#toMalformed(describeIssues(outcome.issues)) : new Success(outcome.value);
    } catch (thrown) {
      return this.#toMalformed(`An event cannot be read (${describeThrown(thrown)}).`, thrown);
    }
  }

  #toMalformed(reason: string, cause?: unknown): Failure {
    return new Failure(createMalformedError(reason, this.#response.status).withCause(cause));
  }
}

const getLimitName = (type: string): "maxErrorSize" | "maxSuccessSize" =>
  type === "error" ? "maxErrorSize" : "maxSuccessSize";

type BodyReader = Pick<ReadableStreamDefaultReader<Uint8Array>, "read" | "cancel">;

/** If `fetch` has no streams, as in React Native, the whole body is one chunk. */
function getReader(response: Response): BodyReader {
  if (response.body?.getReader) return response.body.getReader();
  let isDone = false;
  return {
    async read() {
      if (isDone) return { done: true, value: undefined };
      isDone = true;
      return { done: false, value: new Uint8Array(await response.arrayBuffer()) };
    },
    cancel: () => Promise.resolve(),
  };
}

/** Returns the response that the problem would have been, had it come before the first event. */
function toProblemResponse(data: string): Response {
  let status: unknown;
  try {
    ({ status } = JSON.parse(data) as { status?: unknown });
  } catch {
    // The stream has failed all the same, and the text becomes the description of a `Remote.Error`.
  }
  const headers = { "content-type": "application/problem+json" };
  return new Response(data, { status: isErrorStatus(status) ? status : 500, headers });
}
