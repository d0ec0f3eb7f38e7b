// Reads Yup through the members of its schema objects.

import type { Schema, StandardSchemaResult } from "@resultant/domain-abstractions/internal";
import { describeArray, describeObject, describeTypeName, markTransformed } from "../branches";
import { ABSENT_BRANCH, type Branch, type DescribeNode, NULL_BRANCH, UNKNOWN_BRANCHES } from "../shape";

export interface YupNode {
  readonly type: string;
  readonly spec: { optional?: boolean; nullable?: boolean; strip?: boolean; types?: YupNode[] };
  readonly fields?: Readonly<Record<string, YupNode>>;
  readonly innerType?: YupNode;
  /** The conditions that `when` adds. `lazy` and `ref` do not have this member. */
  readonly conditions?: readonly unknown[];
  readonly transforms: readonly unknown[];
}

export const describeYup: DescribeNode<YupNode> = (node, toShape, side) => {
  const { type, spec, fields, innerType, conditions, transforms } = node;
  const dependsOnValue = conditions?.length !== 0;
  if (dependsOnValue) return UNKNOWN_BRANCHES;

  const isContainer = /object|array|tuple/.test(type);
  if (side === "input") {
    // Yup parses dates in its own way, so a date is described as a preprocess step.
    if (type === "date") return [{ type: "unknown", rest: () => describeTypeName(type) }];
    // A user's transform must get the value as it was sent. Every scalar also has one transform from Yup itself.
    const builtInTransformCount = isContainer ? 0 : 1;
    if (transforms.length > builtInTransformCount) return UNKNOWN_BRANCHES;
  }

  const branches: Branch[] = [];
  if (spec.optional || spec.strip || "default" in spec) branches.push(ABSENT_BRANCH);
  if (spec.nullable) branches.push(NULL_BRANCH);
  if (fields) {
    branches.push(...describeObject(fields, toShape));
  } else if (isContainer) {
    const fixedItems = type === "tuple" ? spec.types!.map(toShape) : [];
    branches.push(...describeArray(fixedItems, innerType ? toShape(innerType) : () => UNKNOWN_BRANCHES));
  } else {
    branches.push(...describeTypeName(type));
  }
  // Yup casts a value before it checks it, so it cannot be used to detect a value of the wrong type.
  return markTransformed(branches);
};

/**
 * Parses `value` and drops its undeclared fields. Yup's Standard Schema keeps them, but its own `validate` method
 * can drop them, even inside `when` and `lazy`.
 */
export async function parseAndStripWithYup(
  schema: Schema,
  value: unknown,
): Promise<StandardSchemaResult<unknown>> {
  try {
    const yup = schema as unknown as { validate(value: unknown, options: object): Promise<unknown> };
    return { value: await yup.validate(value, { stripUnknown: true }) };
  } catch (thrown) {
    const { name, message, path } = thrown as Error & { path?: string };
    if (name !== "ValidationError") throw thrown;
    return { issues: [{ message, path: path ? [path] : [] }] };
  }
}
