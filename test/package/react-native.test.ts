import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball } from "./install";
import { findNode, runQuietly } from "./runtimes";
import { installTools } from "./tools";

const NOT_FOUND = [404, ["User.NotFound"]];

const EXPECTED = {
  results: {
    chain: [201, "ZOË"],
    list: [400, ["name", "age"], ["user", "name"]],
    instances: [true, true, true, true, false],
    generator: [[200, ["Zoë", "Zoë"]], NOT_FOUND],
    exception: [true, true, "ResultError", "User.Store: Service Unavailable", "disk"],
    nativeError: "secret",
    codes: ["Größe.Zu_groß", "TypeError"],
    received: "No user has id 2",
    receivedList: [400, ["User.Required", "User.Required"]],
    leaks: false,
  },
  asyncResults: {
    chain: [200, "ZOË"],
    fromSync: [200, 3],
    nested: Array(3).fill([200, 3]),
    instance: true,
    generator: [[200, ["Zoë", 3]], NOT_FOUND],
    combined: [200, ["Zoë", 3]],
    all: [NOT_FOUND, [200, 3]],
    caught: [500, ["Error.Exception"]],
    rejected: "broken",
    traversed: NOT_FOUND,
    retried: [200, 3],
    timedOut: [504, ["Operation.TimedOut"]],
    aborted: "AbortError",
  },
  client: {
    found: [200, { name: "Zoë" }],
    missing: NOT_FOUND,
    added: [201, { name: "Åsa" }],
    request: {
      route: "POST /users",
      headers: { authorization: "Bearer token", "content-type": "application/json" },
      body: '{"name":"Åsa"}',
    },
    file: "a,é",
    tooLarge: [502, ["Remote.Malformed"]],
    offline: [502, ["Remote.Unreachable"]],
    fetched: [200, "a,é"],
    aborted: "AbortError",
  },
};

const PROFILES = ["default", "hermes-stable"];
const project = scratchFolder();
let tools: string;

beforeAll(() => {
  tools = installTools("react-native");
  install(project, "react-native", tarball());
  cpSync(path.join(root, "node_modules/valibot"), path.join(project, "node_modules/valibot"), {
    recursive: true,
  });
  // Metro needs Node 22.
  for (const profile of PROFILES) runQuietly(project, findNode(22), "bundle.cjs", tools, profile);
}, INSTALL_TIMEOUT);

const readBundle = (profile: string): string => readFileSync(path.join(project, `${profile}.bundle`), "utf8");

test("only the default profile compiles classes to functions", () => {
  expect(PROFILES.map((profile) => readBundle(profile).includes("class Success extends"))).toEqual([
    false,
    true,
  ]);
});

/** Runs a bundle with an engine's command, and returns what the app printed. */
function runApp(profile: string, isOldVersion: boolean, program: string, ...args: string[]): unknown {
  writeFileSync(
    path.join(project, "app.bundle"),
    `var IS_OLD_VERSION = ${isOldVersion};\n${readBundle(profile)}`,
  );
  return JSON.parse(run(project, program, ...args, "app.bundle"));
}

// npm has Hermes for macOS and for Linux on x64.
const hasHermes = process.platform === "darwin" || (process.platform === "linux" && process.arch === "x64");
const testWithHermes = hasHermes ? test : test.skip;
const HERMES_FOLDER = process.platform === "darwin" ? "osx-bin" : "linux64-bin";

describe.each([
  ["today's React Native", false],
  ["an older React Native, with no DOMException and no reason for an abort", true],
])("with the web APIs of %s", (_, isOldVersion) => {
  test.each(PROFILES)("the bundle for the profile %s runs on V8, with the Promise polyfill", (profile) => {
    expect(runApp(profile, isOldVersion, process.execPath, "run-on-v8.cjs")).toEqual(EXPECTED);
  });

  // This version of Hermes has no classes, so it cannot run the other bundle.
  testWithHermes("the bundle for the default profile runs on Hermes 0.12", () => {
    const hermes = path.join(tools, "hermes-engine-cli", HERMES_FOLDER, "hermes");
    expect(runApp("default", isOldVersion, hermes, "-w")).toEqual(EXPECTED);
  });
});

testWithHermes(
  "React Native's own Hermes compiler turns the bundle for the Hermes profile into bytecode",
  () => {
    const compiler = path.join(tools, "hermes-compiler/hermesc", HERMES_FOLDER, "hermesc");
    run(project, compiler, "-w", "-emit-binary", "-out", "app.hbc", "hermes-stable.bundle");
    expect(existsSync(path.join(project, "app.hbc"))).toBe(true);
  },
);
