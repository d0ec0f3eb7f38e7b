import { encodeUrl } from "./headers";
import type { JsonReplacer } from "./json";

/** The request being answered. It has the same shape in every framework. */
export interface HttpRequest<Native = unknown> {
  readonly method: string;
  /** The path without the query string, which may contain secrets. */
  readonly path: string;
  header(name: string): string | undefined;
  /** The framework's own request object. */
  readonly native: Native;
}

/** Captures the path of a request target, which may be a path or a whole URL. */
const PATH_IN_TARGET = /^(?:[a-z][\w+.-]*:\/\/[^/?#]*)?([^?#]*)/i;

/**
 * This package's view of one request, and of how its framework serializes JSON. Each adapter has a subclass. The
 * members are getters and methods, so that nothing is read from the request before it is needed.
 */
export abstract class Exchange<Native = unknown> implements HttpRequest<Native> {
  constructor(readonly native: Native) {}

  abstract get method(): string;
  abstract header(name: string): string | undefined;
  /** The request's target: a path or a whole URL, including the query string. */
  abstract get target(): string;
  /** A signal that is aborted when the client disconnects. */
  abstract get signal(): AbortSignal;

  /** Serializes a success's value with the framework's serializer for this status and media type, if it has one. */
  serializeValue?(value: unknown, status: number, mediaType?: string): string | undefined;
  /** Returns true if the value must pass through the framework's hooks before it is serialized. */
  shouldDeferSerialization?(value: unknown): boolean;
  /** Called before a stream of unknown length is sent. It may never end, so a server that shuts down must end it. */
  onOpenEndedStream?(): void;
  /** Called before events are sent. A server that has no shutdown hook must watch for its own shutdown. */
  onEventStream?(): void;
  /** Calls `write`. A subclass may wait for pending promise callbacks first, so that several events share one write. */
  scheduleWrite(write: () => void): void {
    write();
  }
  /** The replacer that the app has configured for all its JSON. It may hide fields. */
  get jsonReplacer(): JsonReplacer | undefined {
    return undefined;
  }

  /** The id that the framework or its middleware has given to the request, if any. It has not been checked. */
  get frameworkRequestId(): unknown {
    return undefined;
  }

  get path(): string {
    return encodeUrl(PATH_IN_TARGET.exec(this.target)![1]!) || "/";
  }
}

/** An `Exchange` that reads from a Fetch `Request`. */
export class FetchExchange<Native> extends Exchange<Native> {
  constructor(
    native: Native,
    private readonly request: Request,
  ) {
    super(native);
  }

  get method(): string {
    return this.request.method;
  }

  header(name: string): string | undefined {
    return this.request.headers.get(name) ?? undefined;
  }

  get target(): string {
    return this.request.url;
  }

  get signal(): AbortSignal {
    return this.request.signal;
  }
}
