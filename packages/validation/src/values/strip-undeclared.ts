import {
  type Awaitable,
  isThenable,
  type Schema,
  type StandardSchemaResult,
} from "@resultant/domain-abstractions/internal";
import { getChild } from "../input/untrusted";
import { parseAndStripWithYup, stripWithYup } from "../reader/libraries/yup";
import { getShape } from "../reader/read-schema";
import {
  type Branch,
  getMemberBranches,
  getMemberShape,
  hasBranchType,
  mayContainBranch,
  type Shape,
} from "../reader/shape";
import {
  createMismatchFinder,
  matchesRuntimeValue,
  type MismatchFinder,
  selectByTags,
} from "./match-branches";
import { warnAboutUnreadableParts } from "./unreadable-parts";

type Parser = (value: unknown) => Awaitable<StandardSchemaResult<unknown>>;

/** The libraries that drop undeclared fields themselves when they parse. */
const VENDORS_THAT_STRIP = ["zod", "valibot", "effect", "class-validator"];

/**
 * Returns a function that parses a value with `schema` and drops the fields that it does not declare. If that is
 * not possible for a part of the schema, it logs a warning now, which starts with `subject`.
 */
export function createStrippingParser(schema: Schema, subject: string): Parser {
  const standard = schema["~standard"];
  if (VENDORS_THAT_STRIP.includes(standard.vendor)) return (value) => standard.validate(value);
  if (standard.vendor === "yup") return (value) => parseAndStripWithYup(schema, value);
  const inputShape = getShape(schema, "input");
  const outputShape = getShape(schema, "output");

  // A transform could copy undeclared fields into an output whose shape is unknown, so it must not receive them.
  const isOutputUnknown = outputShape().every(({ type }) => type === "unknown");
  const mustStripInput = isOutputUnknown || mayContainBranch(outputShape, (branch) => branch.isTransformed);
  const shapesInUse = [...(mustStripInput ? [inputShape] : []), ...(isOutputUnknown ? [] : [outputShape])];
  warnAboutUnreadableParts(subject, standard.vendor, shapesInUse);

  const stripOutput = (outcome: StandardSchemaResult<unknown>): StandardSchemaResult<unknown> =>
    outcome.issues ? outcome : { value: stripByShape(outcome.value, outputShape) };
  return (value) => {
    const outcome = standard.validate(mustStripInput ? stripByShape(value, inputShape) : value);
    return isThenable(outcome) ? outcome.then(stripOutput) : stripOutput(outcome);
  };
}

/**
 * Returns a function that drops the fields that the output of `schema` does not declare, without validating the
 * value. It warns in the same way as `createStrippingParser`.
 */
export function createStripper(schema: Schema, subject: string): (value: unknown) => unknown {
  const { vendor } = schema["~standard"];
  if (vendor === "yup") return (value) => stripWithYup(value, schema);
  const shape = getShape(schema, "output");
  warnAboutUnreadableParts(subject, vendor, [shape]);
  return (value) => stripByShape(value, shape);
}

const stripByShape = (value: unknown, shape: Shape): unknown => stripValue(value, shape(), []);

/**
 * Returns a copy of `value` with only its declared fields. In a union, only the branches that the value matches
 * count, so a field that only another branch declares is dropped. All levels share `finders`, which the first union
 * fills, so that no part of the value is compared twice.
 */
function stripValue(value: unknown, declared: readonly Branch[], finders: MismatchFinder[]): unknown {
  if (typeof value !== "object" || !value) return value;
  const resolved = resolveBranches(value, declared);
  // A branch without members, such as a date or `unknown`, keeps the whole value.
  if (resolved.some((branch) => !branch.members && matchesRuntimeValue(value, branch))) return value;
  const isArray = Array.isArray(value) && hasBranchType(resolved, "array");
  const containers = resolved.filter(({ type }) => type === (isArray ? "array" : "object"));
  if (!containers.length) return value;

  const matching = containers.length > 1 ? selectMatchingBranches(value, containers, finders) : containers;
  const branches = matching.length ? matching : selectClosestBranches(value, containers);
  if (isArray)
    return value.map((item, index) => stripValue(item, getMemberBranches(branches, index), finders));

  // The declared names are needed too, because an entity may have them as getters, which `Object.keys` omits.
  const names = new Set([...branches.flatMap(({ members }) => [...members!.keys()]), ...Object.keys(value)]);
  const keptFields: [name: string | number, value: unknown][] = [];
  for (const name of names) {
    // If it is not known which branch the value belongs to, a field is kept only if each of them declares it.
    if (!matching.length && !branches.every((branch) => getMemberShape(branch, name)?.().length)) continue;
    const fieldBranches = getMemberBranches(branches, name);
    if (fieldBranches.length && name in value) {
      keptFields.push([name, stripValue(getChild(value, name), fieldBranches, finders)]);
    }
  }
  return Object.fromEntries(keptFields);
}

/** Replaces each branch that depends on the value with the branches that it chooses for `value`. */
function resolveBranches(value: object, branches: readonly Branch[]): readonly Branch[] {
  if (!branches.some(({ resolve }) => resolve)) return branches;
  return branches.flatMap((branch) =>
    branch.resolve ? resolveBranches(value, branch.resolve(value)) : branch,
  );
}

function selectMatchingBranches(value: object, branches: Branch[], finders: MismatchFinder[]): Branch[] {
  // The second finder is needed because ArkType 3 leaves `undefined` out when it describes `string | undefined`.
  if (!finders.length) {
    finders.push(createMismatchFinder(matchesRuntimeValue), createMismatchFinder(matchesRuntimeValue, true));
  }
  for (const findMismatch of finders) {
    const matching = branches.filter((branch) => !findMismatch(value, [branch]));
    if (matching.length) return matching;
  }
  return [];
}

/**
 * Returns the branches that a value may be meant for, although it matches none. This happens for the data of an
 * error, which is not validated, and when the reader misjudges a constraint.
 */
function selectClosestBranches(value: object, branches: Branch[]): Branch[] {
  const tagged = selectByTags(value, branches, matchesRuntimeValue);
  const candidates = tagged.length ? tagged : branches;
  const complete = candidates.filter(({ members }) =>
    [...members!].every(([name, field]) => name in value || hasBranchType(field(), "absent")),
  );
  return complete.length ? complete : candidates;
}
