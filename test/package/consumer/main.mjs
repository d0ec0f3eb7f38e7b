// Uses the package by `import` and by `require` in one process, and prints what it finds.

import { createRequire } from "node:module";
import * as imported from "resultant";
import * as importedErrors from "resultant/errors";

const require = createRequire(import.meta.url);
const required = require("resultant");
const requiredErrors = require("resultant/errors");

const UserErrors = imported.defineErrors("User", { Gone: { status: 410, description: "Gone" } });
const result = await required.Result.success(1).ensureAsync(async () => false, UserErrors.Gone);

const differences = (a, b) =>
  [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((name) => a[name] !== b[name]);

console.log(
  JSON.stringify({
    outcome: [result.error.code, result.status.code],
    differences: [...differences(imported, required), ...differences(importedErrors, requiredErrors)],
    oneDomainError: imported.DomainError === requiredErrors.Error,
    shadowsError: "Error" in imported,
  }),
);
