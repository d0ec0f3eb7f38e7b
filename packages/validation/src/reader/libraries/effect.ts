// Reads Effect Schema 3 and 4 through their public syntax tree.

import {
  describeArray,
  describeLiterals,
  describeObject,
  describeTypeName,
  describeUnion,
  makeOptional,
  markTransformed,
} from "../branches";
import { createLazyShape, type DescribeNode, type Shape } from "../shape";

/** A field or an item. Version 3 wraps its node in an object that says whether it is optional. */
type Member = EffectNode | { readonly type: EffectNode; readonly isOptional?: boolean };

/** A node has only some of these members, depending on its type and on the version of Effect. */
export interface EffectNode {
  readonly _tag: string;
  readonly annotations?: { readonly representation?: { readonly id?: string } };
  readonly context?: { readonly isOptional?: boolean };
  readonly encoding?: readonly { readonly to: EffectNode }[];
  readonly from?: EffectNode;
  readonly to?: EffectNode;
  readonly types?: readonly EffectNode[];
  readonly enums?: readonly [string, unknown][];
  readonly literal?: unknown;
  readonly propertySignatures?: readonly (Member & { readonly name: string })[];
  readonly indexSignatures?: readonly Member[];
  readonly elements?: readonly Member[];
  readonly rest?: readonly Member[];
  readonly f?: () => EffectNode;
  readonly thunk?: () => EffectNode;
  toString(): string;
}

export const describeEffectInput: DescribeNode<EffectNode> = (node, toShape) => {
  const encodedNode = node.encoding?.at(-1)!.to ?? node.from;
  return encodedNode ? toShape(encodedNode)() : describeEffectOutput(node, toShape);
};

export const describeEffectOutput: DescribeNode<EffectNode> = (node, toShape) => {
  const { encoding, context } = node;
  const baseBranches = describeBaseType(node, toShape);
  const branches = encoding ? markTransformed(baseBranches) : baseBranches;
  return context?.isOptional ? makeOptional(branches) : branches;
};

/** Describes a node without its `encoding` and `context`. */
const describeBaseType: DescribeNode<EffectNode> = (node, toShape) => {
  function toMemberShape(member: Member): Shape {
    if ("_tag" in member) return toShape(member);
    if (member.isOptional) return createLazyShape(() => makeOptional(toShape(member.type)()));
    return toShape(member.type);
  }

  const { _tag, from, to, types, enums, propertySignatures, elements } = node;
  const [rest] = (node.indexSignatures ?? node.rest ?? []).map(toMemberShape);
  const getSuspendedNode = node.f ?? node.thunk;
  if (from) return to ? markTransformed(toShape(to)()) : toShape(from)();
  if (getSuspendedNode) return toShape(getSuspendedNode())();
  if (types) return describeUnion(types.map(toShape));
  if (enums) return describeLiterals(enums.map(([, value]) => value));
  if (elements) return describeArray(elements.map(toMemberShape), rest);
  if (propertySignatures) {
    const fields = Object.fromEntries(propertySignatures.map((field) => [field.name, field]));
    return describeObject(fields, toMemberShape, rest);
  }
  if (_tag === "Literal") return describeLiterals([node.literal]);
  const name = _tag === "Declaration" ? (node.annotations?.representation?.id ?? node.toString()) : _tag;
  return describeTypeName(normalizeTypeName(name));
};

/** Turns names such as "StringKeyword" and "DateFromSelf" into "string" and "date". */
const normalizeTypeName = (name: string): string =>
  name
    .replace(/^effect\/schema\/|Keyword$|FromSelf$/, "")
    .replace("TemplateLiteral", "string")
    .toLowerCase();
