import type { Reply } from "@resultant/http/internal";
import type { FastifyReply, FastifyRequest } from "fastify";
import { NodeExchange } from "../node/node-exchange";
import { type HeaderStore, setHeaders } from "../set-headers";

/** The exchange of a Fastify request. */
export class FastifyExchange extends NodeExchange<FastifyRequest> {
  constructor(private readonly reply: FastifyReply) {
    super(reply.request, reply.request.raw, reply.raw);
  }

  /** A response schema decides which fields go out, so where a route has one, Fastify writes the value. */
  override serialize(value: unknown, status: number, type: string = "application/json"): string | undefined {
    const { reply } = this;
    const find = (key: string): Serializer | undefined => {
      const found = reply.getSerializationFunction(key) as
        Serializer | Record<string, Serializer> | undefined;
      if (typeof found !== "object") return found;
      // The type that the handler set is replaced, but the fields that its schema hides stay hidden.
      return found[essence(type)] ?? found[essence(reply.getHeader("content-type"))] ?? found["*/*"];
    };
    return (find(String(status)) ?? find(STATUS_CLASSES[Math.floor(status / 100)]!) ?? find("default"))?.(
      value,
    );
  }
}

const STATUS_CLASSES = ["", "1xx", "2xx", "3xx"];

type Serializer = (value: unknown) => string;

const essence = (type: unknown): string => String(type).split(";")[0]!.trim().toLowerCase();

let headersKey: symbol | undefined;

/**
 * The headers that Fastify holds back until it sends, if they are where Fastify 5 keeps them. The public way,
 * `getHeaders`, copies them at a fiftieth of a request's cost.
 */
function ownHeaders(reply: FastifyReply): object | undefined {
  headersKey ??= Object.getOwnPropertySymbols(reply).find(
    (key) => key.description === "fastify.reply.headers",
  );
  return headersKey && (reply as unknown as Record<symbol, object | undefined>)[headersKey];
}

class ReplyHeaders implements HeaderStore {
  constructor(private readonly reply: FastifyReply) {}

  getHeaderNames(): string[] {
    const own = ownHeaders(this.reply);
    return own
      ? this.reply.raw.getHeaderNames().concat(Object.keys(own))
      : Object.keys(this.reply.getHeaders());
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
