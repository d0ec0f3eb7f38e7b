import { isResult } from "@resultant/domain-abstractions/internal";

/**
 * Throws when the interceptors were given a value with Results inside it, and copied their fields into plain
 * objects, as `ClassSerializerInterceptor` does. Such a copy shows everything that a failure hides.
 */
export function refuseFlattened(given: unknown, made: unknown): void {
  if (made === given || !contains(made, isFlattened, isPlain) || !contains(given, isResult, isRecord)) return;
  throw new TypeError(
    "An interceptor flattened the Results inside a route's value. Return one Result (see Result.combine), or call serialize on each.",
  );
}

type Test = (value: object) => boolean;

const isFlattened: Test = (value) => Object.hasOwn(value, "held");
const isPlain: Test = (value) => Array.isArray(value) || value.constructor?.name === "Object";
const isRecord: Test = (value) => !ArrayBuffer.isView(value);

function contains(root: unknown, isSought: Test, isEntered: Test): boolean {
  // A set's iterator reaches what is added on the way, so this needs no recursion and survives cycles.
  const found = new Set<object>([[root]]);
  for (const value of found) {
    if (isSought(value)) return true;
    if (!isEntered(value)) continue;
    const members: Iterable<unknown> =
      value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
    for (const member of members) if (typeof member === "object" && member) found.add(member);
  }
  return false;
}
