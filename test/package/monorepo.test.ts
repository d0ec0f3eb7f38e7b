// A pnpm workspace with a package of catalogs, a domain package and two services. One service has Express 4 and the
// other Express 5, so pnpm installs a copy of the library for each.

import { cpSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { INSTALL_TIMEOUT, run, scratchFolder, tarball, tool } from "./install";
import { installTools } from "./tools";

const workspace = scratchFolder();
const inWorkspace = (...segments: string[]) => path.join(workspace, ...segments);
const writeJson = (file: string, json: object) => writeFileSync(inWorkspace(file), JSON.stringify(json));

/** Each package, with the workspace packages and the others that it needs. */
const PACKAGES = {
  catalogs: { uses: [], dependencies: {} },
  domain: { uses: ["catalogs"], dependencies: {} },
  stock: { uses: ["catalogs", "domain"], dependencies: { express: "4", "@types/express": "4" } },
  shop: { uses: ["catalogs", "domain", "stock"], dependencies: { express: "5", "@types/express": "5" } },
};

const COMPILER_OPTIONS = {
  target: "ES2022",
  module: "node16",
  types: [],
  strict: true,
  skipLibCheck: true,
  composite: true,
  outDir: "dist",
};

let buildLog: string;

beforeAll(() => {
  cpSync(path.join(__dirname, "monorepo"), workspace, { recursive: true });
  writeJson("package.json", { private: true });
  writeJson("pnpm-workspace.yaml", { packages: Object.keys(PACKAGES) });
  for (const [name, { uses, dependencies }] of Object.entries(PACKAGES)) {
    writeJson(`${name}/package.json`, {
      name: `@acme/${name}`,
      type: "module",
      exports: "./dist/index.js",
      dependencies: {
        resultant: `file:${tarball()}`,
        zod: "4",
        ...dependencies,
        ...Object.fromEntries(uses.map((used) => [`@acme/${used}`, "workspace:*"])),
      },
    });
    const references = uses.map((used) => ({ path: `../${used}` }));
    writeJson(`${name}/tsconfig.json`, { compilerOptions: COMPILER_OPTIONS, references });
  }

  const pnpm = path.join(installTools("monorepo"), "pnpm", "bin", "pnpm.cjs");
  const cache = path.join(root, ".cache", "pnpm");
  const options = [`--store-dir=${cache}`, `--config.cache-dir=${cache}`, "--config.update-notifier=false"];
  run(workspace, process.execPath, pnpm, "install", "--prefer-offline", ...options);
  buildLog = run(workspace, tool("tsc"), "--build", "shop", "--explainFiles");
}, INSTALL_TIMEOUT);

test("each service has its own copy of the library, and the compiler does not merge them", () => {
  const copies = ["stock", "shop"].map((name) => realpathSync(inWorkspace(name, "node_modules/resultant")));
  expect(copies).toEqual([expect.stringContaining("express@4"), expect.stringContaining("express@5")]);
  for (const copy of copies) expect(buildLog).toContain(path.relative(realpathSync(workspace), copy));
  expect(buildLog).not.toMatch(/redirects to file .*\/resultant\//);
});

test("the declarations name only the library's entry points", () => {
  for (const name of Object.keys(PACKAGES))
    expect(readFileSync(inWorkspace(name, "dist/index.d.ts"), "utf8")).not.toMatch(/node_modules|shared-/);
});

test("the shop translates one error of the stock service, and passes on the others", () => {
  const output = run(workspace, process.execPath, "main.mjs");
  expect(output).not.toContain("db1.internal");
  expect(JSON.parse(output)).toMatchObject({
    success: { sku: "pen", count: 1 },
    translated: { code: "Order.SoldOut", status: 409 },
    exposed: { code: "Stock.Short", status: 409, description: "Only 3 left", data: { left: 3 } },
    hidden: { code: "Stock.Down", status: 503, expose: false },
    list: { code: "Validation.Error", status: 400, errors: [{ path: ["count"] }] },
  });
});

test("catalog diff reads the shared package by name, and fails when its next version hides an error", () => {
  const shop = inWorkspace("shop");
  const resultant = (...args: string[]) => run(shop, "node_modules/.bin/resultant", "catalog", ...args);
  writeFileSync(path.join(shop, "catalog.json"), resultant("list", "@acme/catalogs", "--json"));
  expect(resultant("diff", "catalog.json", "@acme/catalogs")).toBe("No changes in 8 codes.\n");

  const built = readFileSync(inWorkspace("catalogs/dist/index.js"), "utf8");
  writeFileSync(inWorkspace("catalogs/dist/next.js"), built.replace("Short: {", "Short: { expose: false,"));
  expect(() => resultant("diff", "catalog.json", "../catalogs/dist/next.js")).toThrow(
    /1 breaking change:\n +Stock\.Short +expose: true -> false/,
  );
});
