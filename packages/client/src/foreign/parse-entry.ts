import { parseFieldPath } from "../body/field-path";
import { findNonBlankString, toObject } from "../body/json-object";
import { type ParsedError, parseError } from "../body/parsed-errors";
import { createMemberLookup } from "./member-names";

/** Reads one entry in a list or map of errors. If no `path` is passed, the entry's own members supply it. */
export function parseEntry(entry: unknown, path?: ParsedError["path"]): ParsedError {
  if (typeof entry === "string") return parseError(entry, path ?? []);
  const getMembers = createMemberLookup(entry);
  const { pointer, source, extensions, name, reason, fields } = toObject(entry);

  const onlyField = Array.isArray(fields) && fields.length === 1 && (fields[0] as unknown);
  const location = [
    pointer,
    toObject(source).pointer,
    ...getMembers("entryLocation"),
    reason && name,
    ...getMembers("location"),
    ...createMemberLookup(source)("location"),
    onlyField,
  ].find((candidate) => typeof candidate === "string" || Array.isArray(candidate));

  const message = findNonBlankString(...getMembers("message"));
  let code = findCode([...getMembers("code"), ...createMemberLookup(extensions)("code")]);
  if (message) code ??= findCodeWord(getMembers("entryCodeWord").filter((word) => word !== message));

  return { ...parseError(entry, path ?? parseFieldPath(location)), message, code };
}

/** Returns the first candidate that is a number or a non-blank string, as a string. */
export const findCode = (candidates: readonly unknown[]): string | undefined =>
  findNonBlankString(...candidates.map((each) => (typeof each === "number" ? String(each) : each)));

/**
 * Returns the first candidate that looks like an identifier, such as `NOT_FOUND` or `card_error`, without any
 * namespace before a `#`. Generic words such as "error" and "failed" are skipped.
 */
export function findCodeWord(candidates: readonly unknown[]): string | undefined {
  return candidates
    .map((each) => (typeof each === "string" ? /^(?:[\w.]+#)?([a-z][\w.]*)$/i.exec(each)?.[1] : undefined))
    .find((word) => word && !/^(error|fail|failed|failure|false|ok)$/i.test(word));
}
