import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

/** The text that reads `member` of an expression, with parentheses where it needs them. */
export function memberAccess(
  source: Readonly<TSESLint.SourceCode>,
  node: TSESTree.Node,
  member: string,
): string {
  const bindsTightly = /^(Identifier|(This|Member|Call|TSNonNull)Expression)$/.test(node.type);
  return `${bindsTightly ? source.getText(node) : `(${source.getText(node)})`}.${member}`;
}
