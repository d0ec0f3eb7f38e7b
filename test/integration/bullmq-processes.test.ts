import { fork } from "node:child_process";
import path from "node:path";
import { Result } from "resultant";
import { afterTest, openQueue, ownRedis, until } from "./bullmq-setup";
import { kill, type RedisServer } from "./redis-server";

function forkWorker({ connection }: RedisServer, queue: string, maxStalledCount: number) {
  const options = JSON.stringify({ queue, connection, maxStalledCount });
  const child = fork(path.join(__dirname, "bullmq-worker.mjs"), [options]);
  afterTest(() => kill(child));
  const started: { input: unknown; jobId: string }[] = [];
  child.on("message", (job: (typeof started)[number]) => started.push(job));
  return { child, started };
}

test("when one of two workers is killed in the middle of a job, no command is lost", async () => {
  const redis = await ownRedis();
  const { sender, queue } = openQueue(redis);
  const [doomed, survivor] = [forkWorker(redis, queue.name, 1), forkWorker(redis, queue.name, 1)];
  const inputs = Array.from({ length: 20 }, (_, index) => index);
  const sent = inputs.map((input) => sender.send("work", input));

  await until(() => doomed.started.length && survivor.started.length);
  await kill(doomed.child);
  survivor.child.send("go on");

  expect(doomed.child.signalCode).toBe("SIGKILL");
  expect(await Promise.all(sent)).toEqual(
    inputs.map((input) => Result.success({ input, pid: survivor.child.pid })),
  );
  expect(await queue.getJobCounts("completed", "failed")).toEqual({ completed: 20, failed: 0 });
  // At least once: the job that was cut short started twice, under one id.
  await until(() => survivor.started.length >= 20);
  expect(survivor.started).toHaveLength(20);
  expect(doomed.started).toHaveLength(1);
  expect(survivor.started).toContainEqual({
    input: doomed.started[0]!.input,
    jobId: doomed.started[0]!.jobId,
  });
});

test("a job that stalls too often is Remote.Error, and stays in the failed set", async () => {
  const redis = await ownRedis();
  const { sender, queue, work } = openQueue(redis);
  const doomed = forkWorker(redis, queue.name, 0);
  const sent = sender.send("work", 1);
  await until(() => doomed.started.length);
  await kill(doomed.child);
  work(() => Result.success(), { maxStalledCount: 0, stalledInterval: 500 });

  const reason = "job stalled more than allowable limit";
  expect((await sent).error).toMatchObject({ code: "Remote.Error", description: reason, transient: false });
  expect(await queue.getFailed()).toMatchObject([{ data: { input: 1 }, failedReason: reason }]);
});
