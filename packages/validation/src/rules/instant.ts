import { tagOf } from "@resultant/errors/internal";

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?:Z| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

/**
 * The nanoseconds since 1970 of a valid `Date` or ISO 8601 string. With no offset, a string is in UTC.
 * `Date.parse` would use the machine's time zone, and take February 30 for a day in March.
 */
export function instantOf(value: unknown): bigint | undefined {
  if (typeof value === "string") return parse(value);
  const time = tagOf(value) === "Date" ? Number(value) : NaN;
  return Number.isNaN(time) ? undefined : BigInt(time) * 1_000_000n;
}

function parse(text: string): bigint | undefined {
  const parts = ISO_DATE.exec(text);
  if (!parts) return undefined;
  const part = (index: number): number => Number(parts[index] ?? 0);
  const date = new Date(0);
  // Unlike Date.UTC, this does not move the years before 100 into the 1900s.
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  if (date.getUTCMonth() !== part(2) - 1) return undefined;
  const offset = (parts[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const time = date.setUTCHours(part(4), part(5) - offset, part(6));
  return BigInt(time) * 1_000_000n + BigInt((parts[7] ?? "").slice(0, 9).padEnd(9, "0"));
}
