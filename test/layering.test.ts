import { execFileSync } from "node:child_process";
import path from "node:path";
import { root } from "./compiler";

const CHECKS = "packages/domain-abstractions/src/result/checks.ts";

const cases = [
  ["allows a lower folder", 'import { toJsonValue } from "../json/to-json";', []],
  ["allows a lower package", 'import { DomainError } from "@resultant/errors";', []],
  ["allows a cycle of types", 'import type { Success } from "./success-and-failure";', []],
  ["rejects a cycle of values", 'import { Success } from "./success-and-failure";', ["import-x/no-cycle"]],
  ["rejects a longer one", 'import { success } from "./factories";', ["import-x/no-cycle"]],
  ["rejects a higher folder", 'import type { RetryOptions } from "../batch/retry";', ["layering/imports"]],
  ["rejects the package's index", 'import type { Result } from "../index";', ["layering/imports"]],
  ["rejects a higher package", 'import type { HttpOptions } from "@resultant/http";', ["layering/imports"]],
  ["rejects Node's modules in the core", 'import { inspect } from "node:util";', ["layering/imports"]],
  ["rejects a static block in the core", "class A { static {} }", ["no-restricted-syntax"]],
] as const;

let broken: string[][];

beforeAll(() => {
  const args = [path.join(__dirname, "lint-imports.mjs"), ...cases.flatMap(([, text]) => [CHECKS, text])];
  broken = JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" }));
});

test.each(cases.map(([name, , rules], index) => ({ name, rules, index })))(
  "the linter $name",
  ({ rules, index }) => expect(broken[index]).toEqual(rules),
);
