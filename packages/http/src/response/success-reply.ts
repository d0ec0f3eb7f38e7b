import type { Success } from "@resultant/domain-abstractions";
import type { ResultStatus } from "@resultant/errors";
import { expected } from "@resultant/errors/internal";
import type { Exchange } from "../exchange";
import type { Settings } from "../settings";
import type { Chunks } from "./chunks";
import { Content } from "./content";
import { encodeUrl, type ReplyHeaders, toHeaders } from "./headers";
import { jsonText } from "./json-text";
import { forbidsBody, type Reply } from "./reply";

/** A reply whose stream, if it has one, has not been opened yet. */
export interface Draft extends Omit<Reply, "body"> {
  readonly body: string | Uint8Array | Chunks | undefined;
}

/** The response to a success. It throws when the value cannot be written, or one of the user's functions throws. */
export function successReply(
  result: Success<unknown>,
  settings: Settings,
  exchange: Exchange | undefined,
): Draft {
  const { dto, headers: added } = settings;
  const status = settings.status && settings.status.code < 400 ? settings.status : result.status;
  const value = dto && result.value !== undefined ? dto(result.value) : result.value;
  let headers: ReplyHeaders = {};
  let body: Draft["body"];

  if (forbidsBody(status.code)) {
    release(value);
  } else if (value instanceof Content) {
    headers = { ...value.headers };
    body = value.body;
  } else if (value !== undefined || (settings.format === "envelope" && status.isSuccess)) {
    headers = { "content-type": "application/json" };
    const text =
      value === undefined ? "null" : (exchange?.serialize?.(value, status.code) ?? jsonText(value));
    body = settings.format === "envelope" ? envelope(status, text) : text;
  }

  const location: unknown = settings.location?.(result.value) ?? result.location;
  if (location !== undefined) {
    headers.location = encodeUrl(
      typeof location === "string" ? location : expected("a string from location", location),
    );
  }
  if (added) toHeaders(typeof added === "function" ? added(result) : added, headers);
  return { status: status.code, headers, body };
}

/** Closes a stream that will not be sent. */
export function release(value: unknown): void {
  if (value instanceof Content && isChunks(value.body)) value.body.close();
}

export const isChunks = (body: Draft["body"]): body is Chunks => typeof body === "object" && "prime" in body;

const envelope = ({ code, description }: ResultStatus, result: string): string =>
  `{"responseCode":${code},"responseType":"Success","responseMessage":${JSON.stringify(description)},"result":${result}}`;
