import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball, tool } from "./install";

const RUNNERS = [
  { packages: ["@types/jest@30"], types: ["jest"], header: "" },
  { packages: ["@jest/globals@30"], types: [], header: 'import { expect } from "@jest/globals";' },
  { packages: ["vitest@3"], types: ["vitest/globals"], header: "" },
  { packages: ["vitest@4"], types: ["vitest/globals"], header: "" },
  { packages: ["vitest@5"], types: [], header: 'import { expect } from "vitest";' },
];

describe.each(RUNNERS)("in a project that has only $packages.0", ({ packages, types, header }) => {
  const project = scratchFolder();
  const isVitest = packages[0]!.startsWith("vitest");
  beforeAll(() => install(project, "matchers", tarball(), "@types/node@22", ...packages), INSTALL_TIMEOUT);

  test("the matchers are typed, with skipLibCheck off", () => {
    const source = header + readFileSync(path.join(project, "typed.ts"), "utf8");
    // Vitest cannot be required.
    const files = isVitest ? ["check.mts"] : ["check.mts", "check.cts"];
    for (const file of files) writeFileSync(path.join(project, file), source);
    const compilerOptions = {
      module: "node16",
      target: "esnext",
      strict: true,
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      noEmit: true,
    };
    writeFileSync(
      path.join(project, "tsconfig.json"),
      JSON.stringify({ compilerOptions: { ...compilerOptions, types: ["node", ...types] }, files }),
    );
    expect(run(project, tool("tsc"))).toBe("");
  });

  // Vitest 5 needs Node 22.
  if (isVitest && (packages[0] !== "vitest@5" || parseInt(process.versions.node) >= 22)) {
    test("the matchers work", () => {
      expect(run(project, "npx", "vitest", "run")).toContain("11 passed");
    });
  }
});
