import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball } from "./install";

const project = scratchFolder();
const resultant = (...args: string[]) => run(project, "npx", "--no", "--", "resultant", ...args);
beforeAll(() => install(project, "catalog", tarball()), INSTALL_TIMEOUT);

test("the installed command knows its version", () => {
  const { version } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  expect(resultant("--version")).toBe(`${version}\n`);
});

test("it asks for jiti to read TypeScript, and then guards and documents a catalog", () => {
  expect(() => resultant("catalog", "list", "errors.ts")).toThrow("npm install --save-dev jiti");
  run(project, "npm", "install", "--save-dev", "jiti", "--no-audit", "--no-fund", "--prefer-offline");

  writeFileSync(path.join(project, "catalog.json"), resultant("catalog", "list", "errors.ts", "--json"));
  expect(resultant("catalog", "diff", "catalog.json", "errors.ts")).toBe("No changes in 1 code.\n");
  resultant("catalog", "docs", "errors.ts", "--html", "--out", "site");
  expect(readFileSync(path.join(project, "site", "User.NotFound", "index.html"), "utf8")).toContain(
    "No user has id {id}",
  );
});
