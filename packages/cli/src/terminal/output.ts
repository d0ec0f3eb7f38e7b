import { getSystemErrorMap } from "node:util";
import { describeThrown } from "@resultant/errors/internal";

/**
 * Characters that could move the cursor, start an escape sequence, break the line or reverse the text
 * direction.
 */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;

/** Returns the `\uXXXX` escape sequence for one UTF-16 code unit. */
export const toUnicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Escapes line breaks and every character that a terminal would interpret, so that the text prints as one line. */
export const escapeUnprintable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => (character === "\n" ? "\\n" : toUnicodeEscape(character)));

/** Prints one line to standard error, which keeps it out of output that is redirected to a file. */
export function printToStderr(line: string): void {
  process.stderr.write(`resultant: ${escapeUnprintable(line)}\n`);
}

/** Aligns the cells in columns. The last column is not padded. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const escapedRows = rows.map((row) => row.map(escapeUnprintable));
  const widths: number[] = [];
  for (const row of escapedRows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const padCell = (cell: string, column: number): string =>
    column < widths.length - 1 ? cell.padEnd(widths[column]!) : cell;
  return escapedRows.map((row) => `${row.map(padCell).join("  ").trimEnd()}\n`).join("");
}

/** Returns a count with its noun in the singular or plural: "1 code", "2 codes". */
export const formatCount = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Wraps a file system error in one with a readable message: "Cannot read errors.ts: no such file or directory." */
export function createFileError(operation: "read" | "write", file: string, cause: unknown): Error {
  const { errno, code } = cause as NodeJS.ErrnoException;
  const reason = code === "EISDIR" ? "it is a folder" : getSystemErrorMap().get(errno ?? 0)?.[1];
  return new Error(`Cannot ${operation} ${file}: ${reason ?? describeThrown(cause)}.`, { cause });
}
