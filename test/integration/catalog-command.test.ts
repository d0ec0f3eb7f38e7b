import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import path from "node:path";
import express from "express";
import { root } from "../compiler";

const COMMAND = path.join(root, "dist", "cjs", "cli.js");

// Inside the checkout, where "resultant" means the build.
mkdirSync(path.join(root, ".cache"), { recursive: true });
const project = mkdtempSync(path.join(root, ".cache", "catalogs-"));
afterAll(() => rmSync(project, { recursive: true }));

function write(files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    writeFileSync(path.join(project, name), text);
  }
}

function resultant(...args: string[]) {
  const options = { cwd: project, encoding: "utf8", maxBuffer: Infinity, timeout: 50_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

const codesIn = (snapshot: string): string[] =>
  JSON.parse(snapshot).errors.map((e: { code: string }) => e.code);

const ESM = 'import { defineErrors } from "resultant";\n';
const CJS = 'const { defineErrors } = require("resultant");\n';
const catalog = (entity: string, entries = 'Gone: { status: 410, description: "Gone" }') =>
  `defineErrors("${entity}", { ${entries} })`;
const USERS = `${ESM}export const Users = ${catalog("User")};\n`;

beforeAll(() => {
  cpSync(path.join(root, "dist", "cjs"), path.join(project, "other-copy"), { recursive: true });
  write({
    "users.mjs": USERS,
    "large.mjs": `${ESM}export default defineErrors("Big", Object.fromEntries(
      Array.from({ length: 5000 }, (_, i) => ["E" + i, { description: "Text " + i }])));`,
  });
});

describe("catalog list", () => {
  test("finds catalogs in every form of export, once each and sorted", () => {
    write({
      "default.mjs": `${ESM}export default await ${catalog("Default")};`,
      "whole.cjs": `${CJS}module.exports = ${catalog("Whole")};`,
      "odd name #1%.js": `${CJS}exports.Odd = ${catalog("Odd")};`,
      "copy.cjs": `const { defineErrors } = require("./other-copy");exports.Copy = ${catalog("Copy")};`,
      "barrel.mjs": `export * from "./users.mjs"; export * as nested from "./default.mjs";`,
    });
    const modules = ["barrel.mjs", "users.mjs", "whole.cjs", "odd name #1%.js", "copy.cjs", "./users.mjs"];
    const { status, stdout } = resultant("catalog", "list", "--json", ...modules);
    expect(status).toBe(0);
    expect(codesIn(stdout)).toEqual(["Copy.Gone", "Default.Gone", "Odd.Gone", "User.Gone", "Whole.Gone"]);
    expect(resultant("catalog", "list", "--json", ...modules.reverse()).stdout).toBe(stdout);
  });

  test("loads TypeScript, with aliases, and shares modules with JavaScript", () => {
    write({
      "ts/tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
      "ts/src/order.ts": `${ESM}enum S { Gone = 410 }
        export namespace Shop { export const Orders = ${catalog("Order", 'Gone: { status: S.Gone, description: "" }')}; }`,
      "ts/src/cart.cts": `${ESM}export = ${catalog("Cart")};`,
      "ts/src/pay.mts": `${ESM}export default ${catalog("Pay")} as object;`,
      "ts/index.ts": `export * from "@/order"; export * as again from "./src/order.js";
        export { default } from "./src/pay.mjs"; export * from "../users.mjs";`,
    });
    const modules = ["ts/index.ts", "ts/src/order.ts", "ts/src/cart.cts", "ts/src/pay.mts", "users.mjs"];
    const { stdout, stderr } = resultant("catalog", "list", "--json", ...modules);
    expect(stderr).toBe("");
    expect(codesIn(stdout)).toEqual(["Cart.Gone", "Order.Gone", "Pay.Gone", "User.Gone"]);
  });

  test("counts a catalog once when it is given as source and as a build that a service re-exports", () => {
    write({
      "shared/users.ts": USERS,
      "node_modules/@acme/errors/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
      "node_modules/@acme/errors/index.js": `import { defineErrors } from "../../../other-copy/index.mjs";
        export const Users = ${catalog("User")};`,
      "service.mjs": 'export * from "@acme/errors";',
    });
    const modules = ["shared/users.ts", "service.mjs", "@acme/errors"];
    const { status, stdout, stderr } = resultant("catalog", "list", "--json", ...modules);
    expect([status, stderr, codesIn(stdout)]).toEqual([0, "", ["User.Gone"]]);
  });

  test("takes the name of a package, or of one of its entry points", () => {
    const load = 'const { defineErrors } = require("../../other-copy");';
    write({
      "node_modules/ts/package.json": '{ "exports": { ".": "./a.js", "./more": "./b.js" } }',
      "node_modules/ts/a.js": `${load}exports.A = ${catalog("A")};`,
      "node_modules/ts/b.js": `${load}exports.B = ${catalog("B")};`,
    });
    expect(codesIn(resultant("catalog", "list", "--json", "ts", "ts/more").stdout)).toEqual([
      "A.Gone",
      "B.Gone",
    ]);
  });

  test("skips a module that has no catalog, and says so", () => {
    write({ "config.mjs": "export const port = 80;" });
    const { status, stdout, stderr } = resultant("catalog", "list", "--json", "config.mjs", "users.mjs");
    expect([status, codesIn(stdout)]).toEqual([0, ["User.Gone"]]);
    expect(stderr).toBe("resultant: config.mjs exports no catalog, so it is skipped.\n");
  });

  test("prints a table in which a description cannot drive the terminal", () => {
    write({
      "tty.mjs": `${ESM}export default ${catalog("A", 'B: { description: "a\\x1b[2J\\r\\n\\u202eb" }')};`,
    });
    expect(resultant("catalog", "list", "tty.mjs", "users.mjs").stdout.split("\n")).toEqual([
      "Code       Status  Category  Exposed  Description",
      "A.B        400     general   yes      a\\u001b[2J\\u000d\\n\\u202eb",
      "User.Gone  410     general   yes      Gone",
      "",
    ]);
  });

  test("fails on a duplicate code, and names both places", () => {
    write({ "accounts.cjs": `${CJS}exports.Accounts = ${catalog("User")};` });
    expect(resultant("catalog", "list", "--json", "users.mjs", "accounts.cjs")).toEqual({
      status: 1,
      stdout: "",
      stderr:
        "resultant: User.Gone is declared twice: in users.mjs (Users.Gone) and in accounts.cjs (Accounts.Gone).\n",
    });
  });

  test("keeps a module's output out of its own, and does not wait for what the module started", () => {
    write({
      "busy.mjs": `${USERS}import { writeSync } from "node:fs";
        console.log("Starting"); writeSync(1, "Raw\\n"); process.send?.("ready"); process.exitCode = 9;
        process.on("SIGTERM", () => {}); setInterval(() => {}, 1000);`,
    });
    const { status, stdout, stderr } = resultant("catalog", "list", "--json", "busy.mjs");
    expect([status, codesIn(stdout), stderr]).toEqual([0, ["User.Gone"], "Starting\nRaw\n"]);
  });

  test("sends a large output through a pipe whole", () => {
    expect(codesIn(resultant("catalog", "list", "--json", "large.mjs").stdout)).toHaveLength(5000);
  });

  test("is quiet when its reader leaves", async () => {
    const child = spawn(process.execPath, [COMMAND, "catalog", "list", "--json", "large.mjs"], {
      cwd: project,
    });
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([status, stderr.join("")]).toEqual([0, ""]);
  });
});

describe("catalog diff", () => {
  beforeAll(() => write({ "users.json": resultant("catalog", "list", "--json", "users.mjs").stdout }));

  test.each([
    ['Gone: { status: 410, description: "Gone" }', 0, /^No changes in 1 code/],
    ['Gone: { status: 410, description: "Left" }, New: { description: "" }', 0, /"Left"\n.*User\.New +added/],
    ['Gone: { status: 404, description: "Gone" }', 1, /User\.Gone +status: 410 -> 404/],
    ['Left: { status: 410, description: "Gone" }', 1, /User\.Gone +removed/],
  ])("on %s exits with %i", (entries, status, report) => {
    write({ "next.mjs": `${ESM}export default ${catalog("User", entries)};` });
    expect(resultant("catalog", "diff", "users.json", "next.mjs")).toEqual({
      status,
      stdout: expect.stringMatching(report),
      stderr: "",
    });
  });

  test("warns about data that has no schema, and fails when that data is hidden", () => {
    const factory = (expose: boolean) =>
      `${ESM}export default ${catalog("User", `Gone: { expose: ${expose}, description: (d) => d.id }`)};`;
    write({ "exposed.mjs": factory(true), "hidden.mjs": factory(false) });
    write({ "exposed.json": resultant("catalog", "list", "--json", "exposed.mjs").stdout });
    expect(resultant("catalog", "diff", "exposed.json", "exposed.mjs")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^resultant: Cannot compare the data of User\.Gone: .* no schema/),
    });
    expect(resultant("catalog", "diff", "exposed.json", "hidden.mjs").status).toBe(1);
  });
});

test("the type of each problem that a server sends leads to its page on a static server", async () => {
  write({
    "site.mjs": `${ESM}export default ${catalog("Café.$Menu", 'Épuisé: { description: "Sold out" }')};`,
    "problems.mjs": `import { DomainError, Result } from "resultant";
      import { toProblemDetails } from "resultant/http";
      import Menu from "./site.mjs";
      const sold = Result.failure(Menu.Épuisé);
      const failures = [sold, Result.collect([sold]), Result.notFound("No"), Result.failure(DomainError.fromException(1))];
      console.log(JSON.stringify(failures.map((each) => toProblemDetails(each, { typeBase: "/errors/", onError() {} }))));`,
  });
  expect(resultant("catalog", "docs", "site.mjs", "--html", "--out", "public/errors").status).toBe(0);
  const problems = JSON.parse(
    spawnSync(process.execPath, ["problems.mjs"], { cwd: project }).stdout.toString(),
  );
  expect(problems).toHaveLength(4);

  const server = express()
    .use(express.static(path.join(project, "public")))
    .listen(0, "127.0.0.1");
  try {
    await once(server, "listening");
    for (const { type, title } of problems) {
      const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${type}`);
      expect(await response.text()).toContain(`<h1>${title}</h1>`);
    }
  } finally {
    server.close().closeAllConnections();
  }
});

describe("exit code 2 comes with one line and no output", () => {
  beforeAll(() =>
    write({
      "none.mjs": "export const port = 80;",
      "throws.mjs": 'throw new Error("DATABASE_URL\\nis not set");',
      "later.mjs":
        'setTimeout(() => { throw new Error("Late"); }); await new Promise((r) => setTimeout(r, 9000));',
      "syntax.ts": "export const = ;",
      "needs.cjs": 'require("./absent");',
      "exits.mjs": `${USERS}process.exit(0);`,
      "waits.mjs": "await new Promise(() => {});",
      "spins.mjs": "for (;;);",
      "damaged.json": '{\n"format":\n oops\n}',
    }),
  );

  test.each([
    ["", "Expected catalog list, catalog docs or catalog diff. See resultant --help."],
    ["catalog lits users.mjs", 'but got "catalog lits"'],
    ["catalog list", "needs the modules"],
    ["catalog list users.mjs --jsno", "Unknown option '--jsno'. See"],
    ["catalog list users.mjs --html", "catalog list has no option --html"],
    ["catalog list users.mjs --timeout soon", "--timeout must be a number of seconds"],
    ["catalog docs users.mjs", "needs --out <dir>"],
    ["catalog docs users.mjs --out users.mjs", "Cannot write"],
    ["catalog diff users.mjs", "needs a snapshot, then the modules"],
    ["catalog diff absent.json users.mjs", "Cannot read absent.json: no such file or directory."],
    ["catalog diff damaged.json users.mjs", "Cannot use damaged.json as a snapshot: it is not valid JSON"],
    ["catalog list absent.mjs", "Cannot read absent.mjs: no such file or directory."],
    ["catalog list other-copy", "it is a folder"],
    ["catalog list @acme/absent", "Cannot read @acme/absent: there is no such file or package."],
    ["catalog list fs", "there is no such file or package"],
    ["catalog list none.mjs", "none.mjs exports no catalog."],
    ["catalog list none.mjs ./none.mjs", "No module exports a catalog."],
    ["catalog list users.mjs throws.mjs", "Cannot load throws.mjs: DATABASE_URL is not set"],
    ["catalog list later.mjs", "Cannot load later.mjs: Late"],
    ["catalog list syntax.ts", "Cannot load syntax.ts: ParseError"],
    ["catalog list needs.cjs", "Cannot find module './absent'\n"],
    ["catalog list users.mjs exits.mjs", "The process exited while loading exits.mjs (exit code 0)."],
    ["catalog list waits.mjs", "it awaits a promise that never settles"],
    ["catalog list spins.mjs --timeout 1", "spins.mjs was still loading after 1 s."],
  ])("resultant %s", (line, message) => {
    const { status, stdout, stderr } = resultant(...line.split(" ").filter(Boolean));
    expect(stderr).toContain(message);
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^resultant: .*\n$/),
    });
  });
});

test("--help works after a command too", () => {
  expect(resultant("catalog", "diff", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage:/),
  });
});
