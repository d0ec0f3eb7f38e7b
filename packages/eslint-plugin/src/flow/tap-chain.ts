// `tap`, `tapAsync` and `tapError` return the result that they were called on. Their return value may therefore be
// dropped, as long as the original result is still available in a variable or a field.

import type { TSESTree } from "@typescript-eslint/utils";
import { isWrapper, skipWrappers } from "../syntax/nodes";
import type { TypeReader } from "../types/type-reader";
import { findDrop } from "./dropped-value";

const TAP_METHODS = new Set(["tap", "tapAsync", "tapError"]);

/** If `node` is a call like `result.tap(…)`, returns `result`. */
function getTapReceiver(types: TypeReader, node: TSESTree.Node | undefined): TSESTree.Node | undefined {
  if (node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  return TAP_METHODS.has(types.getLibraryMethodName(node.callee) ?? "") ? node.callee.object : undefined;
}

/** If `call` ends a chain of only tap calls that starts from a variable or a field, returns that variable or field. */
export function findTapChainStart(types: TypeReader, call: TSESTree.Node): TSESTree.Node | undefined {
  const receiver = getTapReceiver(types, call);
  if (!receiver) return undefined;
  let start = skipWrappers(receiver);
  while (start.type === "AwaitExpression") start = skipWrappers(start.argument);
  return start.type === "Identifier" || isFieldAccess(start) ? start : findTapChainStart(types, start);
}

/** Returns true for an expression like `this.a` or `a.b.c`. */
function isFieldAccess(node: TSESTree.Node): boolean {
  if (node.type !== "MemberExpression") return false;
  const object = skipWrappers(node.object);
  return object.type === "ThisExpression" || object.type === "Identifier" || isFieldAccess(object);
}

/** Returns true if the value of `expression` is used only to start a chain of tap calls whose result is dropped. */
export function isOnlyTapped(types: TypeReader, expression: TSESTree.Node): boolean {
  let node = expression;
  while (isWrapper(node.parent!) || node.parent!.type === "AwaitExpression") node = node.parent!;
  const call = node.parent!.parent;
  if (!call || getTapReceiver(types, call) !== node) return false;
  return findDrop(types, call) !== undefined || isOnlyTapped(types, call);
}
