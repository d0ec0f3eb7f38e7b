// Requests per second of one route through the adapter, written by hand, and throwing, with autocannon on loopback.

import assert from "node:assert/strict";
import autocannon from "autocannon";
import { median, round } from "../timing.js";
import { start } from "./start.js";

const ROUNDS = 6;
const STYLES = ["adapter", "by hand", "throwing"];
const CASES = { success: "/users/1", 404: "/users/2" };

async function load(server, path, duration) {
  const before = await server.usage();
  const {
    requests,
    errors,
    duration: seconds,
  } = await autocannon({ url: server.url + path, connections: 50, pipelining: 10, duration });
  const after = await server.usage();
  assert.equal(errors, 0);
  const cpu = after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime;
  return { rate: requests.total / seconds, microseconds: cpu / requests.total };
}

const rows = {};
for (const framework of ["fastify", "hono"]) {
  for (const [name, path] of Object.entries(CASES)) {
    const rounds = [];
    // New processes each round, since two of the same program can differ by a few percent.
    for (let count = 0; count < ROUNDS; count++) {
      const servers = await Promise.all(STYLES.map((style) => start(framework, style)));
      const bodies = await Promise.all(servers.map(async ({ url }) => (await fetch(url + path)).text()));
      assert.equal(new Set(bodies).size, 1, "the bodies differ");
      const results = [];
      // The order rotates, so that no style is always the first.
      for (let turn = 0; turn < STYLES.length; turn++) {
        const style = (turn + count) % STYLES.length;
        await load(servers[style], path, 1);
        results[style] = await load(servers[style], path, 1);
      }
      rounds.push(results);
      await Promise.all(servers.map((server) => server.stop()));
    }
    const of = (measure) => STYLES.map((_, style) => median(rounds.map((each) => each[style][measure])));
    const [ours, byHand, throwing] = of("rate");
    rows[`${framework}, ${name}`] = {
      "requests/s": Math.round(ours),
      "over by hand": round(ours / byHand),
      "over throwing": round(ours / throwing),
      // The load generator can be the limit, and then hides a difference that this shows.
      "CPU µs: adapter, by hand, throwing": of("microseconds").map(round).join(", "),
      met: ours / byHand >= 0.95 && (name === "success" || ours > throwing),
    };
  }
}
console.table(rows);
