// Finds out whether the value of an expression is dropped. It follows the value outwards, through the expressions
// that only pass it on, to the place where it ends up.

import type { TSESTree } from "@typescript-eslint/utils";
import { findEnclosingFunction, getCallWithFirstArgument, isFunction, isWrapper } from "../syntax/nodes";
import { canContainFailure } from "../types/result-types";
import type { TypeReader } from "../types/type-reader";

/** Says how a value is dropped. */
export interface Drop {
  /** `voidCallback` means that the value is returned from a callback whose return value is ignored. */
  readonly kind: "dropped" | "voidCallback";
  /** The expression to report. */
  readonly node: TSESTree.Node;
}

/** The functions of `Promise` that resolve to the values that were passed to them. */
const PROMISE_COMBINATORS = new Set(["all", "allSettled", "any", "race", "resolve"]);

/** These functions ignore what their callback returns, although their types say `any` or `unknown`. */
const IGNORES_CALLBACK_RETURN = new Set(["addEventListener", "finally", "setInterval", "setTimeout"]);

/** Returns how the value of `expression` is dropped, or `undefined` if something uses it. */
export function findDrop(types: TypeReader, expression: TSESTree.Node): Drop | undefined {
  let nodeToReport = expression;
  /** The position of the value in the array literal that contains it, if there is one. */
  let arrayIndex: number | undefined;
  const createDrop = (): Drop => ({ kind: "dropped", node: nodeToReport });

  for (let node = expression; node.parent; node = node.parent!) {
    const parent: TSESTree.Node = node.parent;
    if (isWrapper(parent)) continue;
    switch (parent.type) {
      case "AwaitExpression":
      case "SpreadElement":
        continue;
      case "ArrayExpression":
        arrayIndex = findElementIndex(parent, node);
        continue;
      case "ConditionalExpression":
        if (parent.test === node) return undefined;
        continue;
      case "LogicalExpression":
        if (parent.operator === "&&" && parent.left === node) return undefined;
        continue;
      case "SequenceExpression":
        if (parent.expressions.at(-1) !== node) return createDrop();
        continue;
      case "CallExpression":
        if (!getCallWithFirstArgument(node) || !isPromiseCombinator(types, parent)) return undefined;
        nodeToReport = parent;
        continue;
      case "MemberExpression": {
        const call = parent.parent;
        if (parent.object !== node || call.type !== "CallExpression" || call.callee !== parent)
          return undefined;
        if (isThenWithoutParameter(types, call)) return createDrop();
        if (!isPassThroughCall(types, call)) return undefined;
        // Skip the member expression, so that the next iteration starts from the call.
        node = parent;
        continue;
      }
      case "ExpressionStatement":
        return createDrop();
      case "ForStatement":
        return parent.test === node ? undefined : createDrop();
      case "VariableDeclarator":
        return patternSkipsIndex(parent.id, arrayIndex) ? { kind: "dropped", node: expression } : undefined;
      case "ArrowFunctionExpression":
      case "ReturnStatement": {
        const fn = findEnclosingFunction(node);
        const isIgnored = fn && !fn.generator && isVoidCallback(types, fn);
        return isIgnored ? { kind: "voidCallback", node: nodeToReport } : undefined;
      }
      default:
        return undefined;
    }
  }
  return undefined;
}

/** Returns true for a call that only passes on results that were created elsewhere, such as `Promise.all(results)`. */
export function isPassThroughCall(types: TypeReader, { callee }: TSESTree.CallExpression): boolean {
  if (callee.type !== "MemberExpression") return false;
  const name = types.getBuiltInName(callee) ?? "";
  if (PROMISE_COMBINATORS.has(name)) return true;
  const isCatchOrFinally =
    name === "catch" || name === "finally" || types.getLibraryMethodName(callee) === "catch";
  return isCatchOrFinally && canContainFailure(types, types.getType(callee.object));
}

/** Returns true if the function `fn` is passed to something that ignores its return value. */
export function isVoidCallback(types: TypeReader, fn: TSESTree.Node): boolean {
  const { parent } = fn;
  if (parent?.type === "CallExpression" && parent.callee !== fn) {
    const name = types.getBuiltInName(parent.callee) ?? types.getLibraryMethodName(parent.callee);
    if (name !== undefined && IGNORES_CALLBACK_RETURN.has(name)) return true;
  }
  const contextualType = types.getContextualType(fn);
  const returnTypes = contextualType ? types.getCallReturnTypes(contextualType) : [];
  return returnTypes.length > 0 && returnTypes.every((type) => type === types.checker.getVoidType());
}

const isPromiseCombinator = (types: TypeReader, { callee }: TSESTree.CallExpression): boolean =>
  callee.type === "MemberExpression" && PROMISE_COMBINATORS.has(types.getBuiltInName(callee) ?? "");

/** Returns true for a call like `.then(() => …)`, whose callback ignores the value. */
function isThenWithoutParameter(types: TypeReader, call: TSESTree.CallExpression): boolean {
  const [callback] = call.arguments;
  if (!callback || !isFunction(callback) || callback.params.length > 0) return false;
  return (types.getBuiltInName(call.callee) ?? types.getLibraryMethodName(call.callee)) === "then";
}

/** Returns the index of `item` in an array literal, or `undefined` if a spread makes the index unknown. */
function findElementIndex({ elements }: TSESTree.ArrayExpression, item: TSESTree.Node): number | undefined {
  const index = elements.findIndex((element) => element === item || element?.type === "SpreadElement");
  return elements[index]?.type === "SpreadElement" ? undefined : index;
}

/** Returns true if a destructuring pattern leaves out the item at `index`, as `[, second]` leaves out the first. */
function patternSkipsIndex(pattern: TSESTree.Node, index: number | undefined): boolean {
  if (pattern.type !== "ArrayPattern" || index === undefined) return false;
  const { elements } = pattern;
  return index < elements.length ? !elements[index] : elements.at(-1)?.type !== "RestElement";
}
