// The two ways in which this package reads a date from a string. They accept different strings on purpose.
//
// `parseRequestDate` creates a `Date` that the application will use, so it accepts only unambiguous strings.
// `toEpochNanoseconds` is only used by rules to compare two fields, so it accepts more forms of ISO 8601.

import { getTypeTag } from "@resultant/errors/internal";

/** Matches a date alone, or a date and a time with an offset. It captures the date. */
const STRICT_ISO_DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/**
 * Also matches a time with no offset, a space before the time or the offset, a decimal comma, a short offset and
 * lower case. It captures each number, and the sign of the offset.
 */
const LENIENT_ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?:Z| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

const NANOSECONDS_PER_MILLISECOND = 1_000_000n;

/**
 * Parses an ISO 8601 date or an HTTP date, and returns `undefined` for any other string. A time without an offset
 * is not accepted, because its meaning would depend on the server's time zone.
 */
export function parseRequestDate(text: string): Date | undefined {
  const date = new Date(text);
  if (Number.isNaN(date.getTime())) return undefined;
  const isoDay = STRICT_ISO_DATE.exec(text)?.[1];
  if (!isoDay) return date.toUTCString() === text ? date : undefined;
  // `Date` turns February 30 into a day in March.
  const dayExists = new Date(isoDay).toISOString().startsWith(isoDay);
  return dayExists ? date : undefined;
}

/**
 * Returns the nanoseconds since 1970 of a valid `Date` or ISO 8601 string, and `undefined` for any other value.
 * A string without an offset is read as UTC.
 */
export function toEpochNanoseconds(value: unknown): bigint | undefined {
  if (typeof value === "string") return parseEpochNanoseconds(value);
  const milliseconds = getTypeTag(value) === "Date" ? Number(value) : NaN;
  return Number.isNaN(milliseconds) ? undefined : BigInt(milliseconds) * NANOSECONDS_PER_MILLISECOND;
}

/** `Date.parse` is not used, because it applies the machine's time zone and reads February 30 as a day in March. */
function parseEpochNanoseconds(text: string): bigint | undefined {
  const match = LENIENT_ISO_DATE.exec(text);
  if (!match) return undefined;
  const [
    ,
    year,
    month,
    day,
    hour = 0,
    minute = 0,
    second = 0,
    fraction = "",
    sign,
    offsetHour = 0,
    offsetMinute = 0,
  ] = match;
  const monthIndex = Number(month) - 1;
  const date = new Date(0);
  // Unlike Date.UTC, this does not move the years before 100 into the 1900s.
  date.setUTCFullYear(Number(year), monthIndex, Number(day));
  if (date.getUTCMonth() !== monthIndex) return undefined;
  const offsetInMinutes = (sign === "-" ? -1 : 1) * (Number(offsetHour) * 60 + Number(offsetMinute));
  const milliseconds = date.setUTCHours(Number(hour), Number(minute) - offsetInMinutes, Number(second));
  return BigInt(milliseconds) * NANOSECONDS_PER_MILLISECOND + BigInt(fraction.slice(0, 9).padEnd(9, "0"));
}
