import { readFileSync } from "node:fs";
import { isErrorCode, describeThrown, describeValue } from "@resultant/errors/internal";
import { isErrorStatus } from "@resultant/http/internal";
import { createFileError } from "../terminal/output";
import { FIELD_NAMES, FIELD_TYPES, SNAPSHOT_FORMAT, SNAPSHOT_VERSION, type SnapshotEntry } from "./snapshot";

/**
 * Reads and validates a snapshot. If it is invalid, throws a one-line error that names the file and the
 * problem.
 */
export function readSnapshot(file: string): SnapshotEntry[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw createFileError("read", file, error);
  }
  try {
    return validateSnapshot(parseJson(decodeText(bytes)));
  } catch (cause) {
    throw new Error(`Cannot use ${file} as a snapshot: ${describeThrown(cause)}.`, { cause });
  }
}

function decodeText(bytes: Buffer): string {
  try {
    const text = new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text.trim();
  } catch {
    // Invalid bytes are reported below, in the same way as binary data.
  }
  throw new Error("it is not text in UTF-8 or UTF-16");
}

/** JSON starts with an ASCII character, so a zero byte identifies UTF-16 even without a byte-order mark. */
function detectEncoding([firstByte, secondByte]: Buffer): string {
  if (firstByte === 0xfe || firstByte === 0) return "utf-16be";
  if (firstByte === 0xff || secondByte === 0) return "utf-16le";
  return "utf-8";
}

/** Parses the JSON, with a specific message for each common mistake in saving a snapshot. */
function parseJson(text: string): unknown {
  if (!text) throw new Error("it is empty. Create a snapshot with resultant catalog list --json");
  if (/^<{7} /m.test(text)) throw new Error("it has an unresolved merge conflict");
  if (text.startsWith("> "))
    throw new Error("it starts with the banner of npm run. Save it with npm run --silent");
  if (text.startsWith("Code ")) throw new Error("it contains a table instead of JSON. Save it with --json");
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not valid JSON (${describeThrown(cause)})`, { cause });
  }
}

function validateSnapshot(snapshot: unknown): SnapshotEntry[] {
  const { format, version, errors } = Object(snapshot) as Record<string, unknown>;
  if (format !== SNAPSHOT_FORMAT) throw new Error("it was not made by resultant catalog list --json");
  if (Number.isInteger(version) && (version as number) > SNAPSHOT_VERSION) {
    throw new Error(
      `it has format version ${describeValue(version)}, and this command reads up to ${SNAPSHOT_VERSION}. Upgrade resultant`,
    );
  }
  if (version !== SNAPSHOT_VERSION) throw new Error(`it has an invalid version: ${describeValue(version)}`);
  if (!Array.isArray(errors)) throw new Error("it has no list of errors");

  const seenCodes = new Set<string>();
  return errors.map((value, index) => {
    const entry = Object(value) as SnapshotEntry;
    if (!isErrorCode(entry.code))
      throw new Error(`error ${index + 1} has an invalid code: ${describeValue(entry.code)}`);
    const invalidField = findInvalidField(entry);
    if (invalidField)
      throw new Error(
        `${entry.code} has an invalid "${invalidField}": ${describeValue(entry[invalidField])}`,
      );
    if (seenCodes.has(entry.code)) throw new Error(`it lists ${entry.code} twice`);
    seenCodes.add(entry.code);
    return entry;
  });
}

function findInvalidField(entry: SnapshotEntry): keyof SnapshotEntry | undefined {
  if (!isErrorStatus(entry.status)) return "status";
  return FIELD_NAMES.find((name) => !FIELD_TYPES[name].includes(typeof entry[name]));
}
