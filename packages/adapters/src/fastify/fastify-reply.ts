import { baseMediaType, lossless, type Reply } from "@resultant/http/internal";
import type { FastifyReply, FastifyRequest } from "fastify";
import { NodeExchange } from "../node/node-exchange";
import { type HeaderStore, setHeaders } from "../set-headers";

/** The exchange of a Fastify request. */
export class FastifyExchange extends NodeExchange<FastifyRequest> {
  /** The status and media type that a plain value would go out with, if the reply no longer has them. */
  protected earlier: { readonly status: number; readonly type: unknown } | undefined;

  constructor(protected readonly reply: FastifyReply) {
    super(reply.request, reply.request.raw, reply.raw);
  }

  /** The route's response schema and the app's serializer decide which fields go out, so Fastify writes the value. */
  override serialize(value: unknown, status: number, type: string = "application/json"): string | undefined {
    const { reply } = this;
    // The handler's own status and media type are replaced, but the fields that their schema hides stay hidden.
    const plain = this.earlier?.status ?? reply.statusCode;
    const statuses =
      plain === status ? [status] : status === 200 && plain < 400 ? [plain, 200] : [status, plain];
    for (const code of statuses) {
      for (const key of [String(code), CLASSES[Math.floor(code / 100)]!, "default"]) {
        const found = reply.getSerializationFunction(key) as ByStatus;
        if (typeof found === "function") return this.#write(value, code) ?? found(value);
        const earlierType = found && (this.earlier ? this.earlier.type : reply.getHeader("content-type"));
        const typed = found && (found[baseMediaType(type)] ?? found[baseMediaType(String(earlierType))] ?? found["*/*"]);
        if (typed) return typed(value);
      }
    }
    const text = this.#write(value, status);
    return text === undefined ? undefined : lossless(text, value);
  }

  /** Gives `undefined` for a serializer that writes no text, since the body must be JSON. */
  #write(value: unknown, status: number): string | undefined {
    const { raw } = this.reply;
    const current = raw.statusCode;
    raw.statusCode = status;
    try {
      const text = this.reply.serialize(value);
      return typeof text === "string" ? text : undefined;
    } finally {
      raw.statusCode = current;
    }
  }
}

const CLASSES = ["", "1xx", "2xx", "3xx", "4xx", "5xx"];

type Serializer = (value: unknown) => string;
type ByStatus = Serializer | Record<string, Serializer> | undefined;

class ReplyHeaders implements HeaderStore {
  constructor(private readonly reply: FastifyReply) {}

  hasHeader(name: string): boolean {
    return this.reply.hasHeader(name);
  }

  getHeader(name: string): string | number | string[] | undefined {
    return this.reply.getHeader(name);
  }

  setHeader(name: string, value: string | string[]): void {
    // `header` would add the cookies to the earlier ones a second time.
    if (name === "set-cookie") this.reply.removeHeader(name);
    this.reply.header(name, value);
  }

  removeHeader(name: string): void {
    this.reply.removeHeader(name).raw.removeHeader(name);
  }
}

/**
 * Sets the status and headers of `target`, and gives the payload to send. The body itself goes through a
 * serializer that is used once, which keeps Fastify from adding to the media type or serializing it again.
 */
export function prepare(target: FastifyReply, reply: Reply): "" | null {
  const { status, headers, body } = reply;
  target.code(status);
  setHeaders(new ReplyHeaders(target), reply);
  target.serializer((() => {
    target.serializer(null as never);
    if (body === undefined) return target.request.method === "HEAD" ? emptyStream() : undefined;
    return body instanceof Uint8Array ? Buffer.from(body.buffer, body.byteOffset, body.byteLength) : body;
  }) as () => string);
  return "content-type" in headers ? "" : null;
}

/** For any other payload, Fastify's `HEAD` routes overwrite `Content-Length`. */
const emptyStream = (): ReadableStream => new ReadableStream({ start: (controller) => controller.close() });
