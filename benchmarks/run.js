// Runs the benchmarks that are named, or all of them: `npm run bench -- core dispatch`.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ALL = [
  "core",
  "scale",
  "dispatch",
  "endpoints/in-process",
  "endpoints/loopback",
  "events/rates",
  "http/throughput",
  "http/streaming",
  "nest/cpu",
  "compiler",
  "catalog",
  "size",
];

const named = process.argv.slice(2);
if (named.some((name) => !ALL.includes(name))) {
  console.error(`The benchmarks are: ${ALL.join(", ")}`);
  process.exit(1);
}

for (const name of named.length ? named : ALL) {
  console.log(`\n# ${name}`);
  execFileSync(process.execPath, [fileURLToPath(new URL(`${name}.js`, import.meta.url))], {
    stdio: "inherit",
  });
}
