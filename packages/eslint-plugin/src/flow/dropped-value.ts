// Follows a value outwards, through the expressions that only hand it on, to where it ends up.

import type { TSESTree } from "@typescript-eslint/utils";
import { callTaking, enclosingFunction, isFunction, isWrapper } from "../syntax/nesting";
import { holdsFailure } from "../types/result-kinds";
import type { TypeReader } from "../types/type-reader";
import { isVoidCallback } from "./void-callback";

/** How a value is lost, and the expression to blame. */
export interface Loss {
  readonly kind: "dropped" | "voidCallback";
  readonly node: TSESTree.Node;
}

/** The functions of `Promise` that give back what they were given. */
const COMBINATORS = new Set(["all", "allSettled", "any", "race", "resolve"]);

/** Does this call only hand on results that were made elsewhere? */
export function handsOn(types: TypeReader, { callee }: TSESTree.CallExpression): boolean {
  if (callee.type !== "MemberExpression") return false;
  const name = types.builtInName(callee) ?? "";
  if (COMBINATORS.has(name)) return true;
  const passesOn = name === "catch" || name === "finally" || types.ourMethodName(callee) === "catch";
  return passesOn && holdsFailure(types, types.of(callee.object));
}

/** Tells how the value of `origin` is lost, or gives nothing when something receives it. */
export function lossOf(types: TypeReader, origin: TSESTree.Node): Loss | undefined {
  let blamed = origin;
  /** Where the value is in the array literal that holds it. */
  let index: number | undefined;
  const dropped = (): Loss => ({ kind: "dropped", node: blamed });

  for (let node = origin; node.parent; node = node.parent!) {
    const parent: TSESTree.Node = node.parent;
    if (isWrapper(parent)) continue;
    switch (parent.type) {
      case "AwaitExpression":
      case "SpreadElement":
        continue;
      case "ArrayExpression":
        index = indexIn(parent, node);
        continue;
      case "ConditionalExpression":
        if (parent.test === node) return undefined;
        continue;
      case "LogicalExpression":
        if (parent.operator === "&&" && parent.left === node) return undefined;
        continue;
      case "SequenceExpression":
        if (parent.expressions.at(-1) !== node) return dropped();
        continue;
      case "CallExpression":
        if (!callTaking(node) || !isCombinator(types, parent)) return undefined;
        blamed = parent;
        continue;
      case "MemberExpression": {
        const call = parent.parent;
        if (parent.object !== node || call.type !== "CallExpression" || call.callee !== parent)
          return undefined;
        if (ignoresValue(types, call)) return dropped();
        if (!handsOn(types, call)) return undefined;
        // From the method, the next turn of the loop goes on to its call.
        node = parent;
        continue;
      }
      case "ExpressionStatement":
        return dropped();
      case "ForStatement":
        return parent.test === node ? undefined : dropped();
      case "VariableDeclarator":
        return skips(parent.id, index) ? { kind: "dropped", node: origin } : undefined;
      case "ArrowFunctionExpression":
      case "ReturnStatement": {
        const fn = enclosingFunction(node);
        const isIgnored = fn && !fn.generator && isVoidCallback(types, fn);
        return isIgnored ? { kind: "voidCallback", node: blamed } : undefined;
      }
      default:
        return undefined;
    }
  }
  return undefined;
}

const isCombinator = (types: TypeReader, { callee }: TSESTree.CallExpression): boolean =>
  callee.type === "MemberExpression" && COMBINATORS.has(types.builtInName(callee) ?? "");

/** Is this a `then` whose callback takes no parameter? */
function ignoresValue(types: TypeReader, { callee, arguments: [fn] }: TSESTree.CallExpression): boolean {
  if (!fn || !isFunction(fn) || fn.params.length > 0) return false;
  return (types.builtInName(callee) ?? types.ourMethodName(callee)) === "then";
}

function indexIn({ elements }: TSESTree.ArrayExpression, item: TSESTree.Node): number | undefined {
  const index = elements.findIndex((each) => each === item || each?.type === "SpreadElement");
  return elements[index]?.type === "SpreadElement" ? undefined : index;
}

/** Does this pattern leave out the item at `index`, as `[, second]` does the first? */
function skips(pattern: TSESTree.Node, index: number | undefined): boolean {
  if (pattern.type !== "ArrayPattern" || index === undefined) return false;
  const { elements } = pattern;
  return index < elements.length ? !elements[index] : elements.at(-1)?.type !== "RestElement";
}
