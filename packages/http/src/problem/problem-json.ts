import type { ProblemDetails } from "./problem-details";

/** The members that every occurrence of a problem starts with, and their JSON. The last one of each status is kept. */
const headings: { readonly type: string; readonly title: string; readonly json: string }[] = [];

function heading({ type, title, status }: ProblemDetails): string {
  const kept = headings[status - 400];
  if (kept?.type === type && kept.title === title) return kept.json;
  const json = JSON.stringify({ type, title, status }).slice(0, -1);
  headings[status - 400] = { type, title, json };
  return json;
}

/** Short texts and objects of plain data are written here, since each call of `JSON.stringify` has a high fixed cost. */
function write(value: unknown): string {
  if (typeof value === "string" && isPlainText(value)) return `"${value}"`;
  if (typeof value !== "object" || !value || Array.isArray(value)) return JSON.stringify(value);
  let text = "";
  for (const name of Object.keys(value)) {
    text += `${text && ","}${write(name)}:${write((value as Record<string, unknown>)[name])}`;
  }
  return `{${text}}`;
}

/** Has it no control character, quote, backslash or surrogate? On a short text, a regular expression is slower. */
function isPlainText(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20 || unit === 0x22 || unit === 0x5c || unit >= 0xd800) return false;
  }
  return true;
}

const member = (start: string, value: unknown): string => (value === undefined ? "" : start + write(value));

/**
 * What `JSON.stringify` gives for a problem from `buildProblem`, in about half the time. That pays for the rest of
 * an adapter's work. A code is made of identifiers and an `instance` is percent-encoded, so neither needs an escape.
 */
export function problemJson(problem: ProblemDetails): string {
  return (
    heading(problem) +
    member(',"detail":', problem.detail) +
    (problem.instance === undefined ? "" : `,"instance":"${problem.instance}"`) +
    `,"code":"${problem.code}"` +
    member(',"pointer":', problem.pointer) +
    member(',"data":', problem.data) +
    member(',"numericCode":', problem.numericCode) +
    member(',"errors":', problem.errors) +
    member(',"omitted":', problem.omitted) +
    member(',"exception":', problem.exception) +
    "}"
  );
}
