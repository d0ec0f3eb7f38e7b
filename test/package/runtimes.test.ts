import { cpSync } from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { root } from "../compiler";
import { launchChromium } from "../integration/chromium";
import { install, INSTALL_TIMEOUT, scratchFolder, tarball } from "./install";
import { findBun, findDeno, findNode, runQuietly } from "./runtimes";
import { installTools } from "./tools";

const EXPECTED = {
  core: {
    chain: [200, "ZOË"],
    generator: [
      [200, ["Zoë", "Zoë"]],
      [404, ["User.NotFound"]],
    ],
    collected: { b: ["No user has id 2"] },
    traversed: [200, 2],
    retried: [200, 3],
    timedOut: [504, ["Operation.TimedOut"]],
    oneClass: true,
  },
  wire: { received: [true, { id: 2 }], leaks: false, cause: "secret", junk: [502, ["Remote.Malformed"]] },
  validation: [["name"], ["max"]],
  cqrs: {
    sent: [
      [200, { name: "Zoë" }],
      [404, ["User.NotFound"]],
    ],
    log: ["commit", "rollback"],
  },
  http: {
    problem: ["application/problem+json", "/users/2", "Kein Benutzer 2"],
    readBack: [404, ["User.NotFound"]],
    streamed: "a,é",
    empty: 204,
  },
  endpoints: {
    found: [200, { name: "Zoë" }],
    missing: [404, ["User.NotFound"]],
    added: [201, { name: "Åsa" }, "/users/3"],
    invalid: ["name"],
    tooLarge: 413,
    paths: ["/users/{id}", "/users"],
  },
  fetchHandler: {
    uploaded: [201, { body: ["Zoë", "Grüße.png", false], headers: { "X-Size": 3 } }],
    refused: [404, ["User.NotFound"]],
    broken: 400,
    allowed: "POST",
  },
};

const project = scratchFolder();
let runtimes: string;

beforeAll(() => {
  runtimes = installTools("runtimes");
  install(project, "smoke", tarball());
  for (const name of ["hono", "zod"])
    cpSync(path.join(root, "node_modules", name), path.join(project, "node_modules", name), {
      recursive: true,
      filter: (file) => !/\.[cm]?ts$/.test(file),
    });
}, INSTALL_TIMEOUT);

const print = (program: string, ...args: string[]) => runQuietly(project, program, ...args).stdout;

/** For a browser, so that an import of one of Node's modules is an error. */
const bundle = (entry: string, options: object) =>
  buildSync({ absWorkingDir: project, entryPoints: [entry], bundle: true, platform: "browser", ...options });

describe("the smoke program gives the same results", () => {
  test.each([20, 22, 24])("on Node %i", (major) => {
    expect(print(findNode(major), "--version")).toMatch(new RegExp(`^v${major}\\.`));
    expect(JSON.parse(print(findNode(major), "print.mjs"))).toEqual(EXPECTED);
  });

  test("on Bun", () => {
    expect(JSON.parse(print(findBun(), "--no-install", "print.mjs"))).toEqual(EXPECTED);
  });

  test("on Deno, with no permissions", () => {
    const flags = ["--cached-only", "--no-lock", "--no-prompt", "--node-modules-dir=manual"];
    expect(JSON.parse(print(findDeno(), "run", ...flags, "print.mjs"))).toEqual(EXPECTED);
  });

  test("on workerd, with no Node compatibility", () => {
    bundle("worker.mjs", { format: "esm", conditions: ["workerd", "module"], outfile: "bundled.mjs" });
    // Miniflare itself needs Node 22.
    const printed = print(findNode(22), "workerd.mjs", path.join(runtimes, "miniflare"), "bundled.mjs");
    expect(JSON.parse(printed)).toEqual(EXPECTED);
  });

  test("in Chromium, minified", async () => {
    bundle("smoke.mjs", { globalName: "program", minify: true, outfile: "page.js" });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ path: path.join(project, "page.js") });
      expect(JSON.parse(await page.evaluate("program.smoke()"))).toEqual(EXPECTED);
    } finally {
      await browser.close();
    }
  });
});
