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
import { type Branch, type DescribeNode, NULL_BRANCH, UNKNOWN_BRANCHES } from "../shape";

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

export const describeZod3: DescribeNode<Zod3Node> = ({ _def: def }, toShape, side) => {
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
      return describeInner();
    case "nullable":
      return [NULL_BRANCH, ...describeInner()];
    case "optional":
      return makeOptional(describeInner());
    case "catch":
      return side === "input" ? makeOptional(describeInner()) : describeInner();
    case "default":
      return side === "input" ? makeOptional(describeInner()) : makeRequired(describeInner());
    case "pipeline":
      return side === "input" ? toShape(def.in)() : markTransformed(toShape(def.out)());
    case "effects":
      if (def.effect.type === "preprocess") {
        return side === "input"
          ? [{ type: "unknown", rest: describeInner, preprocess: def.effect.transform }]
          : markTransformed(describeInner());
      }
      return def.effect.type === "transform" && side === "output" ? UNKNOWN_BRANCHES : describeInner();
    default: {
      // Zod stores `trim`, `toLowerCase` and `toUpperCase` as checks, although they change the value.
      const overwritesValue = def.checks?.some(({ kind }) => /^(trim|to)/.test(kind));
      return overwritesValue ? markTransformed(describeTypeName(type)) : describeTypeName(type);
    }
  }
};
