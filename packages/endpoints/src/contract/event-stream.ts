import {
  assertStandardSchema,
  type InputOf,
  type OutputOf,
  type Schema,
} from "@resultant/domain-abstractions/internal";
import { createResponseSchema } from "@resultant/validation/internal";
import { getEventSchema } from "./definition";
import { readEvents, type ResponseReader } from "./read-events";

/** The `output` of an endpoint that sends a stream of events. Create one with `eventStream`. */
export type EventStream<Event extends Schema = Schema> = Schema<
  AsyncIterable<InputOf<Event>>,
  AsyncIterable<OutputOf<Event>>
> & {
  /** The schema of one event. */
  readonly "~event": Event;
};

/** What `eventStream` returns at run time. The client of any installed copy calls `~read`. */
export interface ReadableEventStream extends EventStream {
  readonly "~read": ResponseReader;
}

const MISUSE_MESSAGE =
  "An eventStream must be the whole output of an endpoint, and both the server and the client must support it";

/**
 * Declares that an endpoint sends server-sent events, each of which matches `event`. The handler's success holds an
 * async iterable of events, and the client gets a Result for each.
 *
 * @example
 * defineEndpoint({ method: "GET", path: "/progress", output: eventStream(Progress), errors: [JobErrors] });
 */
export function eventStream<Event extends Schema>(event: Event): EventStream<Event>;
export function eventStream(event: Schema): ReadableEventStream {
  assertStandardSchema(event);
  if (getEventSchema(event)) throw new TypeError("An eventStream cannot contain another one.");
  const responseSchema = createResponseSchema(event);
  return Object.freeze<ReadableEventStream>({
    // Only code that does not know event streams calls `validate`, such as an earlier release.
    "~standard": {
      version: 1,
      vendor: "resultant",
      validate: () => ({ issues: [{ message: MISUSE_MESSAGE }] }),
    },
    "~event": event,
    "~read": (response, options, readResponse) => readEvents(response, responseSchema, options, readResponse),
  });
}
