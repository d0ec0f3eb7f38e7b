import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { ourName } from "../types/identity";
import { isResultClass } from "../types/result-kinds";
import type { TypeReader } from "../types/type-reader";
import { variableAt } from "./variables";

type Source = Readonly<TSESLint.SourceCode>;
type Export = "Result" | "ResultError";

/** What to call an export of the library, and the edits that bring it into scope. */
export interface Imported {
  readonly local: string;
  readonly fixes: TSESLint.RuleFix[];
}

/** Makes `name` usable as a value at `node`. It reuses an import where it can, and shadows nothing. */
export function importValue(
  { source, types, fixer }: { source: Source; types: TypeReader; fixer: TSESLint.RuleFixer },
  node: TSESTree.Node,
  name: Export,
): Imported {
  const imports = source.ast.body.filter((statement) => statement.type === "ImportDeclaration");
  const visible = imports
    .flatMap(({ specifiers }) => specifiers)
    .filter((each) => variableAt(source, node, each.local.name)?.defs[0]?.node === each);

  for (const specifier of visible.filter((each) => !isTypeOnly(each))) {
    const type = types.of(specifier.local);
    const local = specifier.local.name;
    if (name === "Result" ? isResultClass(type) : ourName(type) === name) return { local, fixes: [] };
    if (specifier.type === "ImportNamespaceSpecifier" && isFromLibrary(specifier.parent)) {
      return { local: `${local}.${name}`, fixes: [] };
    }
  }

  const asType = visible
    .filter((each) => each.type === "ImportSpecifier")
    .find((each) => isFromLibrary(each.parent) && source.getText(each.imported) === name);
  if (asType) return { local: asType.local.name, fixes: dropTypeKeyword(source, fixer, asType) };

  let local: string = name;
  while (variableAt(source, node, local) ?? variableAt(source, source.ast.body[0]!, local)) local += "_";
  return { local, fixes: [addImport(source, fixer, imports, local === name ? name : `${name} as ${local}`)] };
}

const isFromLibrary = (node: TSESTree.Node): boolean =>
  node.type === "ImportDeclaration" && node.source.value === "resultant";

const isTypeOnly = (specifier: TSESTree.ImportClause): boolean =>
  [specifier, specifier.parent].some((node) => "importKind" in node && node.importKind === "type");

/** The other names of an `import type` stay types. */
function dropTypeKeyword(
  source: Source,
  fixer: TSESLint.RuleFixer,
  specifier: TSESTree.ImportSpecifier,
): TSESLint.RuleFix[] {
  const remove = (keyword: TSESTree.Token): TSESLint.RuleFix =>
    fixer.removeRange([keyword.range[0], source.getTokenAfter(keyword)!.range[0]]);
  if (specifier.importKind === "type") return [remove(source.getFirstToken(specifier)!)];
  const declaration = specifier.parent as TSESTree.ImportDeclaration;
  const others = declaration.specifiers.filter((other) => other !== specifier);
  return [
    remove(source.getFirstToken(declaration, 1)!),
    ...others.map((other) => fixer.insertTextBefore(other, "type ")),
  ];
}

function addImport(
  source: Source,
  fixer: TSESLint.RuleFixer,
  imports: TSESTree.ImportDeclaration[],
  specifier: string,
): TSESLint.RuleFix {
  const sibling = imports
    .filter((each) => isFromLibrary(each) && each.importKind !== "type")
    .flatMap(({ specifiers }) => specifiers)
    .findLast((each) => each.type === "ImportSpecifier");
  if (sibling) return fixer.insertTextAfter(sibling, `, ${specifier}`);

  const line = `import { ${specifier} } from "resultant";`;
  const directives = source.ast.body.filter((each) => each.type === "ExpressionStatement" && each.directive);
  const last = imports.at(-1) ?? directives.at(-1);
  return last
    ? fixer.insertTextAfter(last, `\n${line}`)
    : fixer.insertTextBefore(source.ast.body[0]!, `${line}\n`);
}
