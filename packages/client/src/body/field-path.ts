import type { PathSegment } from "@resultant/errors";

/** Parses a key in a Resultant server's map of field errors. The keys are dotted paths, as in `byField`. */
export const parseDottedPath = (key: string): PathSegment[] => (key ? key.split(".").map(toSegment) : []);

/**
 * Parses the location of a field in any of the usual notations: a JSON Pointer (`#/items/0`, `/items/0`), an
 * expression (`$.items[0]`, `items.0`) or an array of segments. Returns an empty path for anything else.
 */
export function parseFieldPath(location: unknown): PathSegment[] {
  if (Array.isArray(location))
    return location.filter((each): each is PathSegment => typeof each === "string" || Number.isFinite(each));
  if (typeof location !== "string") return [];
  const isJsonPointer = /^(#$|#?\/)/.test(location);
  const names = isJsonPointer ? splitJsonPointer(location) : splitPathExpression(location);
  return names.map(toSegment);
}

function splitJsonPointer(pointer: string): string[] {
  const decoded = pointer.startsWith("#") ? tryPercentDecode(pointer) : pointer;
  return decoded
    .split("/")
    .slice(1)
    .map((name) => name.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function splitPathExpression(expression: string): string[] {
  const withoutRoot = expression.replace(/^\$(?=$|[.[])/, "");
  // A name is either quoted, as in `['a.b']`, or ends at the next dot or bracket.
  const matches = withoutRoot.matchAll(/\['([^']*)'\]|[^.[\]]+/g);
  return Array.from(matches, ([name, quotedName]) => quotedName ?? name);
}

function tryPercentDecode(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** Converts a name that looks like an array index to a number. */
const toSegment = (name: string): PathSegment => (/^(0|[1-9]\d{0,14})$/.test(name) ? Number(name) : name);
