// Events per second of an event stream, beside the same stream by hand and with oRPC, and its memory over a million.

import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import { startServer } from "../http/start.js";
import { overall, takeTurns } from "../turns.js";

const [ROUNDS, WARM_UP_TURNS, TURNS, EVENTS_PER_TURN] = [3, 2, 5, 20_000];
const script = new URL("server.js", import.meta.url);

/** Reads `count` events, and returns the rate. With `pausesEvery`, the client pauses after that many chunks. */
async function read(server, count, pausesEvery = Infinity) {
  const startedAt = performance.now();
  const [response] = await once(get(`${server.url}/events/${count}`), "response");
  let tail = "";
  let chunks = 0;
  for await (const chunk of response) {
    tail = (tail + chunk.toString("latin1", Math.max(0, chunk.length - 100))).slice(-100);
    if (++chunks % pausesEvery === 0) await setTimeout(100);
  }
  assert.ok(tail.includes(`data: {"index":${count - 1},"text":"a token"}\n\n`), tail);
  return (count * 1000) / (performance.now() - startedAt);
}

async function runRound(framework) {
  const styles = ["resultant", "by-hand", "orpc"];
  const servers = await Promise.all(styles.map((style) => startServer(script, framework, style)));
  await takeTurns(servers, WARM_UP_TURNS, (server) => read(server, EVENTS_PER_TURN));
  const turns = await takeTurns(servers, TURNS, (server) => read(server, EVENTS_PER_TURN));
  await Promise.all(servers.map((server) => server.stop()));
  return turns;
}

async function measurePeaks(framework) {
  const server = await startServer(script, framework, "resultant");
  const peaks = [];
  for (const count of [100_000, 1_000_000]) {
    await read(server, count, 100);
    peaks.push(Math.round((await server.usage()).maxRSS / 1024));
  }
  await server.stop();
  return peaks;
}

const rows = {};
for (const framework of ["express", "fastify", "hono"]) {
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await runRound(framework));
  rows[framework] = {
    "events/s": overall(rounds, ([ours]) => ours),
    "over by hand": overall(rounds, ([ours, byHand]) => ours / byHand),
    "over oRPC": overall(rounds, ([ours, , orpc]) => ours / orpc),
    "peak MB after 0.1 and 1 million": (await measurePeaks(framework)).join(", "),
  };
}
console.table(rows);
