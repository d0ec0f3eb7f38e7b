// Times each job for each library, in turn and several times over, and compares the medians with the targets.
// Name jobs as arguments to run only those. A whole run also rewrites the chart in the docs.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { chart } from "./chart.js";
import { median, round, runAlone } from "./timing.js";

const ROUNDS = 5;
const RESULT_LIBRARIES = ["neverthrow", "better-result", "typescript-result", "true-myth"];
const PEERS = [...RESULT_LIBRARIES, "effect"];
const LIBRARIES = ["resultant", ...PEERS, "throw", "by-hand"];

/** Our time for `job`, over the fastest of `peers` at `against`, may be at most `target`. */
const COMPARISONS = [
  { title: "five sync steps, succeeding", job: "chain", target: 1.1 },
  { title: "five sync steps, failing at the first", job: "chainFailing", target: 1.1 },
  { title: "five sync steps on objects", job: "objectChain" },
  { title: "coded failure, over a plain object", job: "failure", peers: ["neverthrow"], target: 1.3 },
  { title: "coded failure, over a frozen object", job: "failure", against: "frozenFailure" },
  { title: "coded failure, over throw", job: "failure", peers: ["throw"], target: 1 / 40 },
  { title: "combine 1,000", job: "combine", target: 0.5 },
  { title: "collect 1,000, a third failing", job: "collect", target: 1 },
  { title: "async chain of five steps", job: "asyncChain", target: 1 },
  { title: "async chain, over neverthrow", job: "asyncChain", peers: ["neverthrow"], target: 0.2 },
  { title: "async chain of four binds", job: "asyncBinds" },
  { title: "inline generator", job: "generator", target: 1 },
  { title: "inline async generator", job: "asyncGenerator", peers: RESULT_LIBRARIES, target: 1 },
  { title: "inline async generator, over Effect", job: "asyncGenerator", peers: ["effect"], target: 1.3 },
  { title: "Result.fn, over an inline generator", job: "hoisted", against: "generator", target: 0.1 },
  { title: "Result.fn, over a hoisted generator", job: "hoisted" },
];

const only = process.argv.slice(2);
const comparisons = COMPARISONS.filter(({ job }) => !only.length || only.includes(job));
const jobs = new Set(comparisons.flatMap(({ job, against = job }) => [job, against]));
const modules = await Promise.all(LIBRARIES.map((name) => import(`./libraries/${name}.js`)));

/** Nanoseconds by library. */
function timeJob(job, mode) {
  const names = LIBRARIES.filter((_, index) => modules[index].jobs[job]);
  const rounds = Array.from({ length: ROUNDS }, () =>
    names.map((name) => runAlone("measure.js", name, job, mode)),
  );
  for (const { outcome } of rounds.flat())
    assert.deepEqual(outcome, rounds[0][0].outcome, `${job}: the results differ`);
  return Object.fromEntries(
    names.map((name, index) => [name, round(median(rounds.map((each) => each[index].ns)))]),
  );
}

function compare({ job, against = job, peers = PEERS }, times) {
  const [peer] = peers
    .filter((name) => times[against][name])
    .sort((a, b) => times[against][a] - times[against][b]);
  return { peer, ratio: round(times[job].resultant / times[against][peer]) };
}

const times = {};
for (const mode of ["fresh", "mixed"]) {
  times[mode] = Object.fromEntries(Array.from(jobs, (job) => [job, timeJob(job, mode)]));
  console.log(`\nNanoseconds per job, ${mode}`);
  console.table(times[mode], LIBRARIES);
}

const rows = comparisons.map((comparison) => {
  const { title, target } = comparison;
  const [fresh, mixed] = [times.fresh, times.mixed].map((each) => compare(comparison, each));
  const peer = [...new Set([fresh.peer, mixed.peer])].join(", ");
  return {
    title,
    peer,
    fresh: fresh.ratio,
    mixed: mixed.ratio,
    ...(target && { target, met: Math.max(fresh.ratio, mixed.ratio) <= target }),
  };
});
console.log("\nOur time over the fastest peer's");
console.table(Object.fromEntries(rows.map(({ title, ...row }) => [title, row])));
if (!only.length) writeFileSync(new URL("../docs/benchmarks.svg", import.meta.url), chart(rows));
