// node lint-imports.mjs <file> <text> ...
// Prints, for each pair, the project's rules on imports and syntax that the file would break if it held that text.

import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => /^(layering\/|import-x\/|no-restricted-syntax)/.test(ruleId),
});

const broken = [];
for (let index = 2; index < process.argv.length; index += 2) {
  const [{ messages }] = await eslint.lintText(process.argv[index + 1], { filePath: process.argv[index] });
  broken.push(messages.map(({ ruleId, message }) => ruleId ?? message));
}
console.log(JSON.stringify(broken));
