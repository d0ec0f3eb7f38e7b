// Inspects syntax nodes and their ancestors. Nothing here needs type information.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

type WrapperNode =
  | TSESTree.ChainExpression
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

const WRAPPER_TYPES = new Set([
  "ChainExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
]);

const FUNCTION_TYPES = new Set(["ArrowFunctionExpression", "FunctionDeclaration", "FunctionExpression"]);

/** The expressions that need no parentheses before a `.member`. */
const TIGHTLY_BINDING_TYPES = new Set([
  "CallExpression",
  "Identifier",
  "MemberExpression",
  "ThisExpression",
  "TSNonNullExpression",
]);

/** Returns true for a node that has the same value as its inner `expression`, such as `x as T` or `x!`. */
export const isWrapper = (node: TSESTree.Node): node is WrapperNode => WRAPPER_TYPES.has(node.type);

/** Returns the expression inside any number of wrappers. */
export const skipWrappers = (node: TSESTree.Node): TSESTree.Node =>
  isWrapper(node) ? skipWrappers(node.expression) : node;

export const isFunction = (node: TSESTree.Node): node is FunctionNode => FUNCTION_TYPES.has(node.type);

export function findEnclosingFunction({ parent }: TSESTree.Node): FunctionNode | undefined {
  if (!parent) return undefined;
  return isFunction(parent) ? parent : findEnclosingFunction(parent);
}

/** Returns the name of a property or a class member, unless it is private or is computed at run time. */
export function getKeyName(
  node:
    TSESTree.MemberExpression | TSESTree.MethodDefinition | TSESTree.Property | TSESTree.PropertyDefinition,
): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !node.computed ? key.name : undefined;
}

/** Returns the call whose first argument is `node`, if there is one. */
export const getCallWithFirstArgument = (node: TSESTree.Node): TSESTree.CallExpression | undefined =>
  node.parent?.type === "CallExpression" && node.parent.arguments[0] === node ? node.parent : undefined;

/** Returns the nearest `try` block or `catch` clause that contains `node`, within the same function. */
export function findEnclosingTryOrCatch(node: TSESTree.Node): TSESTree.Node | undefined {
  const { parent } = node;
  if (!parent || isFunction(parent)) return undefined;
  return parent.type === "TryStatement" && parent.finalizer !== node ? node : findEnclosingTryOrCatch(parent);
}

export const containsNode = (outer: TSESTree.Node, inner: TSESTree.Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/** Returns the source text `node.member`, with parentheses around `node` if it needs them. */
export function printMemberAccess(
  source: Readonly<TSESLint.SourceCode>,
  node: TSESTree.Node,
  member: string,
): string {
  const text = source.getText(node);
  return TIGHTLY_BINDING_TYPES.has(node.type) ? `${text}.${member}` : `(${text}).${member}`;
}
