// Finds the expressions that are tested for truth.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { findEnclosingFunction, getCallWithFirstArgument } from "../syntax/nodes";
import type { TypeReader } from "../types/type-reader";

const METHODS_WITH_PREDICATE = new Set([
  "every",
  "filter",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
  "some",
]);

/**
 * Returns listeners that call `onCondition` once for each expression that is tested for truth. `isValueUsed` is true
 * if the code uses the value as well as its truthiness, as in `value && other`.
 */
export function listenForConditions(
  types: TypeReader,
  onCondition: (node: TSESTree.Node, isValueUsed: boolean) => void,
): TSESLint.RuleListener {
  const visitedNodes = new Set<TSESTree.Node>();

  function visit(node: TSESTree.Node | null, { isValueUsed = false } = {}): void {
    if (!node || visitedNodes.has(node)) return;
    visitedNodes.add(node);
    if (node.type === "LogicalExpression" && node.operator !== "??") {
      visit(node.left, { isValueUsed });
      visit(node.right, { isValueUsed });
    } else if (node.type === "ConditionalExpression") {
      visit(node.consequent, { isValueUsed });
      visit(node.alternate, { isValueUsed });
    } else {
      onCondition(node, isValueUsed);
    }
  }

  /** A returned value is a condition if the function is an inline predicate that is not async. */
  function visitReturnedValue(node: TSESTree.Node | null): void {
    const fn = node && findEnclosingFunction(node);
    if (fn && !fn.async && takesPredicate(types, getCallWithFirstArgument(fn))) visit(node);
  }

  return {
    "IfStatement, WhileStatement, DoWhileStatement, ForStatement, ConditionalExpression": (node: {
      test: TSESTree.Node | null;
    }) => visit(node.test),
    "UnaryExpression[operator='!']": (node: TSESTree.UnaryExpression) => visit(node.argument),
    "LogicalExpression[operator!='??']": (node: TSESTree.LogicalExpression) =>
      visit(node.left, { isValueUsed: true }),
    "ArrowFunctionExpression[expression=true]": (node: TSESTree.ArrowFunctionExpression) =>
      visitReturnedValue(node.body),
    ReturnStatement: (node) => visitReturnedValue(node.argument),
    CallExpression(node) {
      const [firstArgument] = node.arguments;
      if (!firstArgument || firstArgument.type === "SpreadElement") return;
      if (isGlobalBoolean(types, node.callee) || isAssertCall(types, node)) visit(firstArgument);
    },
  };
}

export const takesPredicate = (types: TypeReader, call: TSESTree.CallExpression | undefined): boolean =>
  call?.callee.type === "MemberExpression" &&
  METHODS_WITH_PREDICATE.has(types.getBuiltInName(call.callee) ?? "");

export const isGlobalBoolean = (types: TypeReader, node: TSESTree.Node): boolean =>
  node.type === "Identifier" && node.name === "Boolean" && types.getBuiltInName(node) !== undefined;

/** Returns true for `assert(condition)`, and for any other function that `asserts` that its first argument is truthy. */
function isAssertCall(types: TypeReader, call: TSESTree.CallExpression): boolean {
  if (call.parent.type !== "ExpressionStatement") return false;
  const signature = types.getResolvedSignature(call);
  const predicate = signature && types.checker.getTypePredicateOfSignature(signature);
  return predicate?.parameterIndex === 0 && predicate.type === undefined;
}
