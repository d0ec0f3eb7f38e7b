// Times each job for each library, and compares the ratios with the targets.
// Name jobs as arguments to run only those. A whole run also rewrites the chart in the docs.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { chart } from "./chart.js";
import { race } from "./timing.js";
import { overall } from "./turns.js";

const RESULT_LIBRARIES = ["neverthrow", "better-result", "typescript-result", "true-myth"];
const PEERS = [...RESULT_LIBRARIES, "effect"];
const LIBRARIES = ["resultant", ...PEERS, "checked", "throw", "by-hand"];

/** Our time for `job`, over the fastest of `peers` at `against`, may be at most `target`. */
const COMPARISONS = [
  { title: "five sync steps, succeeding", job: "chain", target: 1.1 },
  { title: "five steps, over a peer with our checks", job: "chain", peers: ["checked"] },
  { title: "five sync steps, failing at the first", job: "chainFailing", target: 1.1 },
  { title: "five sync steps on objects", job: "objectChain" },
  { title: "coded failure, over a plain object", job: "failure", peers: ["neverthrow"], target: 1.3 },
  { title: "coded failure, over a frozen object", job: "failure", peers: ["checked"] },
  { title: "coded failure, over throw", job: "failure", peers: ["throw"], target: 1 / 40 },
  { title: "combine 1,000", job: "combine", target: 0.5 },
  { title: "collect 1,000, a third failing", job: "collect", target: 1 },
  { title: "collect, over a peer with our checks", job: "collect", peers: ["checked"] },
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
const jobs = new Set(comparisons.map(({ job }) => job));
const modules = {};
for (const name of LIBRARIES) modules[name] = await import(`./libraries/${name}.js`);

/** Times every library that has `job`, beside the peers at any other job that it is compared with. */
async function timeJob(job, mode) {
  const others = comparisons.flatMap((each) => (each.job === job && each.against) || []);
  const isAskedFor = (name) => comparisons.some((each) => each.job === job && each.peers?.includes(name));
  const entries = [job, ...others].flatMap((task) =>
    (task === job ? LIBRARIES : PEERS)
      .filter((name) => modules[name].jobs[task] && (name !== "checked" || isAskedFor(name)))
      .map((name) => [name, task, mode]),
  );
  const { rounds, outcomes } = await race("measure.js", entries);
  for (const outcome of outcomes) assert.deepEqual(outcome, outcomes[0], `${job}: the results differ`);
  const ours = entries.findIndex(([name]) => name === "resultant");
  return entries.map(([name, task], index) => ({
    name,
    task,
    ns: overall(rounds, (ns) => ns[index]),
    ratio: overall(rounds, (ns) => ns[ours] / ns[index]),
  }));
}

/** The fastest peer is the one that we compare worst with. */
function compare({ job, against = job, peers = PEERS }, timings) {
  const candidates = timings[job].filter(({ name, task }) => task === against && peers.includes(name));
  const [{ name, ratio }] = candidates.sort((a, b) => b.ratio - a.ratio);
  return { peer: name, ratio };
}

const times = { fresh: {}, mixed: {} };
for (const [mode, timings] of Object.entries(times)) {
  const table = {};
  for (const job of jobs) {
    timings[job] = await timeJob(job, mode);
    const own = timings[job].filter(({ task }) => task === job);
    table[job] = Object.fromEntries(own.map(({ name, ns }) => [name, ns]));
  }
  console.log(`\nNanoseconds per job, ${mode}`);
  console.table(table, LIBRARIES);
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
