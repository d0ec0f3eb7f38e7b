// Reads Valibot through the members of its schema objects.

import { ignoreRejection, isThenable, type Schema } from "@resultant/domain-abstractions/internal";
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
import { convertWithStandardJsonSchema, type JsonSchema, type TypeSubstitutes } from "../json-schema";
import {
  type Branch,
  buildShape,
  type DescribeNode,
  NULL_BRANCH,
  type SchemaSide,
  type Shape,
  UNKNOWN_BRANCHES,
} from "../shape";

/** A schema, or an action in a pipe. A node has only some of these members, depending on its type. */
export interface ValibotNode {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly ValibotNode[];
  readonly entries?: Readonly<Record<string, ValibotNode>>;
  readonly wrapped?: ValibotNode;
  readonly item?: ValibotNode;
  readonly items?: readonly ValibotNode[];
  readonly rest?: ValibotNode;
  readonly value?: ValibotNode;
  readonly options?: readonly ValibotNode[];
  readonly literal?: unknown;
  readonly default?: unknown;
  readonly async?: boolean;
  readonly getter?: (input?: unknown) => ValibotNode | Promise<ValibotNode>;
}

export const describeValibotInput: DescribeNode<ValibotNode> = (node, toShape) => {
  const branches = node.pipe ? toShape(node.pipe[0]!)() : describeBaseType(node, toShape);
  return "fallback" in node ? makeOptional(branches) : branches;
};

export const describeValibotOutput: DescribeNode<ValibotNode> = (node, toShape) => {
  if (dependsOnValue(node)) return UNKNOWN_BRANCHES;
  let branches = node.pipe ? toShape(node.pipe[0]!)() : describeBaseType(node, toShape);
  if (node.default !== undefined) branches = makeRequired(branches);
  for (const step of node.pipe?.slice(1) ?? []) {
    if (step.kind === "schema") {
      branches = markTransformed(toShape(step)());
    } else if (step.kind === "transformation") {
      branches = markTransformed(describeTransformOutput(step) ?? branches);
    }
  }
  return branches;
};

/** Works like `describeValibotOutput`, but also follows a `lazy` schema that depends on the value. */
export const describeValibotOutputByValue: DescribeNode<ValibotNode> = (node, toShape) => {
  if (!dependsOnValue(node)) return describeValibotOutput(node, toShape);
  if (node.async) return describeTypeName("lazyAsync");
  const resolve = (value: unknown): readonly Branch[] =>
    buildShape(node.getter!(value) as ValibotNode, describeValibotOutputByValue)();
  return [{ type: "unknown", resolve }];
};

/** The getter of a `lazy` schema receives the value, and may choose a schema by it. */
const dependsOnValue = ({ pipe, getter }: ValibotNode): boolean => !pipe && !!getter?.length;

/** Describes a schema that has no pipe. */
const describeBaseType: DescribeNode<ValibotNode> = (node, toShape) => {
  const { type, entries, wrapped, item, items, value, options, getter } = node;
  if (wrapped) return describeWrapper(node, toShape(wrapped)());

  const restNode = item ?? value ?? node.rest;
  let rest: Shape | undefined;
  if (restNode) rest = toShape(restNode);
  else if (type.startsWith("loose")) rest = () => UNKNOWN_BRANCHES;

  if (entries || type === "record") return describeObject(entries ?? {}, toShape, rest);
  if (item ?? items) return describeArray(items?.map(toShape) ?? [], rest);
  if (type === "literal") return describeLiterals([node.literal]);
  if (type === "picklist" || type === "enum") return describeLiterals(options!);
  if (options) {
    const shapes = options.map(toShape);
    return type === "intersect" ? describeIntersection(shapes) : describeUnion(shapes);
  }
  if (!getter) return describeTypeName(type);
  const inner = getter();
  // There is no value yet, so an async getter that reads the value rejects.
  ignoreRejection(inner);
  return isThenable(inner) ? describeTypeName("lazyAsync") : toShape(inner)();
};

/** Describes a wrapper such as `nullable`, which adds empty values, or `non_nullable`, which removes them. */
function describeWrapper({ type }: ValibotNode, inner: readonly Branch[]): readonly Branch[] {
  const emptyBranches: Branch[] = [];
  if (type.includes("null")) emptyBranches.push(NULL_BRANCH);
  if (/optional|nullish|undefinedable/.test(type)) {
    emptyBranches.push({ type: type.startsWith("undefinedable") ? "undefined" : "absent" });
  }
  if (type.startsWith("non")) {
    return inner.filter((branch) => !emptyBranches.some((empty) => empty.type === branch.type));
  }
  return [...emptyBranches, ...inner];
}

const TYPE_PRESERVING_ACTION = /^(trim|brand|flavor|guard|readonly|normalize|sort|filter)|_(case|value)$/;

/** Describes the output of a transformation such as `to_number`. Returns `undefined` if the type stays the same. */
function describeTransformOutput({ type }: ValibotNode): readonly Branch[] | undefined {
  if (TYPE_PRESERVING_ACTION.test(type)) return undefined;
  return describeTypeName(type.replace(/^(to|parse)_/, ""));
}

/**
 * Returns the root node of a schema. Valibot's `toStandardJsonSchema` hides the schema that it wraps, but the
 * converter passes its parts to callbacks, so the node is rebuilt from those.
 */
export function unwrapValibot(schema: Schema, side: SchemaSide): ValibotNode {
  if ("type" in schema) return schema as unknown as ValibotNode;
  const [root] = capturePipeSteps(schema, "input");
  const outputSteps = side === "output" ? capturePipeSteps(schema, "output") : [];
  return { ...root!, pipe: outputSteps[0] === root ? outputSteps : [root!, ...outputSteps] };
}

/** Runs the converter, and returns the outermost schema followed by its actions. */
function capturePipeSteps(schema: Schema, side: SchemaSide): ValibotNode[] {
  let steps: ValibotNode[] = [];
  convertWithStandardJsonSchema(schema, side, {
    errorMode: "ignore",
    definitions: {},
    // The outermost schema is converted last, and only its own actions come after it.
    overrideSchema({ valibotSchema }: { valibotSchema: ValibotNode }) {
      // For `lazyAsync`, this is the promise that its getter returned.
      ignoreRejection(valibotSchema);
      steps = [valibotSchema];
    },
    overrideAction({ valibotAction }: { valibotAction: ValibotNode }) {
      steps.push(valibotAction);
    },
  });
  return steps;
}

/** Returns the options for Valibot's JSON Schema converter. A part that it cannot describe allows any value. */
export const createValibotConverterOptions = (substitutes: TypeSubstitutes): object => ({
  errorMode: "ignore",
  overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: ValibotNode; jsonSchema: object }) {
    // The converter also calls the getter of `lazyAsync` with no value, and passes the promise here.
    ignoreRejection(valibotSchema);
    const substitute = substitutes[valibotSchema.type];
    return substitute && { ...jsonSchema, ...substitute };
  },
  // Without this, the converter would describe the input of a transformation instead of its output.
  overrideAction({ valibotAction, jsonSchema }: { valibotAction: ValibotNode; jsonSchema: JsonSchema }) {
    if (valibotAction.kind !== "transformation") return undefined;
    const type = describeTransformOutput(valibotAction)?.[0]!.type;
    if (!type) return undefined;
    const { title, description } = jsonSchema;
    return { title, description, ...(type !== "unknown" && (substitutes[type] ?? { type })) };
  },
});
