// Checks a path such as `/users/:id`, and builds URLs from it.

import { throwInvalidArgument } from "@resultant/errors/internal";
import { flattenFields, stringifyField } from "./stringify-fields";

/** Allows only the syntax that every router reads in the same way: no wildcards, patterns or optional parts. */
const VALID_PATH = /^\/$|^(\/(:[A-Za-z_]\w*|(?!\.\.?(\/|$))[\w.~@-]+))+$/;

/** Throws a `TypeError` if the path has an unsupported syntax or repeats a parameter. */
export function checkPath(path: string): void {
  if (typeof path !== "string" || !VALID_PATH.test(path)) {
    throwInvalidArgument('a path like "/users/:id", whose segments are each fixed or one :name', path);
  }
  const names = getParamNames(path);
  if (new Set(names).size < names.length) throwInvalidArgument("a path that names each parameter once", path);
}

export const getParamNames = (path: string): string[] =>
  Array.from(path.matchAll(/:(\w+)/g), (match) => match[1]!);

/** Turns `/users/:id` into `/users/:`, so that two paths are equal if they match the same URLs. */
export const removeParamNames = (path: string): string => path.replace(/:\w+/g, ":");

/**
 * Returns the name of the first parameter that is empty, `.` or `..`. A URL cannot carry such a value: clients and
 * servers read `..` as the parent directory, even if it is percent-encoded.
 */
export const findInvalidParam = (path: string, params: object): string | undefined =>
  getParamNames(path).find((name) => /^\.{0,2}$/.test(encodeParam(params, name)));

/** Percent-encodes one parameter. The items of an array are joined with commas. */
function encodeParam(params: object, name: string): string {
  const items = [(params as Record<string, unknown>)[name]].flat();
  return items.map((item) => encodeURIComponent(stringifyField(item, `params.${name}`))).join(",");
}

/** Works like `formatUrl`, but throws a `RangeError` for a parameter that a URL cannot carry. */
export function toUrl(path: string, params: object = {}, query: object = {}): string {
  const invalidName = findInvalidParam(path, params);
  if (invalidName)
    throwInvalidArgument(
      `a value other than "", "." or ".." as params.${invalidName}`,
      encodeParam(params, invalidName),
      RangeError,
    );
  return formatUrl(path, params, query);
}

/** Returns the path with its parameters filled in, followed by the query string. Call `findInvalidParam` first. */
export function formatUrl(path: string, params: object = {}, query: object = {}): string {
  const queryPairs = flattenFields(query).map(([name, value]) => [
    name,
    stringifyField(value, `query.${name}`),
  ]);
  const filledPath = path.replace(/:(\w+)/g, (_, name: string) => encodeParam(params, name));
  return queryPairs.length ? `${filledPath}?${String(new URLSearchParams(queryPairs))}` : filledPath;
}
