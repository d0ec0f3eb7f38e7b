// `npm version` runs this. An example's lock file names the library's version, and `npm ci` fails if that is out of date.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const lockFiles = readdirSync("examples").map((name) => `examples/${name}/package-lock.json`);

for (const file of lockFiles.filter(existsSync)) {
  const lock = JSON.parse(readFileSync(file, "utf8"));
  lock.packages["node_modules/resultant"].version = version;
  writeFileSync(file, `${JSON.stringify(lock, null, 2)}\n`);
}
