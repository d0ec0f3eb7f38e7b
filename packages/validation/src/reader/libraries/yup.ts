// Reads Yup through the members of its schema objects.

import type { Schema, StandardSchemaResult } from "@resultant/domain-abstractions/internal";
import { getChild } from "../../input/untrusted";
import {
  describeArray,
  describeLiterals,
  describeObject,
  describeTypeName,
  makeOptional,
  makeRequired,
  markTransformed,
} from "../branches";
import { type Branch, type DescribeNode, hasBranchType, NULL_BRANCH, UNKNOWN_BRANCHES } from "../shape";

export interface YupNode {
  readonly type: string;
  readonly spec: Partial<Record<"optional" | "nullable" | "strip" | "strict", boolean>> & {
    types?: YupNode[];
  };
  readonly fields?: Readonly<Record<string, YupNode>>;
  readonly innerType?: YupNode;
  /** The conditions that `when` adds. `lazy` and `ref` do not have this member. */
  readonly conditions?: readonly unknown[];
  readonly transforms: readonly unknown[];
  readonly tests: readonly { readonly OPTIONS?: { readonly name?: string } }[];
  /** The values of `oneOf`. The public `describe` has them too, but it also calls the function of a default. */
  readonly _whitelist?: Iterable<unknown>;
  /** The name of the field that a `ref` copies. */
  readonly key?: string;
  /** Returns the schema that `when` or `lazy` chooses for a value. */
  resolve(options: { value: unknown; parent?: unknown }): YupNode;
  validate(value: unknown, options: object): Promise<unknown>;
}

export const describeYupInput: DescribeNode<YupNode> = (node, toShape) => {
  const branches = describeYupOutputWithValues(node, toShape);
  if (dependsOnValue(node)) return branches;
  if (node.type !== "date" && !hasCustomTransform(node)) {
    // Unlike `defined`, `required` also rejects an empty string.
    const rejectsEmpty = node.tests.some(({ OPTIONS }) => OPTIONS?.name === "required");
    return rejectsEmpty
      ? branches.map((branch) => ({ ...branch, accepts: (value) => value !== "" }))
      : branches;
  }
  // Yup parses dates in its own way, and a user's transform must get the value as it was sent. So both are
  // described as a preprocess step.
  const rest = isContainer(node) ? undefined : () => makeRequired(branches);
  return [{ type: "unknown", isRequired: !hasBranchType(branches, "absent"), rest }];
};

/** Works like `describeYupOutput`, but also lists the values of `oneOf`, for OpenAPI and for converting a query. */
export const describeYupOutputWithValues: DescribeNode<YupNode> = (node, toShape) => {
  const branches = describeYupOutput(node, toShape);
  // Whether a value may be `null` or missing does not depend on `oneOf`.
  const allowed = [...(node._whitelist ?? [])].filter((value) => value !== null && value !== undefined);
  // An object among the allowed values can be a `ref` to another field.
  const hasOnlyLiterals = allowed.length > 0 && allowed.every((value) => typeof value !== "object");
  if (!hasOnlyLiterals || dependsOnValue(node) || isContainer(node)) return branches;
  const emptyBranches = branches.filter((branch) => hasBranchType([branch], "absent", "null"));
  return [...emptyBranches, ...markTransformed(describeLiterals(allowed))];
};

export const describeYupOutput: DescribeNode<YupNode> = (node, toShape) => {
  if (dependsOnValue(node)) return UNKNOWN_BRANCHES;
  const { type, spec, fields, innerType } = node;
  const isRequired = !spec.optional && !spec.strip && !("default" in spec);
  const branches: Branch[] = spec.nullable ? [NULL_BRANCH] : [];
  if (fields) {
    branches.push(...describeObject(fields, toShape));
  } else if (isContainer(node)) {
    const fixedItems = type === "tuple" ? spec.types!.map(toShape) : [];
    branches.push(...describeArray(fixedItems, innerType ? toShape(innerType) : () => UNKNOWN_BRANCHES));
  } else {
    branches.push(...describeTypeName(type).map((branch) => ({ ...branch, isRequired })));
  }

  // Yup casts a value before it checks it, so it cannot be used to detect a value of the wrong type.
  return markTransformed(isRequired ? branches : makeOptional(branches));
};

const dependsOnValue = ({ conditions }: YupNode): boolean => conditions?.length !== 0;

const isContainer = ({ type }: YupNode): boolean => /object|array|tuple/.test(type);

function hasCustomTransform({ type, transforms, tests }: YupNode): boolean {
  // Yup adds one transform that casts a scalar. `trim`, `lowercase` and `uppercase` each add one, with a test.
  const castCount = /string|number|boolean|date/.test(type) ? 1 : 0;
  const stringStepCount = tests.filter(({ OPTIONS }) =>
    /^(trim|string_case)$/.test(OPTIONS?.name ?? ""),
  ).length;
  return transforms.length > castCount + stringStepCount;
}

/**
 * Parses `value` and drops its undeclared fields. Yup's Standard Schema keeps them, but its own `validate` method
 * can drop them, even inside `when` and `lazy`.
 */
export async function parseAndStripWithYup(
  schema: Schema,
  value: unknown,
): Promise<StandardSchemaResult<unknown>> {
  try {
    const node = (schema as unknown as YupNode).resolve({ value });
    const parsed = await node.validate(value, { stripUnknown: true });
    return { value: stripNode(parsed, node, undefined, true) };
  } catch (thrown) {
    const { name, message, path } = thrown as Error & { path?: string };
    if (name !== "ValidationError") throw thrown;
    return { issues: [{ message, path: path ? [path] : [] }] };
  }
}

/** Drops the undeclared fields of `value`, without validating it. */
export const stripWithYup = (value: unknown, schema: Schema): unknown =>
  stripNode(value, schema as unknown as YupNode, undefined, false);

/**
 * Copies the declared fields into plain objects. This is needed even after `validate`, which drops nothing inside
 * a `strict` schema, and returns an entity together with its `toJSON` method if it has nothing to drop.
 * `isParentCast` is true if Yup has already dropped the undeclared fields of `parent`.
 */
function stripNode(
  value: unknown,
  node: YupNode | undefined,
  parent: unknown,
  isParentCast: boolean,
): unknown {
  if (typeof value !== "object" || !value || !node) return value;
  const { fields, innerType, spec } = node.resolve({ value, parent }) as Partial<YupNode>;
  const isCast = isParentCast && !spec?.strict;
  if (!fields) {
    if (!Array.isArray(value)) return value;
    return value.map((item, index) => stripNode(item, innerType ?? spec?.types?.[index], value, isCast));
  }
  // The fields that Yup kept must stay, because `lazy` may have chosen another schema for the original value.
  const names = new Set([...Object.keys(fields), ...(isCast ? Object.keys(value) : [])]);
  const keptFields: [name: string, value: unknown][] = [];
  for (const name of names) {
    if (!(name in value)) continue;
    const member = getChild(value, name);
    let field = getChild(fields, name) as YupNode | undefined;
    if (field?.key) field = fields[field.key];
    else if (!isCast && field?.resolve({ value: member, parent: value }).spec.strip) continue;
    keptFields.push([name, stripNode(member, field, value, isCast)]);
  }
  return Object.fromEntries(keptFields);
}
