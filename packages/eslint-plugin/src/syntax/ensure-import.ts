import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { getLibraryName } from "../types/library-symbols";
import { isResultClass } from "../types/result-types";
import type { TypeReader } from "../types/type-reader";
import { findVariable } from "./variables";

type SourceCode = Readonly<TSESLint.SourceCode>;

export interface EnsuredImport {
  /** The text that refers to the export in this file, such as `Result` or `resultant.Result`. */
  readonly localName: string;
  /** The edits that bring it into scope. There are none if it is already imported. */
  readonly fixes: TSESLint.RuleFix[];
}

/**
 * Makes an export of Resultant usable as a value at the position of `node`. It reuses an existing import if it can,
 * and never shadows another variable.
 */
export function ensureValueImport(
  { source, types, fixer }: { source: SourceCode; types: TypeReader; fixer: TSESLint.RuleFixer },
  node: TSESTree.Node,
  exportName: "Result" | "ResultError",
): EnsuredImport {
  const imports = source.ast.body.filter((statement) => statement.type === "ImportDeclaration");
  const unshadowedSpecifiers = imports
    .flatMap(({ specifiers }) => specifiers)
    .filter((specifier) => findVariable(source, node, specifier.local.name)?.defs[0]?.node === specifier);

  for (const specifier of unshadowedSpecifiers) {
    if (isTypeOnly(specifier)) continue;
    const type = types.getType(specifier.local);
    const importsExport = exportName === "Result" ? isResultClass(type) : getLibraryName(type) === exportName;
    if (importsExport) return { localName: specifier.local.name, fixes: [] };
    if (specifier.type === "ImportNamespaceSpecifier" && isLibraryImport(specifier.parent)) {
      return { localName: `${specifier.local.name}.${exportName}`, fixes: [] };
    }
  }

  const typeImport = unshadowedSpecifiers
    .filter((specifier) => specifier.type === "ImportSpecifier")
    .find(({ parent, imported }) => isLibraryImport(parent) && source.getText(imported) === exportName);
  if (typeImport) {
    return { localName: typeImport.local.name, fixes: convertToValueImport(source, fixer, typeImport) };
  }

  const isTaken = (name: string): boolean =>
    !!(findVariable(source, node, name) ?? findVariable(source, source.ast.body[0]!, name));
  let localName: string = exportName;
  while (isTaken(localName)) localName += "_";
  const specifierText = localName === exportName ? exportName : `${exportName} as ${localName}`;
  return { localName, fixes: [addImport(source, fixer, imports, specifierText)] };
}

const isLibraryImport = (node: TSESTree.Node): boolean =>
  node.type === "ImportDeclaration" && node.source.value === "resultant";

const isTypeOnly = (specifier: TSESTree.ImportClause): boolean =>
  [specifier, specifier.parent].some((node) => "importKind" in node && node.importKind === "type");

/** Removes the `type` keyword that applies to `specifier`. The other names in an `import type` remain type imports. */
function convertToValueImport(
  source: SourceCode,
  fixer: TSESLint.RuleFixer,
  specifier: TSESTree.ImportSpecifier,
): TSESLint.RuleFix[] {
  const removeKeyword = (keyword: TSESTree.Token): TSESLint.RuleFix =>
    fixer.removeRange([keyword.range[0], source.getTokenAfter(keyword)!.range[0]]);
  if (specifier.importKind === "type") return [removeKeyword(source.getFirstToken(specifier)!)];
  const declaration = specifier.parent as TSESTree.ImportDeclaration;
  const otherSpecifiers = declaration.specifiers.filter((other) => other !== specifier);
  return [
    removeKeyword(source.getFirstToken(declaration, 1)!),
    ...otherSpecifiers.map((other) => fixer.insertTextBefore(other, "type ")),
  ];
}

/** Adds a name to an existing import from Resultant, or else adds a new import statement. */
function addImport(
  source: SourceCode,
  fixer: TSESLint.RuleFixer,
  imports: TSESTree.ImportDeclaration[],
  specifierText: string,
): TSESLint.RuleFix {
  const lastSpecifier = imports
    .filter((declaration) => isLibraryImport(declaration) && declaration.importKind !== "type")
    .flatMap(({ specifiers }) => specifiers)
    .findLast((specifier) => specifier.type === "ImportSpecifier");
  if (lastSpecifier) return fixer.insertTextAfter(lastSpecifier, `, ${specifierText}`);

  const line = `import { ${specifierText} } from "resultant";`;
  const directives = source.ast.body.filter(
    (statement) => statement.type === "ExpressionStatement" && statement.directive,
  );
  const previousStatement = imports.at(-1) ?? directives.at(-1);
  return previousStatement
    ? fixer.insertTextAfter(previousStatement, `\n${line}`)
    : fixer.insertTextBefore(source.ast.body[0]!, `${line}\n`);
}
