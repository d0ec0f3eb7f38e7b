// The CPU time that a NestJS server spends on a request with `ResultsModule`, over the time without it.

import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import autocannon from "autocannon";
import { startServer } from "../http/start.js";
import { byRound, median, overall, round, takeTurns } from "../turns.js";

const { values: options } = parseArgs({
  options: {
    platform: { type: "string", multiple: true, default: ["express", "fastify"] },
    rounds: { type: "string", default: "7" },
  },
});
const [WARM_UP_TURNS, TURNS, REQUESTS_PER_TURN] = [8, 9, 1000];

const CASES = [
  { name: "a bare route", path: "/bare" },
  { name: "a guard, a pipe and two interceptors", path: "/pipeline/1" },
  { name: "200 rows that an interceptor wraps", path: "/list" },
  { name: "200 rows that an interceptor copies", path: "/copied-list" },
  { name: "a success, over the value", path: "/found" },
  { name: "a failure, over an HttpException", path: "/missing", status: 404 },
];

/** Returns the server's user and system time per request, in microseconds. */
async function measure(server, { path }) {
  const before = await server.usage();
  const load = { connections: 20, amount: REQUESTS_PER_TURN, sampleInt: 5 };
  const { errors } = await autocannon({ url: server.url + path, ...load });
  assert.equal(errors, 0);
  const after = await server.usage();
  const time = after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime;
  return time / REQUESTS_PER_TURN;
}

/** Returns the turns of each case, on two new servers that have been warmed up with every case. */
async function runRound(platform) {
  const script = new URL("server.js", import.meta.url);
  const servers = await Promise.all(["module", "plain"].map((style) => startServer(script, platform, style)));
  for (const { path, status = 200 } of CASES) {
    const responses = await Promise.all(servers.map(({ url }) => fetch(url + path)));
    const bodies = await Promise.all(responses.map((response) => response.text()));
    for (const response of responses) assert.equal(response.status, status);
    if (status === 200) assert.equal(bodies[0], bodies[1]);
  }
  const turnsByCase = [];
  for (const each of CASES) await takeTurns(servers, WARM_UP_TURNS, (server) => measure(server, each));
  for (const each of CASES)
    turnsByCase.push(await takeTurns(servers, TURNS, (server) => measure(server, each)));
  await Promise.all(servers.map((server) => server.stop()));
  return turnsByCase;
}

const rows = {};
for (const platform of options.platform) {
  const allRounds = [];
  while (allRounds.length < options.rounds) allRounds.push(await runRound(platform));
  for (const [index, { name }] of CASES.entries()) {
    const rounds = allRounds.map((turnsByCase) => turnsByCase[index]);
    const ratios = byRound(rounds, ([withModule, without]) => round(withModule / without));
    rows[`${platform}, ${name}`] = {
      "µs without": overall(rounds, ([, without]) => without),
      "with, over without": median(ratios),
      range: `${Math.min(...ratios)} to ${Math.max(...ratios)}`,
    };
  }
}
console.table(rows);
