// Reads Zod 4 and `zod/mini`, which share the definitions of `zod/v4/core`.

import type { Schema } from "@resultant/domain-abstractions/internal";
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
import type { JsonSchema, TypeSubstitutes } from "../json-schema";
import {
  type Branch,
  type DescribeNode,
  NULL_BRANCH,
  schemaAccepts,
  type SchemaSide,
  UNKNOWN_BRANCHES,
} from "../shape";

export type ZodNode = Schema & {
  readonly _zod: {
    readonly def: Definition;
    readonly values: ReadonlySet<unknown>;
    readonly innerType: ZodNode;
    readonly bag: { readonly Class?: { readonly name: string } };
  };
};

/** A definition has only some of these members, depending on its type. */
type Definition = Readonly<
  Record<"innerType" | "element" | "keyType" | "valueType" | "left" | "right" | "in" | "out", ZodNode> & {
    type: string;
    shape: Record<string, ZodNode>;
    options: ZodNode[];
    items: ZodNode[];
    catchall?: ZodNode;
    rest?: ZodNode | null;
    checks?: { _zod: { def: { check: string } } }[];
    defaultValue: unknown;
    transform: NonNullable<Branch["preprocess"]>;
  }
>;

/** Describes the types whose input differs from their output. All other types are the same on both sides. */
export const describeZodInput: DescribeNode<ZodNode> = (node, toShape) => {
  const { def } = node._zod;
  switch (def.type) {
    case "catch":
    case "default":
    case "prefault":
      return makeOptional(toShape(def.innerType)());
    case "pipe":
      // `z.preprocess` creates a pipe that starts with a transform.
      return def.in._zod.def.type === "transform"
        ? [{ type: "unknown", rest: toShape(def.out), preprocess: def.in._zod.def.transform }]
        : toShape(def.in)();
    default:
      return describeZodOutput(node, toShape);
  }
};

export const describeZodOutput: DescribeNode<ZodNode> = (node, toShape) => {
  const branches = describeBaseType(node, toShape);
  // `trim` and similar steps run among the checks, so their output may fail a check that comes before them.
  const overwritesValue = node._zod.def.checks?.some(({ _zod }) => _zod.def.check === "overwrite");
  return overwritesValue ? markTransformed(branches) : branches;
};

/** Describes a node without its checks. */
const describeBaseType: DescribeNode<ZodNode> = ({ _zod: { def, values, innerType, bag } }, toShape) => {
  const describeInner = (): readonly Branch[] => toShape(def.innerType)();
  switch (def.type) {
    case "literal":
    case "enum":
      return describeLiterals([...values]);
    case "template_literal":
      return describeTypeName("string");
    case "custom":
      return bag.Class?.name === "File" ? describeTypeName("file") : UNKNOWN_BRANCHES;
    case "object":
      return describeObject(def.shape, toShape, def.catchall && toShape(def.catchall));
    case "record":
      return describeObject({}, toShape, toShape(def.valueType));
    case "array":
      return describeArray([], toShape(def.element));
    case "tuple":
      return describeArray(def.items.map(toShape), def.rest ? toShape(def.rest) : undefined);
    case "union":
      return describeUnion(def.options.map(toShape));
    case "intersection":
      return describeIntersection([def.left, def.right].map(toShape));
    case "lazy":
      return toShape(innerType)();
    case "readonly":
    case "catch":
      return describeInner();
    case "nullable":
      return [NULL_BRANCH, ...describeInner()];
    case "optional":
      return makeOptional(describeInner());
    case "nonoptional":
      return makeRequired(describeInner());
    case "default":
    case "prefault":
      return hasInvalidDefault(def)
        ? markTransformed(makeRequired(describeInner()))
        : makeRequired(describeInner());
    case "pipe":
      return markTransformed(toShape(def.out)());
    default:
      return describeTypeName(def.type);
  }
};

/** Zod does not validate a default, so it can be invalid, as in `z.email().default("")`. */
const hasInvalidDefault = (def: Definition): boolean => !schemaAccepts(def.innerType, def.defaultValue);

/** Returns the options for Zod's JSON Schema converter. A part that it cannot describe allows any value. */
export const createZodConverterOptions = (substitutes: TypeSubstitutes, side: SchemaSide): object => ({
  unrepresentable: "any",
  override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: JsonSchema }) {
    const { def, bag } = zodSchema._zod;
    Object.assign(jsonSchema, substitutes[bag.Class?.name === "File" ? "file" : def.type]);
    // Zod puts these bounds on every integer, and documentation tools would show them as example values.
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    // Zod forbids additional properties on the output side only. Each named object would then need two
    // definitions, and adding a field later would be a breaking change.
    if (def.type === "object" && !def.catchall) delete jsonSchema.additionalProperties;
    // An invalid default can appear in the output, so it is listed as an alternative.
    if (side === "output" && def.type === "default" && jsonSchema.type && hasInvalidDefault(def)) {
      const anyOf = [{ ...jsonSchema, default: undefined }, { const: jsonSchema.default }];
      for (const keyword of Object.keys(jsonSchema)) {
        if (keyword !== "description") delete jsonSchema[keyword];
      }
      jsonSchema.anyOf = anyOf;
    }
  },
});
