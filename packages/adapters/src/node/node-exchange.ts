import type { IncomingMessage, ServerResponse } from "node:http";
import { Exchange } from "@resultant/http/internal";
import { signalOfResponse } from "./disconnect-signal";

/** The exchange of a server built on `node:http`. */
export class NodeExchange<Native> extends Exchange<Native> {
  constructor(
    native: Native,
    private readonly request: IncomingMessage & { originalUrl?: string },
    private readonly response: ServerResponse,
  ) {
    super(native);
  }

  get method(): string {
    return this.request.method!;
  }

  header(name: string): string | undefined {
    const key = name.toLowerCase();
    return Object.hasOwn(this.request.headers, key) ? this.request.headers[key]?.toString() : undefined;
  }

  /** A router strips its mount path from `url`. */
  get target(): string {
    return this.request.originalUrl ?? this.request.url!;
  }

  get signal(): AbortSignal {
    return signalOfResponse(this.response);
  }
}
