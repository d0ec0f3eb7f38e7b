import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball, tool } from "./install";
import { buildReleased, RELEASES } from "./released";

describe.each(RELEASES)("the release %s", (commit) => {
  let released: ReturnType<typeof buildReleased>;
  beforeAll(() => void (released = buildReleased(commit)), INSTALL_TIMEOUT);

  describe("side by side,", () => {
    const [forward, backward] = [scratchFolder(), scratchFolder()];

    test(
      "today's build accepts the release's results, errors and catalogs, in types and at run time",
      () => {
        install(forward, "two-copies", tarball(), `resultant-copy@file:${released.tarball}`);
        run(forward, tool("tsc"));
        expect(run(forward, "node", "out/main.mjs")).toBe("accepted\n");
      },
      INSTALL_TIMEOUT,
    );

    // The release's types look for phantom members that today's results do not have.
    test(
      "the release accepts those of today's build at run time",
      () => {
        install(backward, "two-copies", released.tarball, `resultant-copy@file:${tarball()}`);
        run(backward, tool("tsc"), "--noCheck");
        expect(run(backward, "node", "out/main.mjs")).toBe("accepted\n");
      },
      INSTALL_TIMEOUT,
    );
  });

  describe("the programs that were written against the release", () => {
    const project = scratchFolder();

    beforeAll(() => {
      install(project, "two-copies", tarball());
      for (const name of ["tsconfig.base.json", "examples", "test/types", "test/package/consumer"])
        cpSync(path.join(released.source, name), path.join(project, name), { recursive: true });
      // The peers are the checkout's own.
      const modules = path.join(root, "node_modules");
      for (const name of readdirSync(modules).filter((name) => !/^(\.|@?resultant$)/.test(name)))
        symlinkSync(path.join(modules, name), path.join(project, "node_modules", name), "junction");
    }, INSTALL_TIMEOUT);

    test("still compile", () => {
      const tsconfig = {
        extends: "./tsconfig.base.json",
        compilerOptions: {
          ...{ module: "node16", moduleResolution: "node16", noEmit: true },
          ...{ preserveSymlinks: true, experimentalDecorators: true },
          // As in the NestJS example's own settings.
          strictPropertyInitialization: false,
        },
        include: ["test", "examples"],
        // Next.js and @nestjs/swagger are not among the checkout's dependencies.
        exclude: [
          "examples/**/test",
          "**/*.test.ts",
          "**/*.spec.ts",
          "examples/next",
          "examples/nest/src/main.ts",
        ],
      };
      writeFileSync(path.join(project, "released.json"), JSON.stringify(tsconfig));
      const args = ["--project", "released.json", "--pretty", "false", "--listFiles"];
      const { stdout } = spawnSync(tool("tsc"), args, { cwd: project, encoding: "utf8" });
      const lines = stdout.split("\n");
      expect(lines).toContainEqual(expect.stringContaining("test/package/consumer/endpoints.mts"));
      // TS2578 marks a line that the release refused. Accepting it breaks no program.
      expect(lines.filter((line) => /error TS(?!2578)/.test(line))).toEqual([]);
    });

    test("still run", () => {
      expect(JSON.parse(run(project, "node", "test/package/consumer/main.mjs"))).toMatchObject({
        outcome: ["User.Gone", 410],
      });
      expect(run(project, tool("vitest"), "run", "--globals", "equality.spec")).toContain("1 passed");
    });
  });
});
