// The kinds of body that a contract can take.

import { Result } from "@resultant/domain-abstractions";
import type { Awaitable, SchemaOutcome } from "@resultant/domain-abstractions/internal";
import { tagOf } from "@resultant/errors/internal";
import { BAD_FORM, BAD_JSON, baseMediaType, statusError } from "@resultant/http/internal";
import { bodyReviver, TextFields } from "@resultant/validation/internal";
import { type EndpointDefinition, routeOf } from "../contract/definition";

/** What the schema is to get, or why the body cannot be read. */
export type Body = Result<SchemaOutcome<unknown>>;

/** How one kind of body is read. */
export interface BodyFormat {
  accepts(contentType: string): boolean;
  /** `contentType` is empty only where there are no bytes either. */
  fromBytes(bytes: Uint8Array<ArrayBuffer>, contentType: string): Awaitable<Body>;
  /** For a body that middleware has parsed already. */
  fromParsed(parsed: unknown): Body;
}

export const formatOf = (definition: EndpointDefinition, limit: number): BodyFormat =>
  definition.consumes ? form(definition, limit) : json(definition);

/** It drops a byte-order mark, and refuses broken text rather than store replacement characters. */
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

const isUtf8 = (contentType: string): boolean =>
  /^(utf-?8|us-ascii)$/i.test(/;\s*charset="?([^";\s]*)/i.exec(contentType)?.[1] ?? "utf-8");

function json({ body }: EndpointDefinition): BodyFormat {
  const revive = bodyReviver(body!);
  const fromParsed = (parsed: unknown): Body => Result.success({ value: revive(parsed) });
  return {
    // RFC 8259 allows no other encoding.
    accepts: (type) =>
      type === "application/json" || (/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(type) && isUtf8(type)),
    fromParsed,
    fromBytes(bytes) {
      let parsed: unknown;
      try {
        parsed = bytes.length ? JSON.parse(decoder.decode(bytes)) : undefined;
      } catch {
        return Result.failure(BAD_JSON);
      }
      return fromParsed(parsed);
    },
  };
}

type Pairs = Iterable<readonly [name: string, value: string | Blob]>;

function form(definition: EndpointDefinition, limit: number): BodyFormat {
  const { body, consumes } = definition;
  const fields = new TextFields(body!, true);
  const isMultipart = consumes === "multipart/form-data";
  // A part costs the parser far more than its bytes do.
  const maxParts = Math.max(1000, Math.floor(limit / 1024));
  return {
    accepts: (type) => baseMediaType(type) === consumes && isUtf8(type),
    fromParsed(parsed) {
      if (tagOf(parsed) === "FormData") return Result.success(fields.read(parsed as FormData));
      if (!isMultipart) return Result.success(fields.read(flatten(parsed)));
      throw new TypeError(
        `Middleware, such as multer, has read the multipart body of ${routeOf(definition)} and kept its files. Leave it out of this route.`,
      );
    },
    async fromBytes(bytes, type) {
      if (!type) return Result.success({ value: undefined });
      if (isMultipart && hasMoreParts(bytes, type, maxParts))
        return Result.failure(statusError(413, `The form has more than ${maxParts} fields and files`));
      let pairs: Pairs;
      try {
        pairs = isMultipart
          ? await new Response(bytes, { headers: { "content-type": type } }).formData()
          : urlEncoded(bytes);
      } catch {
        return Result.failure(BAD_FORM);
      }
      return Result.success(fields.read(pairs));
    },
  };
}

function urlEncoded(bytes: Uint8Array): Pairs {
  const text = decoder.decode(bytes);
  // This throws for escapes that are not UTF-8, of which `URLSearchParams` would make replacement characters.
  text.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  return new URLSearchParams(`&${text}`);
}

/** Counts the lines that start with the boundary. One ends each part. */
function hasMoreParts(bytes: Uint8Array, contentType: string, maxParts: number): boolean {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]*)"|([^;\s]*))/i.exec(contentType) ?? [];
  // RFC 2046 allows 70 characters.
  const delimiter = new TextEncoder().encode(`\n--${quoted ?? bare ?? ""}`.slice(0, 73));
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0 && count <= maxParts; at = bytes.indexOf(10, at + 1)) {
    if (bytes[at + 1] === delimiter[1] && delimiter.every((byte, index) => bytes[at + index] === byte))
      count++;
  }
  return count > maxParts;
}

/** The names and texts behind what `express.urlencoded()` has made of a form. */
function flatten(value: unknown, name?: string): [string, string][] {
  if (typeof value !== "object" || !value) return name === undefined ? [] : [[name, String(value)]];
  const isRepeated = Array.isArray(value) && value.every((item) => typeof item !== "object");
  return Object.entries(value).flatMap(([key, member]) =>
    flatten(member, isRepeated ? name : name === undefined ? key : `${name}[${key}]`),
  );
}
