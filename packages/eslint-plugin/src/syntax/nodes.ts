import type { TSESTree } from "@typescript-eslint/utils";

export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

type Wrapper =
  | TSESTree.ChainExpression
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

const WRAPPERS = /^(ChainExpression|TS(As|NonNull|Satisfies)Expression|TSTypeAssertion)$/;

/** Does this node give the value of its `expression`, unchanged? */
export const isWrapper = (node: TSESTree.Node): node is Wrapper => WRAPPERS.test(node.type);

export const unwrap = (node: TSESTree.Node): TSESTree.Node =>
  isWrapper(node) ? unwrap(node.expression) : node;

export const isFunction = (node: TSESTree.Node): node is FunctionNode =>
  /^(ArrowFunctionExpression|FunctionDeclaration|FunctionExpression)$/.test(node.type);

export const enclosingFunction = ({ parent }: TSESTree.Node): FunctionNode | undefined =>
  !parent ? undefined : isFunction(parent) ? parent : enclosingFunction(parent);

/** The call that has `node` as its first argument. */
export const callTaking = (node: TSESTree.Node): TSESTree.CallExpression | undefined =>
  node.parent?.type === "CallExpression" && node.parent.arguments[0] === node ? node.parent : undefined;

/** The `try` block or `catch` clause that holds `node`, within its function. */
export function enclosingTryPart(node: TSESTree.Node): TSESTree.Node | undefined {
  const { parent } = node;
  if (!parent || isFunction(parent)) return undefined;
  return parent.type === "TryStatement" && parent.finalizer !== node ? node : enclosingTryPart(parent);
}

export const contains = (outer: TSESTree.Node, inner: TSESTree.Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
