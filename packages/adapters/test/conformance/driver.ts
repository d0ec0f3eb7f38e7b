import type { Server, ServerResponse } from "node:http";
import type { HttpOptions, ResponseOptions } from "@resultant/http";

/** All that the suite knows of a framework. Each `*.test.ts` beside this file supplies one. */
export interface Driver {
  /**
   * A server, not yet listening, with the adapter set up as its manual says. It parses JSON bodies of up to
   * `BODY_LIMIT` bytes, and answers `HEAD` on a `GET` route.
   */
  create(options: HttpOptions, route: Route): Server | Promise<Server>;
  /** False where a handler can only return a response, and so has no `Call.raw`. */
  readonly writesDirectly: boolean;
}

export const BODY_LIMIT = 1024;

export interface Route {
  readonly method: "GET" | "POST";
  /** Literal: it has no parameters. */
  readonly path: string;
  /** The options of this route alone. */
  readonly options?: ResponseOptions<never> | undefined;
  /** Runs before every request, known route or not, as middleware or a hook does. It may throw. */
  readonly before?: ((call: Pick<Call, "setHeader">) => void) | undefined;
  /** The driver passes on what this returns or throws, and keeps a synchronous handler synchronous. */
  readonly handle: (call: Call) => unknown;
}

export interface Call {
  /** The parsed JSON body. */
  body(): unknown;
  /** The signal that the adapter's manual tells a handler to use. */
  signal(): AbortSignal;
  /** Sets a header in the framework's own way. A cookie adds to the earlier ones. */
  setHeader(name: string, value: string): void;
  /** What a handler returns to send `{ own: true }` as JSON in the framework's own way, with no Result. */
  own(): unknown;
  readonly raw: ServerResponse;
}
