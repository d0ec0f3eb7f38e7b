/** What would move the cursor, start an escape sequence, break the line or reverse its direction. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;

export const unicodeEscape = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Text on one line, with nothing in it that a terminal would act on. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (unit) => (unit === "\n" ? "\\n" : unicodeEscape(unit)));

/** Says one line on standard error, where it stays out of a redirected output. */
export function tell(line: string): void {
  process.stderr.write(`resultant: ${printable(line)}\n`);
}

/** Lines up rows of text. The last column is not padded. */
export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const pad = (cell: string, i: number): string => (i < widths.length - 1 ? cell.padEnd(widths[i]!) : cell);
  return cells.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
