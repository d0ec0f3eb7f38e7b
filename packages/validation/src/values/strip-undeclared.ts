import {
  type Awaitable,
  isThenable,
  type Schema,
  type StandardSchemaResult,
} from "@resultant/domain-abstractions/internal";
import { getTypeTag } from "@resultant/errors/internal";
import { getChild } from "../input/untrusted";
import { getTypeName } from "../reader/branches";
import { parseAndStripWithYup } from "../reader/libraries/yup";
import { getShape } from "../reader/read-schema";
import {
  type Branch,
  getMemberBranches,
  hasBranchType,
  mayContainBranch,
  UNKNOWN_BRANCHES,
} from "../reader/shape";
import { type BranchMatcher, selectMatchingBranches } from "./match-branches";

type Parser = (value: unknown) => Awaitable<StandardSchemaResult<unknown>>;

/** The libraries that drop undeclared fields themselves when they parse. */
const VENDORS_THAT_STRIP = ["zod", "valibot", "effect", "class-validator"];

/**
 * Returns a function that parses a value with `schema` and drops the fields that it does not declare. Returns
 * `undefined` if there is no way to know which fields the schema declares.
 */
export function createStrippingParser(schema: Schema): Parser | undefined {
  const standard = schema["~standard"];
  if (VENDORS_THAT_STRIP.includes(standard.vendor)) return (value) => standard.validate(value);
  const inputShape = getShape(schema, "input");
  const outputShape = getShape(schema, "output");
  const isYup = standard.vendor === "yup";
  if (!isYup && inputShape() === UNKNOWN_BRANCHES && outputShape() === UNKNOWN_BRANCHES) return undefined;

  // A transform could copy undeclared fields into an output whose shape is unknown, so it must not receive them.
  const mustStripInput =
    !isYup &&
    (outputShape() === UNKNOWN_BRANCHES || mayContainBranch(outputShape, (branch) => branch.isTransformed));
  const stripOutput = (outcome: StandardSchemaResult<unknown>): StandardSchemaResult<unknown> =>
    outcome.issues ? outcome : { value: stripValue(outcome.value, outputShape()) };
  return (value) => {
    const input = mustStripInput ? stripValue(value, inputShape()) : value;
    const outcome = isYup ? parseAndStripWithYup(schema, input) : standard.validate(input);
    return isThenable(outcome) ? outcome.then(stripOutput) : stripOutput(outcome);
  };
}

/** Drops the fields that the output of `schema` does not declare. It does not validate `value`. */
export const stripUndeclaredFields = (value: unknown, schema: Schema): unknown =>
  stripValue(value, getShape(schema, "output")());

/** Matches a value that has not been serialized. If the test of a branch throws, the branch does not match. */
const matchesRuntimeValue: BranchMatcher = (value, { type, values, accepts }) => {
  const tag = getTypeTag(value);
  const actualType = tag === "Date" || tag === "File" ? tag.toLowerCase() : getTypeName(value);
  const expectedType = type === "absent" ? "undefined" : type;
  if (type !== "unknown" && actualType !== expectedType) return false;
  try {
    return values?.includes(value) !== false && accepts?.(value) !== false;
  } catch {
    return false;
  }
};

/**
 * Returns a copy of `value` with only its declared fields. In a union, only the branches that the value matches
 * count, so a field that only another branch declares is dropped.
 */
function stripValue(value: unknown, declared: readonly Branch[]): unknown {
  if (typeof value !== "object" || !value) return value;
  const matching = selectMatchingBranches(value, declared, matchesRuntimeValue);
  // A branch without members, such as a date or `unknown`, keeps the whole value.
  if (matching.some((branch) => !branch.members && matchesRuntimeValue(value, branch))) return value;
  const isArray = Array.isArray(value) && hasBranchType(matching, "array");
  const branches = matching.filter(({ type }) => type === (isArray ? "array" : "object"));
  if (!branches.length) return value;
  if (isArray) return value.map((item, index) => stripValue(item, getMemberBranches(branches, index)));

  // The declared names are needed too, because an entity may have them as getters, which `Object.keys` omits.
  const names = new Set([...branches.flatMap(({ members }) => [...members!.keys()]), ...Object.keys(value)]);
  const keptFields: [name: string | number, value: unknown][] = [];
  for (const name of names) {
    const fieldBranches = getMemberBranches(branches, name);
    if (fieldBranches.length && name in value) {
      keptFields.push([name, stripValue(getChild(value, name), fieldBranches)]);
    }
  }
  return Object.fromEntries(keptFields);
}
