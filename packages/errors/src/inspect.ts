import { withoutUndefined } from "./error-json";

/** The hook that `console.log` calls in Node, Bun and Deno. It needs no `node:` import. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export type InspectArguments = [
  /** `null` means no limit. */
  depth: number | null,
  options: object,
  inspect: (value: unknown, options: object) => string,
];

/** Formats `Name { field: … }` for `console.log`, without the fields that are `undefined`. */
export function formatForInspect(
  name: string,
  fields: object,
  ...[depth, options, inspect]: InspectArguments
): string {
  if (depth && depth < 0) return `[${name}]`;
  return `${name} ${inspect(withoutUndefined(fields), { ...options, depth })}`;
}
