// Prints what `send` with no behaviors costs over awaiting the handler: the difference and the ratio.
// With a job's name as its argument, it times that job alone, so that no other shapes what V8 has learned.

import assert from "node:assert/strict";
import { createDispatcher, defineCommand } from "../dist/cjs/cqrs.mjs";
import { Result } from "../dist/cjs/index.mjs";
import { median, runAlone, time } from "./timing.js";

const ROUNDS = 5;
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

function compare() {
  const names = Object.keys(JOBS);
  const rounds = Array.from({ length: ROUNDS }, () => names.map((name) => runAlone("dispatch.js", name)));
  const medians = names.map((_, job) => median(rounds.map((round) => round[job])));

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
if (name) {
  assert.equal((await JOBS[name](7)).value, 14);
  console.log(JSON.stringify(await time(JOBS[name])));
} else compare();
