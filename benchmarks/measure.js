// Offers one job of one library to be timed.
// It has a process to itself, so that no other job or library shapes what V8 has learned.

import { offer } from "./timing.js";
import { warmUp } from "./warm-up.js";

const [name, jobName, mode] = process.argv.slice(2);
const library = await import(`./libraries/${name}.js`);
const job = library.jobs[jobName];

if (mode === "mixed") await warmUp(library);
await offer(job, async () => library.outcome(await job(7)));
