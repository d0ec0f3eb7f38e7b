// The functions with which the files in libraries/ build their branches. shape.ts explains the model.

import { ABSENT_BRANCH, type Branch, type BranchType, createLazyShape, type Shape } from "./shape";

const SIMPLE_TYPE_NAME = /^(undefined|null|string|number|boolean|bigint|date|file)$/;

/** Returns the branches for a type name such as "string". A name that is not recognized becomes `unknown`. */
export function describeTypeName(name: string): readonly Branch[] {
  if (SIMPLE_TYPE_NAME.test(name)) return [{ type: name as BranchType }];
  return name === "never" ? [] : [{ type: "unknown", typeName: name }];
}

/** Works like `typeof`, but returns "null" for `null` and "array" for an array. */
export function getTypeName(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** Returns one branch for each type that occurs among the allowed values. */
export function describeLiterals(values: readonly unknown[]): readonly Branch[] {
  const typeNames = [...new Set(values.map(getTypeName))];
  return typeNames.map((typeName) => ({
    ...describeTypeName(typeName)[0]!,
    values: values.filter((value) => getTypeName(value) === typeName),
  }));
}

export function describeObject<Node>(
  fields: Readonly<Record<string, Node>>,
  toShape: (node: Node, name: string) => Shape,
  rest?: Shape,
): readonly Branch[] {
  const members = new Map(Object.entries(fields).map(([name, node]) => [name, toShape(node, name)]));
  return [{ type: "object", members, rest }];
}

/** Describes an array or a tuple. An ordinary array has no fixed items, only `rest`. */
export const describeArray = (fixedItems: readonly Shape[], rest?: Shape): readonly Branch[] => [
  { type: "array", members: new Map(fixedItems.entries()), rest },
];

export const describeUnion = (shapes: readonly Shape[]): readonly Branch[] =>
  shapes.flatMap((shape) => shape());

/** Describes the values that match all of `shapes`. The fields of objects are merged. */
export const describeIntersection = (shapes: readonly Shape[]): readonly Branch[] =>
  shapes
    .map((shape) => shape())
    .reduce((left, right) =>
      left.flatMap((first) => right.flatMap((second) => intersectBranches(first, second))),
    );

/** Returns the branch that matches both, or an empty list if their types exclude each other. */
function intersectBranches(first: Branch, second: Branch): Branch[] {
  if (first.type !== second.type) {
    if (first.type === "unknown") return [narrowUnknown(first, second)];
    return second.type === "unknown" ? [narrowUnknown(second, first)] : [];
  }
  const members = new Map(first.members);
  for (const [key, shape] of second.members ?? []) {
    const existing = members.get(key);
    members.set(key, existing ? createLazyShape(() => describeIntersection([existing, shape])) : shape);
  }
  const accepts = combineTests(first, second);
  const hasMembers = first.members ?? second.members;
  return [{ ...first, ...second, ...(hasMembers && { members }), accepts, rest: first.rest ?? second.rest }];
}

/** Returns `known`, with the constraints of an `unknown` branch that applies to the same value. */
function narrowUnknown(unknown: Branch, known: Branch): Branch {
  const { typeName, unreadableReason, uncheckedConstraint } = unknown;
  return { typeName, unreadableReason, uncheckedConstraint, ...known, accepts: combineTests(unknown, known) };
}

function combineTests({ accepts: first }: Branch, { accepts: second }: Branch): Branch["accepts"] {
  return first && second ? (value) => first(value) !== false && second(value) : (first ?? second);
}

export const makeOptional = (branches: readonly Branch[]): readonly Branch[] => [ABSENT_BRANCH, ...branches];

export const makeRequired = (branches: readonly Branch[]): readonly Branch[] =>
  branches.filter(({ type }) => type !== "absent" && type !== "undefined");

export const markTransformed = (branches: readonly Branch[]): readonly Branch[] =>
  branches.map((branch) => ({ ...branch, isTransformed: true }));
