import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import autocannon from "autocannon";
import { byRound, median, overall, round, takeTurns } from "../turns.js";
import { startServer } from "./start.js";

const { values: options } = parseArgs({
  options: {
    framework: { type: "string", multiple: true, default: ["fastify", "hono"] },
    rounds: { type: "string", default: "3" },
  },
});
const [WARM_UP, TURNS, BURST] = [4, 7, 2000];

/** Times the middle four fifths of a burst, when no connection opens or closes. */
async function load(server, { path, method = "GET", headers, body }) {
  const before = await server.usage();
  const pace = { connections: 20, amount: BURST, sampleInt: 5 };
  const burst = autocannon({ url: server.url + path, method, headers, body, ...pace });
  const marks = [];
  let answered = 0;
  burst.on("response", () => {
    if (++answered === BURST * 0.1 || answered === BURST * 0.9) marks.push(performance.now());
  });
  // A client that waits goes to sleep, and the server's next write pays for waking it: the slower server pays twice.
  let awake;
  const stayAwake = () => (awake = setImmediate(stayAwake));
  stayAwake();
  const { errors } = await burst;
  clearImmediate(awake);
  assert.equal(errors, 0);
  assert.equal(marks.length, 2, "too few requests were answered");
  const after = await server.usage();
  const cpu = after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime;
  return { rate: (BURST * 0.8 * 1000) / (marks[1] - marks[0]), cpu: cpu / BURST };
}

/** The turns of each case, on new servers that have been warmed up with every case. */
async function runRound(script, framework, styles, cases) {
  const servers = await Promise.all(styles.map((style) => startServer(script, framework, style)));
  for (const { path, method, headers, body, check } of cases)
    for (const { url } of servers) await check(await fetch(url + path, { method, headers, body }));
  const turns = [];
  for (const each of cases) await takeTurns(servers, WARM_UP, (server) => load(server, each));
  for (const each of cases) turns.push(await takeTurns(servers, TURNS, (server) => load(server, each)));
  await Promise.all(servers.map((server) => server.stop()));
  return turns;
}

/**
 * Prints the requests per second of the first of `styles` over those of each other, with autocannon on loopback.
 */
export async function compareRates(script, styles, cases) {
  const rows = {};
  for (const framework of options.framework) {
    const all = [];
    while (all.length < options.rounds)
      all.push(await runRound(script, framework, styles, Object.values(cases)));
    for (const [index, name] of Object.keys(cases).entries()) {
      const rounds = all.map((byCase) => byCase[index]);
      const ratios = (other) => byRound(rounds, (turn) => round(turn[0].rate / turn[other].rate));
      const range = ratios(1);
      rows[`${framework}, ${name}`] = {
        "requests/s": overall(rounds, ([ours]) => ours.rate),
        ...Object.fromEntries(styles.slice(1).map((style, at) => [`over ${style}`, median(ratios(at + 1))])),
        range: `${Math.min(...range)} to ${Math.max(...range)}`,
        // The load generator can be the limit, and then hides a difference that this shows.
        "CPU µs of each": styles.map((_, at) => overall(rounds, (turn) => turn[at].cpu)).join(", "),
      };
    }
  }
  console.table(rows);
}
