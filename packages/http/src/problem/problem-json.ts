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

const member = (start: string, value: unknown): string =>
  value === undefined ? "" : start + JSON.stringify(value);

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
