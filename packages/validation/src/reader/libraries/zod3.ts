// Reads Zod 3.24 and 3.25, and `zod/v3`.

import {
  describeArray,
  describeIntersection,
  describeLiterals,
  describeObject,
  describeTypeName,
  describeUnion,
  makeOptional,
  makeRequired,
  markTransformed,
} from "../branches";
import { type Branch, type DescribeNode, NULL_BRANCH } from "../shape";

export interface Zod3Node {
  readonly _def: Definition;
}

/** A definition has only some of these members, depending on its type. */
type Definition = Readonly<
  Record<
    "innerType" | "type" | "valueType" | "catchall" | "left" | "right" | "in" | "out" | "schema",
    Zod3Node
  > & {
    typeName: string;
    shape: () => Record<string, Zod3Node>;
    getter: () => Zod3Node;
    options: Zod3Node[];
    items: Zod3Node[];
    rest: Zod3Node | null;
    value: unknown;
    values: object;
    effect: { type: "refinement" | "transform" | "preprocess"; transform: NonNullable<Branch["preprocess"]> };
    checks?: { kind: string }[];
  }
>;

/** Describes the types whose input differs from their output. All other types are the same on both sides. */
export const describeZod3Input: DescribeNode<Zod3Node> = (node, toShape) => {
  const def = node._def;
  switch (def.typeName) {
    case "ZodCatch":
    case "ZodDefault":
      return makeOptional(toShape(def.innerType)());
    case "ZodPipeline":
      return toShape(def.in)();
    case "ZodEffects":
      return def.effect.type === "preprocess"
        ? [{ type: "unknown", rest: toShape(def.schema), preprocess: def.effect.transform }]
        : toShape(def.schema)();
    default:
      return describeZod3Output(node, toShape);
  }
};

export const describeZod3Output: DescribeNode<Zod3Node> = ({ _def: def }, toShape) => {
  const type = def.typeName.slice("Zod".length).toLowerCase();
  const describeInner = (): readonly Branch[] => toShape(def.innerType ?? def.schema ?? def.type)();
  switch (type) {
    case "literal":
      return describeLiterals([def.value]);
    case "enum":
    case "nativeenum":
      return describeLiterals(Object.values(def.values));
    case "object":
      return describeObject(def.shape(), toShape, toShape(def.catchall));
    case "record":
      return describeObject({}, toShape, toShape(def.valueType));
    case "array":
      return describeArray([], toShape(def.type));
    case "tuple":
      return describeArray(def.items.map(toShape), def.rest ? toShape(def.rest) : undefined);
    case "union":
    case "discriminatedunion":
      return describeUnion(def.options.map(toShape));
    case "intersection":
      return describeIntersection([def.left, def.right].map(toShape));
    case "lazy":
      return toShape(def.getter())();
    case "readonly":
    case "branded":
    case "catch":
      return describeInner();
    case "nullable":
      return [NULL_BRANCH, ...describeInner()];
    case "optional":
      return makeOptional(describeInner());
    case "default":
      return makeRequired(describeInner());
    case "pipeline":
      return markTransformed(toShape(def.out)());
    case "effects":
      if (def.effect.type === "transform") return describeTypeName("transform");
      return def.effect.type === "preprocess" ? markTransformed(describeInner()) : describeInner();
    default: {
      // Zod stores `trim`, `toLowerCase` and `toUpperCase` as checks, although they change the value.
      const overwritesValue = def.checks?.some(({ kind }) => /^(trim|to)/.test(kind));
      return overwritesValue ? markTransformed(describeTypeName(type)) : describeTypeName(type);
    }
  }
};
