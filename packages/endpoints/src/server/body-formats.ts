// Parses the kinds of request body that a contract can accept: JSON, URL-encoded forms and multipart forms.

import { Result } from "@resultant/domain-abstractions";
import type { Awaitable } from "@resultant/domain-abstractions/internal";
import { getTypeTag } from "@resultant/errors/internal";
import { BAD_FORM, BAD_JSON, baseMediaType, createStatusError } from "@resultant/http/internal";
import {
  acceptsJson,
  createBodyReviver,
  hasBranchType,
  TextFields,
  type UnvalidatedFields,
} from "@resultant/validation/internal";
import { type EndpointDefinition, formatRoute } from "../contract/definition";

/** The value to pass to the body's schema. For a form whose field names cannot be read, it has issues instead. */
export type UnvalidatedBody = UnvalidatedFields;

/** The parsed body, or the reason why it cannot be read. */
export type BodyResult = Result<UnvalidatedBody>;

/** Parses one kind of body. */
export interface BodyFormat {
  accepts(contentType: string): boolean;
  /** `contentType` is empty only if `bytes` is empty too. */
  fromBytes(bytes: Uint8Array<ArrayBuffer>, contentType: string): Awaitable<BodyResult>;
  /** Converts a body that middleware has already parsed. */
  fromParsed(parsed: unknown): Awaitable<BodyResult>;
}

export const createBodyFormat = (definition: EndpointDefinition, maxBodySize: number): BodyFormat =>
  definition.consumes ? createFormFormat(definition, maxBodySize) : createJsonFormat(definition);

/** It drops a byte-order mark. It throws for invalid UTF-8, so that replacement characters never get stored. */
const utf8Decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

/** Returns true if the charset is UTF-8 or ASCII, or if there is none. */
function isUtf8(contentType: string): boolean {
  const charset = /;\s*charset="?([^";\s]*)/i.exec(contentType)?.[1] ?? "utf-8";
  return /^(utf-?8|us-ascii)$/i.test(charset);
}

/** Matches `application/json` and types such as `application/merge-patch+json`. */
const JSON_CONTENT_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

function createJsonFormat({ body }: EndpointDefinition): BodyFormat {
  const revive = createBodyReviver(body!);
  const fromParsed = (parsed: unknown): BodyResult => Result.success({ value: revive(parsed) });
  return {
    // RFC 8259 allows no encoding other than UTF-8.
    accepts: (contentType) =>
      contentType === "application/json" || (JSON_CONTENT_TYPE.test(contentType) && isUtf8(contentType)),
    fromParsed,
    fromBytes(bytes) {
      let parsed: unknown;
      try {
        parsed = bytes.length ? JSON.parse(utf8Decoder.decode(bytes)) : undefined;
      } catch {
        return Result.failure(BAD_JSON);
      }
      return fromParsed(parsed);
    },
  };
}

type FormEntries = Iterable<readonly [name: string, value: string | Blob]>;

function createFormFormat(definition: EndpointDefinition, maxBodySize: number): BodyFormat {
  const { body, consumes } = definition;
  const fields = new TextFields(body!, true);
  const isMultipart = consumes === "multipart/form-data";
  // The number of parts has its own limit, because even a tiny part is expensive to parse.
  const maxParts = Math.max(1000, Math.floor(maxBodySize / 1024));
  return {
    accepts: (contentType) => baseMediaType(contentType) === consumes && isUtf8(contentType),
    fromParsed(parsed) {
      if (getTypeTag(parsed) === "FormData") return readFormEntries(fields, parsed as FormData);
      if (!isMultipart) return Result.success(readParsedForm(fields, parsed));
      throw new TypeError(
        `Middleware, such as multer, has read the multipart body of ${formatRoute(definition)} and kept its files. Remove that middleware from this route.`,
      );
    },
    async fromBytes(bytes, contentType) {
      if (!contentType) return Result.success({ value: undefined });
      if (isMultipart && hasTooManyParts(bytes, contentType, maxParts))
        return Result.failure(createStatusError(413, `The form has more than ${maxParts} fields and files`));
      let entries: FormEntries;
      try {
        entries = isMultipart
          ? await new Response(bytes, { headers: { "content-type": contentType } }).formData()
          : parseUrlEncoded(bytes);
      } catch {
        return Result.failure(BAD_FORM);
      }
      return readFormEntries(fields, entries);
    },
  };
}

/** A client that follows the OpenAPI document may send a JSON field as a file part, which is read as text here. */
async function readFormEntries(fields: TextFields, form: FormEntries): Promise<BodyResult> {
  const entries: [name: string, value: string | Blob][] = [];
  for (const [name, value] of form) {
    const isJsonPart =
      typeof value !== "string" &&
      JSON_CONTENT_TYPE.test(value.type) &&
      acceptsJson(fields.getFieldBranches(name));
    entries.push([name, isJsonPart ? await value.text() : value]);
  }
  return Result.success(fields.read(entries));
}

function parseUrlEncoded(bytes: Uint8Array): FormEntries {
  const text = utf8Decoder.decode(bytes);
  // This throws for percent-escapes that are not UTF-8. `URLSearchParams` would turn them into replacement characters.
  text.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  // The `&` keeps `URLSearchParams` from dropping a leading `?`.
  return new URLSearchParams(`&${text}`);
}

const LINE_FEED = 10;

/**
 * Counts the parts of a multipart body without parsing it. Each part ends with a line that starts with the
 * boundary.
 */
function hasTooManyParts(bytes: Uint8Array, contentType: string, maxParts: number): boolean {
  const [, quotedBoundary, bareBoundary] = /;\s*boundary=(?:"([^"]*)"|([^;\s]*))/i.exec(contentType) ?? [];
  // RFC 2046 limits a boundary to 70 characters.
  const boundary = (quotedBoundary ?? bareBoundary ?? "").slice(0, 70);
  const delimiter = new TextEncoder().encode(`\n--${boundary}`);
  const isDelimiterAt = (start: number): boolean =>
    bytes[start + 1] === delimiter[1] && delimiter.every((byte, offset) => bytes[start + offset] === byte);

  let partCount = 0;
  for (let index = bytes.indexOf(LINE_FEED); index >= 0; index = bytes.indexOf(LINE_FEED, index + 1)) {
    if (isDelimiterAt(index)) partCount++;
    if (partCount > maxParts) return true;
  }
  return false;
}

/** Reads the nested object that `express.urlencoded()` produces, by converting it back to names and values. */
function readParsedForm(fields: TextFields, parsed: unknown): UnvalidatedBody {
  let nameWithLostKeys: string | undefined;

  function toEntries(value: unknown, name?: string): [string, string][] {
    if (typeof value !== "object" || !value) return name === undefined ? [] : [[name, String(value)]];
    // With `extended: true`, `line[7]` and `line[12]` become an array of two items, and the keys cannot be recovered.
    if (Array.isArray(value) && name !== undefined) {
      const branches = fields.getBranchesAt(name);
      if (hasBranchType(branches, "object") && !hasBranchType(branches, "array")) nameWithLostKeys ??= name;
    }
    const isRepeatedField = Array.isArray(value) && value.every((item) => typeof item !== "object");
    return Object.entries(value).flatMap(([key, child]) => {
      if (isRepeatedField) return toEntries(child, name);
      return toEntries(child, name === undefined ? key : `${name}[${key}]`);
    });
  }

  const entries = toEntries(parsed);
  if (nameWithLostKeys === undefined) return fields.read(entries);
  return fields.rejectName(
    nameWithLostKeys,
    "Expected an object, but got an array. The server's form parser turns numeric keys into an array",
  );
}
