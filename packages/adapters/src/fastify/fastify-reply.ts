import { baseMediaType, ensureLosslessJson, type Reply } from "@resultant/http/internal";
import type { FastifyReply, FastifyRequest } from "fastify";
import { NodeExchange } from "../node/node-exchange";
import { type HeaderStore, setHeaders } from "../set-headers";
import { trackOpenStream } from "./open-streams";

/** The keys under which a route can declare one response schema for a whole class of statuses. */
const STATUS_CLASSES = ["", "1xx", "2xx", "3xx", "4xx", "5xx"];

type Serializer = (value: unknown) => string;

/** What Fastify compiles from the response schema for a status: one serializer, or one for each media type. */
type CompiledSchema = Serializer | Record<string, Serializer> | undefined;

/** The exchange for a Fastify request. */
export class FastifyExchange extends NodeExchange<FastifyRequest> {
  /** The status and content type that the handler left on the reply, saved before they are overwritten. */
  protected setByHandler: { readonly status: number; readonly contentType: unknown } | undefined;

  constructor(protected readonly reply: FastifyReply) {
    super(reply.request, reply.request.raw, reply.raw);
  }

  override onOpenEndedStream(): void {
    trackOpenStream(this.reply);
  }

  /** Lets Fastify serialize the value, because the response schema and the app's serializer may hide fields. */
  override serializeValue(
    value: unknown,
    status: number,
    type: string = "application/json",
  ): string | undefined {
    for (const code of this.#getSchemaStatuses(status)) {
      for (const key of [String(code), STATUS_CLASSES[Math.floor(code / 100)]!, "default"]) {
        const compiled = this.reply.getSerializationFunction(key) as CompiledSchema;
        if (typeof compiled === "function") return this.#serializeWithStatus(value, code) ?? compiled(value);
        const serializer = compiled && this.#pickSerializer(compiled, type);
        if (serializer) return serializer(value);
      }
    }
    const json = this.#serializeWithStatus(value, status);
    return json === undefined ? undefined : ensureLosslessJson(json, value);
  }

  /**
   * Returns the statuses to look up a response schema for, in order. The result's status replaces the one that the
   * handler set, but fields that the schema for the handler's status hides must stay hidden.
   */
  #getSchemaStatuses(resultStatus: number): number[] {
    const handlerStatus = this.setByHandler?.status ?? this.reply.statusCode;
    if (handlerStatus === resultStatus) return [resultStatus];
    if (resultStatus === 200 && handlerStatus < 400) return [handlerStatus, 200];
    return [resultStatus, handlerStatus];
  }

  /** Picks the serializer for `type`. For the same reason as above, it falls back to the type that the handler set. */
  #pickSerializer(byMediaType: Record<string, Serializer>, type: string): Serializer | undefined {
    const { setByHandler, reply } = this;
    const handlerType = setByHandler ? setByHandler.contentType : reply.getHeader("content-type");
    return (
      byMediaType[baseMediaType(type)] ??
      byMediaType[baseMediaType(String(handlerType))] ??
      byMediaType["*/*"]
    );
  }

  /** Returns `undefined` if the app's serializer does not return a string, because the body must be JSON. */
  #serializeWithStatus(value: unknown, status: number): string | undefined {
    const { raw } = this.reply;
    const originalStatus = raw.statusCode;
    raw.statusCode = status;
    try {
      const serialized = this.reply.serialize(value);
      return typeof serialized === "string" ? serialized : undefined;
    } finally {
      raw.statusCode = originalStatus;
    }
  }
}

class FastifyHeaderStore implements HeaderStore {
  constructor(private readonly reply: FastifyReply) {}

  hasHeader(name: string): boolean {
    return this.reply.hasHeader(name);
  }

  getHeader(name: string): string | number | string[] | undefined {
    return this.reply.getHeader(name);
  }

  setHeader(name: string, value: string | string[]): void {
    // `reply.header` appends cookies, and `value` already includes the earlier ones.
    if (name === "set-cookie") this.reply.removeHeader(name);
    this.reply.header(name, value);
  }

  removeHeader(name: string): void {
    this.reply.removeHeader(name).raw.removeHeader(name);
  }
}

/**
 * Sets the status and headers of `fastifyReply`, and returns a placeholder payload to send. The real body comes from
 * a single-use serializer, which stops Fastify from changing the content type or serializing the body again.
 */
export function prepareReply(fastifyReply: FastifyReply, reply: Reply): "" | null {
  const { status, headers, body } = reply;
  fastifyReply.code(status);
  setHeaders(new FastifyHeaderStore(fastifyReply), reply);
  fastifyReply.serializer((() => {
    fastifyReply.serializer(null as never);
    // Fastify's `HEAD` routes overwrite `Content-Length` unless the payload is a stream.
    if (body === undefined) return fastifyReply.request.method === "HEAD" ? createEmptyStream() : undefined;
    return body instanceof Uint8Array ? Buffer.from(body.buffer, body.byteOffset, body.byteLength) : body;
  }) as () => string);
  return "content-type" in headers ? "" : null;
}

const createEmptyStream = (): ReadableStream =>
  new ReadableStream({ start: (controller) => controller.close() });
