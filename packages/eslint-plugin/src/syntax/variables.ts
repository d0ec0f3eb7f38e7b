import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

export type Variable = TSESLint.Scope.Variable;

/** The variable that `name` means at `node`. */
export function variableAt(
  source: Readonly<TSESLint.SourceCode>,
  node: TSESTree.Node,
  name: string,
): Variable | undefined {
  for (let scope: TSESLint.Scope.Scope | null = source.getScope(node); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

/** The declaration of the constant that `node` names, if it is in this file. */
export function constantOf(
  source: Readonly<TSESLint.SourceCode>,
  node: TSESTree.Node,
): TSESTree.VariableDeclarator | undefined {
  const definition = node.type === "Identifier" ? variableAt(source, node, node.name)?.defs[0] : undefined;
  return definition?.type === "Variable" && definition.parent.kind === "const" ? definition.node : undefined;
}

/** Can code outside this file read the variable? */
export const isShared = (variable: Variable): boolean =>
  variable.scope.type === "global" ||
  variable.defs.some(
    (definition) =>
      definition.type === "ImportBinding" ||
      (definition.type === "Variable" && definition.parent.parent.type === "ExportNamedDeclaration"),
  ) ||
  variable.references.some(({ identifier }) => identifier.parent.type === "ExportSpecifier");

/** The places that read a variable's value. Neither `typeof x` in a type nor `x ??= y` does. */
export const readsOf = (variable: Variable): TSESLint.Scope.Reference[] =>
  variable.references.filter((use) => use.isReadOnly() && use.identifier.parent.type !== "TSTypeQuery");
