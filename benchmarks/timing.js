import { measure } from "mitata";
import { nextInput } from "./inputs.js";
import { answer, start, takeTurns } from "./turns.js";

const ROUNDS = 5;
const TURNS = 12;

/** Lets V8 compile `job` for a tenth of a second. Then, at each turn, answers with its median nanoseconds per call. */
export async function offer(job, outcome) {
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
  const turn = { min_cpu_time: 5e6, min_samples: 3, batch_samples: 16, gc: false };
  await measure(batch, { ...turn, min_cpu_time: 1e8, gc: undefined });
  answer({ outcome: await outcome() }, async () => (await measure(batch, turn)).p50 / size);
}

/**
 * Times a script that calls `offer`, in one process for each list of arguments. Gives each one's outcome, and
 * its nanoseconds by round and turn.
 */
export async function race(script, contestants) {
  const rounds = [];
  const outcomes = [];
  while (rounds.length < ROUNDS) {
    const running = [];
    for (const args of contestants) running.push(await start(new URL(script, import.meta.url), ...args));
    outcomes.push(...running.map(({ greeting }) => greeting.outcome));
    rounds.push(await takeTurns(running, TURNS, ({ ask }) => ask()));
    await Promise.all(running.map(({ stop }) => stop()));
  }
  return { rounds, outcomes };
}
