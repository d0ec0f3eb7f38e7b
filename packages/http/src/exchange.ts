import type { HttpRequest } from "./options";
import { encodeUrl } from "./response/headers";

/** Captures a target's path. */
const TARGET = /^(?:[a-z][\w+.-]*:\/\/[^/?#]*)?([^?#]*)/i;

/** The usual target, with no query and nothing to encode. Testing for it is cheaper than capturing. */
const PLAIN_TARGET = /^(?:https?:\/\/[^/?#]+)?\/[\w/.-]*$/;

/** A request as the core needs it. An adapter supplies the rest, and nothing is read before it is needed. */
export abstract class Exchange<Native = unknown> implements HttpRequest<Native> {
  constructor(readonly native: Native) {}

  abstract get method(): string;
  abstract header(name: string): string | undefined;
  /** The request's target: a path or a whole URL, with its query. */
  abstract get target(): string;
  /** Aborted once the client has gone away. */
  abstract get signal(): AbortSignal;

  /** The framework's own way to write a success's value, where it has one for this status and media type. */
  serialize?(value: unknown, status: number, type?: string): string | undefined;

  get path(): string {
    const { target } = this;
    if (!PLAIN_TARGET.test(target)) return encodeUrl(TARGET.exec(target)![1]!) || "/";
    return target[0] === "/" ? target : target.slice(target.indexOf("/", "https://".length));
  }
}

/** The exchange of a Fetch `Request`. */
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
