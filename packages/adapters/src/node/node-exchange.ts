import type { IncomingMessage, ServerResponse } from "node:http";
import { Exchange } from "@resultant/http/internal";

/** The exchange for a server that is built on `node:http`. `NativeRequest` is the framework's own request type. */
export class NodeExchange<NativeRequest> extends Exchange<NativeRequest> {
  constructor(
    native: NativeRequest,
    private readonly request: IncomingMessage & { originalUrl?: string },
    protected readonly response: ServerResponse,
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

  get target(): string {
    // `originalUrl` comes first because a router removes its mount path from `url`.
    return this.request.originalUrl ?? this.request.url!;
  }

  get signal(): AbortSignal {
    return getDisconnectSignal(this.response);
  }

  /** This adds no delay, because Node also waits for the next tick before it writes to the socket. */
  override scheduleWrite(write: () => void): void {
    process.nextTick(write);
  }

  /** Fastify sets `id`, and so does middleware such as `pino-http`. Other middleware only sets the header. */
  override get frameworkRequestId(): unknown {
    return (this.native as { id?: unknown }).id ?? this.response.getHeader("x-request-id");
  }
}

const signalsByResponse = new WeakMap<ServerResponse, AbortSignal>();

/**
 * Returns a signal that aborts if the client disconnects before the response is complete. It listens to the response
 * and not to the request, because a request also emits "close" when its body has been read.
 */
export function getDisconnectSignal(response: ServerResponse): AbortSignal {
  const existing = signalsByResponse.get(response);
  if (existing) return existing;

  const controller = new AbortController();
  const onClose = (): void => {
    // An HTTP/2 stream that was reset counts as finished, even though `end` was never called.
    if (!response.writableFinished || !response.writableEnded) {
      controller.abort(new DOMException("The client disconnected", "AbortError"));
    }
  };
  if (response.destroyed || response.socket?.destroyed) onClose();
  else response.once("close", onClose);
  signalsByResponse.set(response, controller.signal);
  return controller.signal;
}
