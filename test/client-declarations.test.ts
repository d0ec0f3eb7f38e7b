import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { root, tsc, withProject } from "./compiler";

test.each(["mts", "cts"])("a .%s program that imports only the client can declare what it infers", (type) => {
  const compilerOptions = { rootDir: ".", declaration: true, emitDeclarationOnly: true, noEmit: false };
  const files = {
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({
      extends: "../../test/types/tsconfig.json",
      compilerOptions,
      files: [`main.${type}`],
      include: [],
    }),
    [`main.${type}`]: `
      import { fetchResult } from "resultant/client";
      export const get = (url: string) => fetchResult(url);
      export const errorOf = async (url: string) => (await get(url)).error;
    `,
  };
  const declared = withProject(files, (folder) => {
    // Outside node_modules, the compiler would reach a private file by a relative path.
    for (const name of ["package.json", "dist/cjs"])
      cpSync(path.join(root, name), path.join(folder, "node_modules/resultant", name), { recursive: true });
    return tsc(folder) || readFileSync(path.join(folder, `main.d.${type}`), "utf8");
  });
  expect(declared).toContain('import("resultant").AsyncResult<unknown');
  expect(declared).not.toContain("shared-");
});
