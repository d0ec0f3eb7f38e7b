import { type Branch, type BranchType, hasBranchType } from "../reader/shape";
import { acceptsAsString } from "../values/ambiguous-input";
import { parseRequestDate } from "../values/dates";

/** The result of `convertText` for a string that is not a value of any of the branches. */
export const NOT_CONVERTIBLE: unique symbol = Symbol("not convertible");

const DECIMAL_NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Converts one string from a URL, a header or a form to the type that the branches declare. An empty string becomes
 * `undefined` unless the field takes it as a string, because a form sends an empty input as `page=`.
 */
export function convertText(text: string, branches: readonly Branch[], isForm: boolean): unknown {
  for (const { values } of branches) {
    const index = values?.findIndex((value) => String(value) === text) ?? -1;
    if (index >= 0) return values![index];
  }
  const mayBeString = branches.some(
    ({ type, values }) => type === "unknown" || (type === "string" && !values),
  );
  if (text === "") {
    const isLeftBlank =
      isForm && hasBranchType(branches, "absent", "null") && !acceptsAsString(branches, text);
    return mayBeString && !isLeftBlank ? text : undefined;
  }
  const converted = convertToNonString(text, branches, isForm);
  if (!mayBeString) return converted;
  // The schema's refinements run only if both readings are possible, as with "2" for "a number or a UUID".
  return converted === NOT_CONVERTIBLE || acceptsAsString(branches, text) ? text : converted;
}

function convertToNonString(text: string, branches: readonly Branch[], isForm: boolean): unknown {
  if (allowsAnyValueOf(branches, "number") && DECIMAL_NUMBER.test(text)) {
    const number = Number(text);
    // An integer that is too large to be stored exactly would be rounded without notice.
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER || String(number) === text) return number;
  }
  if (allowsAnyValueOf(branches, "bigint") && /^-?\d+$/.test(text)) return BigInt(text);
  if (isForm ? hasBranchType(branches, "boolean") : allowsAnyValueOf(branches, "boolean")) {
    // A checked checkbox sends its `value`, which is "on" unless the page sets another.
    if (text === "true" || (isForm && (text === "on" || text === "1"))) return true;
    if (text === "false" || (isForm && (text === "off" || text === "0"))) return false;
  }
  if (hasBranchType(branches, "date")) return parseRequestDate(text) ?? NOT_CONVERTIBLE;
  return NOT_CONVERTIBLE;
}

/** Returns true if a branch has this type and is not limited to certain literals. */
const allowsAnyValueOf = (branches: readonly Branch[], type: BranchType): boolean =>
  branches.some((branch) => branch.type === type && !branch.values);
