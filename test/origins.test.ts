import { readFileSync } from "node:fs";
import { captureOrigins, defineErrors, Result, toNativeError } from "resultant";

const { Broken } = defineErrors("Stock", { Broken: { category: "internal", description: "It is broken" } });

beforeEach(() => captureOrigins(true));
afterEach(() => captureOrigins(false));

test.each([
  ["Result.failure", () => Result.failure(Broken)],
  ["Result.create", () => Result.create(false, Broken)],
  ["Result.conflict", () => Result.conflict(Broken)],
  ["ensure", () => Result.success().ensure(() => false, Broken)],
])("a catalog's constant gets the line that fails with it through %s", (name, fail) => {
  const { error } = fail();
  const { file, line } = error.origin!;
  expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain(`["${name}"`);
  expect(toNativeError(error).stack).toContain(`at ${file}:${line}`);
});
