// Requests per second of one route through the adapter, written by hand, and throwing, with autocannon on loopback.
// The route by hand runs twice: how far the two are apart is the noise.
// To settle a close call, name one row and more rounds: `throughput.js "hono, success" 21`.

import assert from "node:assert/strict";
import autocannon from "autocannon";
import { byRound, median, overall, round, takeTurns } from "../turns.js";
import { startServer } from "./start.js";

const [ONLY, ROUNDS = 7] = process.argv.slice(2);
const TURNS = 16;
const BURST = 2000;
const STYLES = ["adapter", "by hand", "throwing", "by hand"];
const [ADAPTER, BY_HAND, THROWING, CONTROL] = STYLES.keys();
const CASES = { success: "/users/1", 404: "/users/2" };

/** Times the middle four fifths of a burst, when no connection opens or closes. */
async function load(server, path, amount) {
  const before = await server.usage();
  const burst = autocannon({ url: server.url + path, connections: 10, pipelining: 10, amount, sampleInt: 5 });
  const marks = [];
  let answered = 0;
  burst.on("response", () => {
    if (++answered === amount * 0.1 || answered === amount * 0.9) marks.push(performance.now());
  });
  assert.equal((await burst).errors, 0);
  assert.equal(marks.length, 2, "too few requests were answered");
  const after = await server.usage();
  const cpu = after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime;
  return { rate: (amount * 0.8 * 1000) / (marks[1] - marks[0]), perCpu: amount / cpu };
}

async function runRound(framework, path) {
  const servers = await Promise.all(STYLES.map((style) => startServer(framework, style)));
  const bodies = await Promise.all(servers.map(async ({ url }) => (await fetch(url + path)).text()));
  assert.equal(new Set(bodies).size, 1, "the bodies differ");
  await takeTurns(servers, 8, (server) => load(server, path, BURST));
  const turns = await takeTurns(servers, TURNS, (server) => load(server, path, BURST));
  await Promise.all(servers.map((server) => server.stop()));
  return turns;
}

const rows = {};
for (const framework of ["fastify", "hono"]) {
  for (const [name, path] of Object.entries(CASES)) {
    const row = `${framework}, ${name}`;
    if (ONLY && ONLY !== row) continue;
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push(await runRound(framework, path));
    const ratios = (style, over, measure = "rate") =>
      byRound(rounds, (turn) => round(turn[style][measure] / turn[over][measure]));
    const overByHand = ratios(ADAPTER, BY_HAND);
    const overThrowing = median(ratios(ADAPTER, THROWING));
    rows[row] = {
      "requests/s": overall(rounds, (turn) => turn[ADAPTER].rate),
      "over by hand": median(overByHand),
      range: `${Math.min(...overByHand)} to ${Math.max(...overByHand)}`,
      // The load generator can be the limit, and then hides a difference that this shows.
      "per CPU second": median(ratios(ADAPTER, BY_HAND, "perCpu")),
      control: median(ratios(CONTROL, BY_HAND)),
      ...(name === "404" && { "over throwing": overThrowing }),
      met: median(overByHand) >= 0.95 && (name === "success" || overThrowing > 1),
    };
  }
}
console.table(rows);
