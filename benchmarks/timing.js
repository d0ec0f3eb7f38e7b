import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { measure } from "mitata";
import { nextInput } from "./inputs.js";

/** The median nanoseconds per call of `job`, after a tenth of a second to let V8 compile it. */
export async function time(job) {
  // Results are stored, so that V8 cannot drop the work that made them.
  const kept = new Array(64);
  const size = 256;

  function syncBatch() {
    for (let i = 0; i < size; i++) kept[i & 63] = job(nextInput());
  }

  async function asyncBatch() {
    for (let i = 0; i < size; i++) kept[i & 63] = await job(nextInput());
  }

  const batch = typeof job(1).then === "function" ? asyncBatch : syncBatch;
  await measure(batch, { min_cpu_time: 1e8 });
  return (await measure(batch, { min_cpu_time: 1.5e8 })).p50 / size;
}

/** Runs one of these scripts in a process of its own, and gives the JSON that it prints. */
export function runAlone(script, ...args) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", file, ...args.map(String)], { encoding: "utf8" }),
  );
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Three significant digits. */
export const round = (number) => Number(number.toPrecision(3));
