// The model of the schema reader.
//
// Standard Schema can only validate a value. To read `?page=2` as a number, or to drop an undeclared field, we
// also need to know what a schema declares. The reader describes that in the same terms for every library:
//
// - A `Branch` is one alternative for a value, such as "a string" or "an object with these fields".
// - A `Shape` is a function that returns all the branches of a schema. A union has several branches, and `never`
//   has none. The fields and items of a branch are shapes too.
// - A schema has two shapes, one for each `SchemaSide`, because a transform or a default can change the value.
//
// For example, `z.object({ page: z.number().optional() })` has one branch:
//
//   { type: "object", members: Map { "page" => () => [{ type: "absent" }, { type: "number" }] } }
//
// An `unknown` branch allows any value, and leaves the decision to the schema. Either the schema says so, as
// `z.unknown()` does, or the reader cannot describe that part. unreadable-parts.ts tells the two apart.
//
// Start with `getShape` in read-schema.ts. It picks a file in libraries/, which builds its branches with the
// functions in branches.ts. If a library cannot convert its schemas to JSON Schema, shape-to-json-schema.ts
// writes an outline from the shape: the types, fields and allowed values, without bounds or descriptions.
//
// The client calls `getResponseShape` in response-shape.ts instead. Everything that this function imports is sent
// to the browser, so the code for the input side and for exact constraints is added only by read-schema.ts.

import {
  ignoreRejection,
  isThenable,
  type Schema,
  type StandardSchemaResult,
} from "@resultant/domain-abstractions/internal";

/** `input` is what a schema accepts, and `output` is what it returns after parsing. */
export type SchemaSide = "input" | "output";

/** `absent` means that a field may be left out. `undefined` means that it must exist, but may be `undefined`. */
export type BranchType =
  | "absent"
  | "undefined"
  | "null"
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "date"
  | "file"
  | "array"
  | "object"
  | "unknown";

/** One alternative for a value. */
export interface Branch {
  readonly type: BranchType;
  /** The allowed values of a literal or an enum. */
  readonly values?: readonly unknown[];
  /** The fields of an object by name, or the fixed items of a tuple by index. Every object and array has it. */
  readonly members?: ReadonlyMap<string | number, Shape>;
  /**
   * The shape of every field or item that is not in `members`. An `unknown` branch with `rest` stands for a
   * preprocess step, and `rest` is then the shape of the schema that runs after that step.
   */
  readonly rest?: Shape | undefined;
  /** Returns true if `rest` applies to this field name. Without it, `rest` applies to every name. */
  readonly isRestKey?: ((name: string) => boolean) | undefined;
  /** Returns true if the schema's refinements allow the value, or `undefined` if it cannot tell synchronously. */
  readonly accepts?: ((value: unknown) => boolean | undefined) | undefined;
  /** The function of a preprocess step. */
  readonly preprocess?: (value: unknown, context: object) => unknown;
  /** True if the value comes from a transform, so the schema may reject it when it gets it back as input. */
  readonly isTransformed?: boolean;
  /** True if the value of an `unknown` branch is known to be required. */
  readonly isRequired?: boolean;
  /** Returns the real branches of an `unknown` branch whose schema depends on the value. */
  readonly resolve?: (value: unknown) => readonly Branch[];
  /** The library's name for the type of an `unknown` branch, such as "any" or "promise". */
  readonly typeName?: string | undefined;
  /** Why the reader cannot tell which fields are declared here. It is shown in a warning at start-up. */
  readonly unreadableReason?: string | undefined;
  /** The name of a constraint that the schema has and `accepts` does not check. */
  readonly uncheckedConstraint?: string | undefined;
}

/** Returns the branches of a schema. It is a function because schemas can be recursive. */
export type Shape = () => readonly Branch[];

/** Returns the branches of one node in a library's schema tree. `toShape` returns the shape of a child node. */
export type DescribeNode<Node> = (node: Node, toShape: (node: Node) => Shape) => readonly Branch[];

export const UNKNOWN_BRANCHES: readonly Branch[] = [{ type: "unknown" }];
export const ABSENT_BRANCH: Branch = { type: "absent" };
export const NULL_BRANCH: Branch = { type: "null" };

/** Describes a part of a schema that the reader does not understand. */
export const describeUnreadable = (reason: string): readonly Branch[] => [
  { type: "unknown", unreadableReason: reason },
];

/** Returns a shape that calls `describe` once, when it is first needed. */
export function createLazyShape(describe: Shape): Shape {
  let branches: readonly Branch[] | undefined;
  return () => {
    if (!branches) {
      // If a schema has itself as an alternative, the inner call returns this empty list and does not recurse.
      branches = [];
      try {
        branches = describe();
      } catch (thrown) {
        // A schema that cannot be described can still validate the unconverted value.
        branches = describeUnreadable(`reading it threw ${String(thrown)}`);
      }
    }
    return branches;
  };
}

/** Returns the shape of a schema tree. Each node is described at most once. */
export function buildShape<Node>(root: Node, describeNode: DescribeNode<Node>): Shape {
  const shapes = new Map<Node, Shape>();

  function toShape(node: Node): Shape {
    let shape = shapes.get(node);
    if (!shape) {
      shape = createLazyShape(() => describeNode(node, toShape));
      shapes.set(node, shape);
    }
    return shape;
  }

  return toShape(root);
}

/** Returns the outcome of validating `value`, or `undefined` if the schema is async or throws. */
export function tryValidate(schema: Schema, value: unknown): StandardSchemaResult<unknown> | undefined {
  try {
    const outcome = schema["~standard"].validate(value);
    ignoreRejection(outcome);
    return isThenable(outcome) ? undefined : outcome;
  } catch {
    return undefined;
  }
}

/** Returns true if `schema` accepts `value`, false if it does not, and `undefined` if it is async or throws. */
export function schemaAccepts(schema: Schema, value: unknown): boolean | undefined {
  const outcome = tryValidate(schema, value);
  return outcome && !outcome.issues;
}

/** Returns true if any of the branches has one of `types`. */
export function hasBranchType(branches: readonly Branch[], ...types: BranchType[]): boolean {
  for (const { type } of branches) {
    if (types.includes(type)) return true;
  }
  return false;
}

/** Returns true if a field must exist with the value `undefined` when the client sent nothing for it. */
export const needsExplicitUndefined = (branches: readonly Branch[]): boolean =>
  hasBranchType(branches, "undefined") && !hasBranchType(branches, "absent");

/** Returns the shape of one field or item, or `undefined` if the branch does not declare it. */
export function getMemberShape(
  { members, rest, isRestKey }: Branch,
  key: string | number,
): Shape | undefined {
  const member = members?.get(key);
  if (member) return member;
  return isRestKey?.(String(key)) === false ? undefined : rest;
}

/** Returns the branches of one field or item, collected from all of `parents`. */
export function getMemberBranches(parents: readonly Branch[], key: string | number): readonly Branch[] {
  if (parents.length === 1) return getMemberShape(parents[0]!, key)?.() ?? [];
  return [...new Set(parents.flatMap((parent) => getMemberShape(parent, key)?.() ?? []))];
}

/** A recursive schema that creates a new schema at each level has infinitely many shapes. */
export const MAX_SHAPES = 10_000;

/** Returns true if a branch at any depth satisfies `predicate`, or if the shape is too large to search. */
export function mayContainBranch(root: Shape, predicate: (branch: Branch) => unknown): boolean {
  // A set's iterator also visits the items that are added during the loop, and visits each only once.
  // So this search needs no recursion, and ends on a cycle.
  const shapes = new Set([root]);
  for (const shape of shapes) {
    for (const branch of shape()) {
      if (predicate(branch) || shapes.size > MAX_SHAPES) return true;
      for (const member of branch.members?.values() ?? []) shapes.add(member);
      if (branch.rest) shapes.add(branch.rest);
    }
  }
  return false;
}
