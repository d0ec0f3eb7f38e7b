// A worker process. It tells its parent of each job that it starts, and holds the job until it is told to go on.

import { once } from "node:events";
import { Worker } from "bullmq";
import { Result } from "resultant";
import { createProcessor } from "resultant/bullmq";
import { createDispatcher, defineCommand } from "resultant/cqrs";

const { queue, connection, maxStalledCount } = JSON.parse(process.argv[2]);
const released = once(process, "message");

const dispatcher = createDispatcher({
  handlers: {
    work: defineCommand({
      async handle(input, { jobId }) {
        process.send({ input, jobId });
        await released;
        return Result.success({ input, pid: process.pid });
      },
    }),
  },
});

// A short lock, so that a dead worker is noticed in seconds.
const options = { connection, maxStalledCount, lockDuration: 2000, stalledInterval: 500 };
new Worker(queue, createProcessor(dispatcher, { context: (job) => ({ jobId: job.id }) }), options);
process.on("disconnect", () => process.exit());
