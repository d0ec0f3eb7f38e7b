import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { root, withProject } from "./compiler";

const { exports: entries } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

/** The ESLint plugin is one default export. */
const named = Object.keys(entries).filter((key) => entries[key].import && key !== "./eslint");

test("the values that each entry point declares are those that it has at run time", () => {
  const program = named.map(
    (key, index) => `import * as entry${index} from "${path.posix.join("resultant", key)}";`,
  );
  const declared = withProject({ "main.ts": program.join("\n") }, (folder) => {
    const file = path.join(folder, "main.ts");
    const compiled = ts.createProgram([file], { module: ts.ModuleKind.Node16, types: [] });
    const checker = compiled.getTypeChecker();
    return compiled
      .getSourceFile(file)!
      .statements.filter(ts.isImportDeclaration)
      .map(({ importClause }) =>
        checker.getTypeAtLocation((importClause!.namedBindings as ts.NamespaceImport).name),
      )
      .map((type) =>
        checker
          .getPropertiesOfType(type)
          .map(({ name }) => name)
          .filter((name) => name !== "default")
          .sort(),
      );
  });
  const present = named.map((key) =>
    Object.keys(jest.requireActual(path.join(root, entries[key].require.default))).sort(),
  );
  expect(declared).toEqual(present);
});
