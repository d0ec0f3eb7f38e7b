import type { AsyncResult } from "@resultant/domain-abstractions";
import { AsyncResultBase, type Schema, runUntilAborted } from "@resultant/domain-abstractions/internal";
import { FOREIGN_BODY_PARSER } from "./foreign/foreign-shapes";
import {
  type ReadError,
  type ReadFormat,
  type ReadOptions,
  resolveReadOptions,
  type UncheckedBody,
} from "./read/read-options";
import { assertUnreadResponse, readResponse } from "./read/read-response";

/**
 * Reads a response from any server as a Result, and validates the value with `schema`. Rejects only if `signal` is
 * aborted. Throws a `TypeError` if the body has already been read.
 */
export function fromResponse<T, const Sources extends ReadOptions["errors"] = undefined>(
  response: Response,
  options: ReadOptions<ReadFormat> & { readonly schema: Schema<unknown, T>; readonly errors?: Sources },
): AsyncResult<T, ReadError<Sources>>;
/**
 * Reads a response from any server as a Result. Rejects only if `signal` is aborted.
 * Throws a `TypeError` if the body has already been read.
 */
export function fromResponse<
  const Sources extends ReadOptions["errors"] = undefined,
  BodyType extends ReadOptions["as"] = "json",
>(
  response: Response,
  options?: ReadOptions<ReadFormat> & { readonly errors?: Sources; readonly as?: BodyType },
): AsyncResult<UncheckedBody<BodyType>, ReadError<Sources>>;
export function fromResponse(response: Response, options: ReadOptions<ReadFormat> = {}): unknown {
  const readOptions = { ...resolveReadOptions(options), foreignBodyParser: FOREIGN_BODY_PARSER };
  assertUnreadResponse(response);
  return new AsyncResultBase(runUntilAborted(readOptions.signal, () => readResponse(response, readOptions)));
}
