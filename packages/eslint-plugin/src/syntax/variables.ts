import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

export type Variable = TSESLint.Scope.Variable;
export type Reference = TSESLint.Scope.Reference;

/** Returns the variable that `name` refers to at the position of `node`. */
export function findVariable(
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

/** If `node` is an identifier that is defined in this file, returns its definition. */
export function findDefinition(
  source: Readonly<TSESLint.SourceCode>,
  node: TSESTree.Node,
): TSESLint.Scope.Definition | undefined {
  return node.type === "Identifier" ? findVariable(source, node, node.name)?.defs[0] : undefined;
}

/** If `node` is the name of a `const` in this file, returns its declarator. */
export function findConstDeclarator(
  source: Readonly<TSESLint.SourceCode>,
  node: TSESTree.Node,
): TSESTree.VariableDeclarator | undefined {
  const definition = findDefinition(source, node);
  return definition?.type === "Variable" && definition.parent.kind === "const" ? definition.node : undefined;
}

/** Returns true if the variable is global, imported or exported, so that other files can read it. */
export const isVisibleToOtherFiles = (variable: Variable): boolean =>
  variable.scope.type === "global" ||
  variable.defs.some(
    (definition) =>
      definition.type === "ImportBinding" ||
      (definition.type === "Variable" && definition.parent.parent.type === "ExportNamedDeclaration"),
  ) ||
  variable.references.some(({ identifier }) => identifier.parent.type === "ExportSpecifier");

/** Returns the references that read a variable's value. `typeof x` in a type and `x ??= y` do not count. */
export const getReads = (variable: Variable): Reference[] =>
  variable.references.filter(
    (reference) => reference.isReadOnly() && reference.identifier.parent.type !== "TSTypeQuery",
  );
