import { brand, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { type ByteSource, ChunkReader } from "./chunk-reader";
import { formatContentDisposition, encodeHeaderValue, type ReplyHeaders } from "../message/headers";

/** The options of `file`. */
export interface FileOptions {
  /** The name that the browser saves the file under. Any string is safe, because it is escaped. */
  readonly name?: string | undefined;
  /** The media type. By default a `Blob`'s own type, then the contract's `produces`, then `application/octet-stream`. */
  readonly contentType?: string | undefined;
  /** Asks the browser to display the file rather than save it. */
  readonly inline?: boolean | undefined;
}

/** The options of `stream`. */
export interface StreamOptions extends FileOptions {
  /** The exact size in bytes, if it is known. */
  readonly length?: number | undefined;
}

/** A response body that is not JSON, to use as a success's value. Create one with `file`, `stream` or `content`. */
export class Content {
  /** Exists only in the type, so that no other object is assignable to `Content`. */
  declare readonly "~content": true;

  /** @internal */
  declare readonly body: string | Uint8Array | Blob | ChunkReader;
  /** @internal */
  declare readonly headers: Readonly<ReplyHeaders>;

  /**
   * True if no media type was given. A contract's `produces` then replaces the default one.
   * @internal
   */
  declare readonly isUntyped: boolean;

  /** @internal */
  constructor(
    body: string | Uint8Array | Blob | ChunkReader,
    headers: ReplyHeaders,
    isUntyped: boolean = false,
  ) {
    this.body = body;
    this.headers = headers;
    this.isUntyped = isUntyped;
  }

  /** Always throws, because content is a whole body and cannot be nested in JSON. */
  toJSON(): never {
    throw new TypeError("JSON cannot carry a file, stream or content. Make it the success's whole value.");
  }
}

brand(Content, "content");

/** Creates a response body that the browser downloads as a file. */
export function file(bytes: Uint8Array | ArrayBuffer | Blob | string, options: FileOptions = {}): Content {
  const headers = createContentHeaders(options, true);
  const isUntyped = options.contentType === undefined;
  if (typeof bytes === "string") return new Content(bytes, headers, isUntyped);
  if (ArrayBuffer.isView(bytes))
    return new Content(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength), headers, isUntyped);
  if (getTypeTag(bytes) === "ArrayBuffer")
    return new Content(new Uint8Array(bytes as ArrayBuffer), headers, isUntyped);
  const blob =
    bytes instanceof Blob
      ? bytes
      : throwInvalidArgument("bytes or a string (for a stream, use stream)", bytes);
  const blobHeaders = createContentHeaders(
    { ...options, contentType: options.contentType ?? (blob.type || undefined) },
    true,
  );
  return new Content(blob, { ...blobHeaders, "content-length": String(blob.size) }, isUntyped && !blob.type);
}

/**
 * Creates a response body that is streamed, no faster than the client reads it. `source` is a Node stream, a web
 * stream or any async iterable of bytes or strings. It is closed when the client disconnects.
 */
export function stream(source: ByteSource, options: StreamOptions = {}): Content {
  const headers = createContentHeaders(options, options?.name !== undefined);
  const { length } = options;
  if (length !== undefined) {
    if (!Number.isSafeInteger(length) || length < 0)
      throwInvalidArgument("a size in bytes as length", length);
    headers["content-length"] = String(length);
  }
  return new Content(new ChunkReader(source, length), headers, options.contentType === undefined);
}

/**
 * Creates a response body from a string. The media type defaults to the contract's `produces`, or to `text/plain`.
 * The string is sent as UTF-8, and a `text/*` type without a charset gets `charset=utf-8`.
 */
export function content(text: string, contentType?: string): Content {
  if (typeof text !== "string") throwInvalidArgument("a string (for bytes, use file)", text);
  const isUntyped = contentType === undefined;
  const type = withUtf8Charset(isUntyped ? "text/plain" : contentType);
  return new Content(text, createContentHeaders({ contentType: type }, false), isUntyped);
}

/** Sets the media type of content that has none of its own. A range such as `image/*` is ignored. */
export function withDefaultContentType(original: Content, type: string): Content {
  if (!original.isUntyped || type.includes("*")) return original;
  const contentType = encodeHeaderValue(typeof original.body === "string" ? withUtf8Charset(type) : type);
  return new Content(original.body, { ...original.headers, "content-type": contentType });
}

const withUtf8Charset = (type: string): string =>
  /^text\//i.test(type) && !/;\s*charset=/i.test(type) ? `${type}; charset=utf-8` : type;

function createContentHeaders(options: FileOptions, isDownload: boolean): ReplyHeaders {
  if (getTypeTag(options) !== "Object") throwInvalidArgument("options like { name, contentType }", options);
  const { name, contentType = "application/octet-stream", inline } = options;
  if (typeof contentType !== "string" || !contentType)
    throwInvalidArgument("a media type as contentType", contentType);
  if (name !== undefined && typeof name !== "string") throwInvalidArgument("a string as name", name);
  const headers: ReplyHeaders = { "content-type": encodeHeaderValue(contentType) };
  if (isDownload)
    headers["content-disposition"] = formatContentDisposition(inline ? "inline" : "attachment", name);
  return headers;
}
