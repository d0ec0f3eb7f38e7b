// Runs each job for each library several times, in turn, and prints the medians and their ratio.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ROUNDS = 5;
const JOBS = [
  { name: "chain", title: "five sync steps", target: 1.25 },
  { name: "objectChain", title: "five sync steps on objects" },
  { name: "failure", title: "create a coded failure with data" },
  { name: "combine", title: "combine 1,000", target: 0.5 },
  { name: "asyncChain", title: "async chain, five steps", target: 0.2 },
  { name: "asyncCallbacks", title: "async chain, five async callbacks" },
];

const script = fileURLToPath(new URL("measure.js", import.meta.url));
const measure = (library, job) =>
  JSON.parse(execFileSync(process.execPath, [script, library, job], { encoding: "utf8" }));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const only = process.argv.slice(2);
const rows = {};
for (const { name, title, target } of JOBS.filter((job) => !only.length || only.includes(job.name))) {
  const rounds = Array.from({ length: ROUNDS }, () => [
    measure("resultant", name),
    measure("neverthrow", name),
  ]);
  for (const [ours, theirs] of rounds)
    assert.deepEqual(ours.outcome, theirs.outcome, `${title}: the results differ`);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side].ns)));
  rows[title] = {
    "resultant ns": Number(ours.toFixed(1)),
    "neverthrow ns": Number(theirs.toFixed(1)),
    ratio: Number((ours / theirs).toFixed(2)),
    ...(target && { target, met: ours / theirs <= target }),
  };
}
console.table(rows);
