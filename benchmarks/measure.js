// Times one job of one library, and prints the median and the job's outcome as JSON.
// It has a process to itself, so that no other job or library shapes what V8 has learned.

import { measure } from "mitata";
import { nextInput } from "./inputs.js";

const [library, name] = process.argv.slice(2);
const { jobs, outcome } = await import(`./libraries/${library}.js`);
const job = jobs[name];

// Results are stored, so that V8 cannot drop the work that made them.
const kept = new Array(64);
const BATCH = 256;

function syncBatch() {
  for (let i = 0; i < BATCH; i++) kept[i & 63] = job(nextInput());
}

async function asyncBatch() {
  for (let i = 0; i < BATCH; i++) kept[i & 63] = await job(nextInput());
}

const batch = typeof job(1).then === "function" ? asyncBatch : syncBatch;
await measure(batch, { min_cpu_time: 1e8 });
const { p50 } = await measure(batch, { min_cpu_time: 2e8 });
console.log(JSON.stringify({ ns: p50 / BATCH, outcome: outcome(await job(7)) }));
