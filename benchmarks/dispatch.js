// Prints what `send` with no behaviors costs over awaiting the handler: the difference and the ratio.
// With a job's name as its argument, it times that job alone, so that no other shapes what V8 has learned.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { measure } from "mitata";
import { createDispatcher, defineCommand } from "../dist/cjs/cqrs.mjs";
import { Result } from "../dist/cjs/index.mjs";
import { nextInput } from "./inputs.js";

const ROUNDS = 5;
const BATCH = 256;
const TARGET_NS = 1000;

const context = { factor: 2 };
const handle = async (input, { factor }) => Result.success(input * factor);
const dispatcher = createDispatcher({ handlers: { scale: defineCommand({ handle }) }, context });
const { signal } = new AbortController();

const JOBS = {
  handler: (input) => handle(input, context),
  send: (input) => dispatcher.send("scale", input),
  "send with a signal": (input) => dispatcher.send("scale", input, { signal }),
};

async function time(job) {
  // Results are stored, so that V8 cannot drop the work that made them.
  const kept = new Array(64);
  async function batch() {
    for (let i = 0; i < BATCH; i++) kept[i & 63] = await job(nextInput());
  }
  await measure(batch, { min_cpu_time: 1e8 });
  const { p50 } = await measure(batch, { min_cpu_time: 2e8 });
  assert.equal((await job(7)).value, 14);
  return p50 / BATCH;
}

function compare() {
  const names = Object.keys(JOBS);
  const timeAlone = (name) =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name], { encoding: "utf8" }));
  const rounds = Array.from({ length: ROUNDS }, () => names.map(timeAlone));
  const medians = names.map((_, job) => rounds.map((round) => round[job]).sort((a, b) => a - b)[ROUNDS >> 1]);

  const [direct] = medians;
  const rows = medians.map((ns, job) => ({
    ns: Math.round(ns),
    "ns more": Math.round(ns - direct),
    ratio: Number((ns / direct).toFixed(2)),
    ...(names[job] === "send" && { "target ns more": TARGET_NS, met: ns - direct < TARGET_NS }),
  }));
  console.table(Object.fromEntries(rows.map((row, job) => [names[job], row])));
}

const [name] = process.argv.slice(2);
if (name) console.log(String(await time(JOBS[name])));
else compare();
