// Times one job of one library, and prints the median and the job's outcome as JSON.
// It has a process to itself, so that no other job or library shapes what V8 has learned.

import { time } from "./timing.js";
import { warmUp } from "./warm-up.js";

const [name, jobName, mode] = process.argv.slice(2);
const library = await import(`./libraries/${name}.js`);
const job = library.jobs[jobName];

if (mode === "mixed") await warmUp(library);
console.log(JSON.stringify({ ns: await time(job), outcome: library.outcome(await job(7)) }));
