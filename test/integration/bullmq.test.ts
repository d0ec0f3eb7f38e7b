import { getEventListeners, once } from "node:events";
import { DelayedError, type Job, QueueEvents, UnrecoverableError } from "bullmq";
import { defineErrors, DomainError, Result, ValidationResult } from "resultant";
import { createSender } from "resultant/bullmq";
import { afterTest, openQueue, ownRedis, until } from "./bullmq-setup";
import { freeAddress, type RedisServer, startRedis } from "./redis-server";

const MailErrors = defineErrors("Mail", {
  Bounced: { category: "conflict", description: (d: { to: string }) => `${d.to} bounced` },
  Down: { category: "unavailable", description: (d: { attempt: number }) => `Down at attempt ${d.attempt}` },
  Busy: { category: "rateLimited", description: "Busy", retryAfter: 600 },
});
const echo = (input: unknown) => Result.success(input);
const quickly = { attempts: 3, backoff: 5 };

let redis: RedisServer;
beforeAll(async () => void (redis = await startRedis()));
afterAll(() => redis?.stop());

describe("a result", () => {
  test("of success arrives with its status, location and metadata, as JSON delivers it", async () => {
    const { sender, work } = openQueue(redis);
    work(() => Result.created({ at: new Date(0) }, "/mails/1").withMetadata("host", "mx1"));
    expect(await sender.send("work")).toEqual(
      Result.created({ at: "1970-01-01T00:00:00.000Z" }, "/mails/1").withMetadata("host", "mx1"),
    );
  });

  test("of a business failure completes the job at its first attempt", async () => {
    const { sender, work, queue } = openQueue(redis);
    const errors = [MailErrors.Bounced({ to: "a" }).at("to", 0), MailErrors.Bounced({ to: "b" }).at("to", 1)];
    const handle = jest.fn(() => ValidationResult.withErrors(errors));
    work(handle);
    const result = await sender.send("work", undefined, quickly);
    expect(result).toBeInstanceOf(ValidationResult);
    expect(result.errors.map((error) => error.toJSON())).toEqual(errors.map((error) => error.toJSON()));
    expect(handle).toHaveBeenCalledTimes(1);
    expect(await queue.getJobCounts("completed", "failed")).toEqual({ completed: 1, failed: 0 });
  });

  test("of a transient failure is that of the last attempt, whole, and its job is in the failed set", async () => {
    const { sender, work, queue } = openQueue(redis);
    let attempt = 0;
    work(() => Result.failure(MailErrors.Down({ attempt: ++attempt }).withCause(new Error("ECONNRESET"))));
    const { error } = await sender.send("work", undefined, quickly);
    expect(error.equals(MailErrors.Down({ attempt: 3 }))).toBe(true);
    expect(error).toMatchObject({ expose: false, transient: true, cause: { message: "ECONNRESET" } });
    const [job] = await queue.getFailed();
    expect(job!.failedReason).toMatch(/^Mail.Down: Down at attempt 3\n/);
    expect(job!.stacktrace).toHaveLength(3);
  });

  test("of an exception comes after the last attempt, with the worker's stack", async () => {
    const { sender, work, queue } = openQueue(redis);
    const exception = new RangeError("Too far");
    const handle = jest.fn(() => Promise.reject(exception));
    work(handle);
    const { error } = await sender.send("work", undefined, quickly);
    expect(error).toMatchObject({
      code: "Error.Exception",
      cause: { name: "RangeError", stack: exception.stack },
    });
    expect(handle).toHaveBeenCalledTimes(3);
    expect(await queue.getFailedCount()).toBe(1);
  });

  test("is a success when a retry succeeds, with no option given", async () => {
    const { sender, work } = openQueue(redis);
    let attempt = 0;
    work(() => (++attempt < 2 ? Result.failure(MailErrors.Down({ attempt })) : Result.success(attempt)));
    expect(await sender.send("work")).toEqual(Result.success(2));
  });

  test("that JSON cannot carry does not run its command again", async () => {
    const { sender, work, queue } = openQueue(redis);
    const handle = jest.fn(() => Result.success({ id: 1n }));
    work(handle);
    const { error } = await sender.send("work", undefined, quickly);
    expect(error).toMatchObject({ code: "Remote.Malformed", transient: false });
    expect(error.description).toMatch(/work succeeded, but .* bigint at value.id/);
    expect(handle).toHaveBeenCalledTimes(1);
    expect(await queue.getJobCounts("completed", "failed")).toEqual({ completed: 1, failed: 0 });
  });

  test("for an unknown name is Remote.Error, and its job is in the failed set after one attempt", async () => {
    const { sender, work, queue } = openQueue(redis);
    work(echo);
    const { error } = await sender.send("wrok" as "work", undefined, quickly);
    expect(error).toMatchObject({
      code: "Remote.Error",
      description: expect.stringContaining('named "wrok"'),
    });
    expect(await queue.getFailed()).toMatchObject([{ attemptsMade: 1 }]);
  });
});

describe("a job", () => {
  test("has its input as it was sent, undefined and null included", async () => {
    const { sender, work } = openQueue(redis);
    work(echo);
    const inputs = [undefined, null, 0, false, "", {}, [], { input: 1 }, JSON.parse('{"__proto__":1}')];
    for (const input of inputs) expect(await sender.send("work", input)).toStrictEqual(Result.success(input));
  });

  test("is not added for an input that JSON cannot carry", async () => {
    const { sender, queue } = openQueue(redis);
    expect(() => sender.send("work", { tags: new Set() })).toThrow(
      "JSON cannot represent the Set at input.tags",
    );
    expect(() => sender.enqueue("work", 1n)).toThrow("JSON cannot represent the bigint at input");
    expect(await queue.count()).toBe(0);
  });

  test("has the retries of the call, or else of the queue, or else the defaults", async () => {
    const optionsOf = async (defaultJobOptions: object, options: object) => {
      const { sender, queue } = openQueue(redis, { defaultJobOptions });
      const { jobId } = (await sender.enqueue("work", undefined, options)).throwIfFailure().value;
      const { attempts, backoff } = (await queue.getJob(jobId))!.opts;
      return { attempts, backoff };
    };
    const backoff = { type: "exponential", delay: 1000, jitter: 0.5 };
    expect(await optionsOf({}, { attempts: undefined })).toEqual({ attempts: 5, backoff });
    expect(await optionsOf({ attempts: 2 }, {})).toEqual({ attempts: 2, backoff });
    expect(await optionsOf({ attempts: 2, backoff: 7 }, { attempts: 1 })).toEqual({
      attempts: 1,
      backoff: { type: "fixed", delay: 7 },
    });
  });

  test.each([
    ["a shorter backoff", { type: "exponential", delay: 5 }, 600_000],
    ["no backoff", 0, 600_000],
    ["a longer backoff", { type: "exponential", delay: 900_000 }, 900_000],
    ["a strategy of the app's own", { type: "custom" }, 70_000],
  ])("whose failure has a retryAfter gets the right pause with %s", async (_, backoff, pause) => {
    const { sender, work, queue } = openQueue(redis);
    work(() => Result.failure(MailErrors.Busy), { settings: { backoffStrategy: () => 70_000 } });
    await sender.enqueue("work", undefined, { backoff });
    await until(() => queue.getDelayedCount());
    expect(await queue.getDelayed()).toMatchObject([{ delay: pause, attemptsMade: 1 }]);
  });

  test("has its usual pause again after one that retryAfter has set", async () => {
    const { sender, work, queue } = openQueue(redis);
    let attempt = 0;
    work(() => Result.failure(++attempt === 1 ? MailErrors.Busy : MailErrors.Down({ attempt })));
    const sent = sender.send("work", undefined, quickly);
    await until(() => queue.getDelayedCount());
    await queue.promoteJobs();
    expect((await sent).error.data).toEqual({ attempt: 3 });
  });

  test("that BullMQ refuses is Remote.Error, which is not worth a retry", async () => {
    const { sender } = openQueue(redis);
    const { error } = await sender.send("work", "a long input", { sizeLimit: 4 });
    expect(error).toMatchObject({ code: "Remote.Error", transient: false });
    expect(error.description).toMatch(/refused the job.*exceeds the limit 4/);
  });

  test("gives its handler a context of its own, the same id at every attempt", async () => {
    const { sender, work, queue } = openQueue(redis);
    const seen: unknown[] = [];
    const { jobId } = (await sender.enqueue("work", undefined, quickly)).throwIfFailure().value;
    work((_, context) => Result.failure(MailErrors.Down({ attempt: seen.push(context.jobId) })), {
      context: (job) => ({ jobId: job.id! }),
    });
    await until(() => queue.getFailedCount());
    expect(seen).toEqual([jobId, jobId, jobId]);
  });

  test("that its worker cancels aborts the handler's signal, and is retried", async () => {
    const { sender, work } = openQueue(redis);
    const reasons: unknown[] = [];
    const worker = work(async (_, { signal }) => {
      setImmediate(() => worker.cancelAllJobs("Shutting down"));
      await once(signal, "abort");
      return Result.success(reasons.push(signal.reason));
    });
    const { error } = await sender.send("work", undefined, quickly);
    expect(error).toMatchObject({ code: "Error.Exception", description: "Shutting down" });
    expect(reasons).toEqual(Array(3).fill("Shutting down"));
  });

  test("whose handler throws a subclass of UnrecoverableError runs once", async () => {
    class NoSuchAccount extends UnrecoverableError {}
    const { sender, work } = openQueue(redis);
    const handle = jest.fn(() => Promise.reject(new NoSuchAccount("Closed")));
    work(handle);
    expect((await sender.send("work", undefined, quickly)).error.cause).toMatchObject({
      name: "NoSuchAccount",
    });
    expect(handle).toHaveBeenCalledTimes(1);
  });

  test("that its handler postpones uses up no attempt", async () => {
    const { sender, work } = openQueue(redis);
    let job: Job;
    const handle = async () => {
      if (job.attemptsStarted > 1) return Result.success(job.attemptsMade);
      await job.moveToDelayed(Date.now() + 5, job.token);
      throw new DelayedError();
    };
    work(handle, { context: (current) => ((job = current), {}) });
    expect(await sender.send("work", undefined, { attempts: 1 })).toEqual(Result.success(0));
  });
});

describe("the wait", () => {
  const removing = { defaultJobOptions: { removeOnComplete: true, removeOnFail: true, attempts: 1 } };
  const down = DomainError.unavailable("Mail.Down", "Down");
  const echoOrFail = (input: unknown) => (input ? echo(input) : Result.failure(down));

  test("gets the result of a job that ended and removed itself before the add had returned", async () => {
    const { sender, work, queue, events } = openQueue(redis, removing);
    work(echoOrFail);
    const add = queue.add.bind(queue);
    queue.add = async (...args) => {
      const ended = new Promise((resolve) => events.once(args[1].input ? "completed" : "failed", resolve));
      return (await Promise.all([add(...args), ended]))[0];
    };
    expect(await sender.send("work", "a")).toEqual(Result.success("a"));
    expect(await sender.send("work")).toEqual(Result.failure(down));
  });

  test("misses nothing when QueueEvents starts late", async () => {
    const { sender, work, queue, events } = openQueue(redis, { ...removing, autorun: false });
    await work(echo).waitUntilReady();
    const published = jest.spyOn(queue.getBackend(), "publishEvent");
    const sent = sender.send("work", "a");
    await until(() => published.mock.calls.length >= 4);
    void events.run();
    expect(await sent).toEqual(Result.success("a"));
  });

  test("for an id that has run before gets the stored result, and nothing runs again", async () => {
    const { sender, work } = openQueue(redis, { defaultJobOptions: { attempts: 1 } });
    const handle = jest.fn(echoOrFail);
    work(handle);
    for (const input of ["first", "second"]) {
      expect(await sender.send("work", input, { jobId: "good" })).toEqual(Result.success("first"));
      expect(await sender.send("work", undefined, { jobId: "bad" })).toEqual(Result.failure(down));
    }
    expect(handle).toHaveBeenCalledTimes(2);
  });

  test("for a deduplicated job gets the result of the job that was kept", async () => {
    const { sender, work, queue } = openQueue(redis, removing);
    const added = jest.fn();
    queue.on("waiting", added);
    const sent = ["first", "second"].map((input) =>
      sender.send("work", input, { deduplication: { id: "a" } }),
    );
    await until(() => added.mock.calls.length === 2);
    work(echo);
    expect(await Promise.all(sent)).toEqual([Result.success("first"), Result.success("first")]);
  });

  test("outlasts unreachableAfter while Redis answers, and ends when its job is removed", async () => {
    const { sender, queue } = openQueue(redis, { unreachableAfter: 500 });
    const asked = jest.spyOn(queue.getBackend(), "isFinished");
    const sent = sender.send("work");
    await until(() => asked.mock.calls.length >= 2);
    await queue.drain();
    expect((await sent).error).toMatchObject({
      code: "Remote.Error",
      description: expect.stringMatching(/removed/),
    });
  });

  test("rejects with the reason of its signal, and leaves no listener and the job in the queue", async () => {
    const { sender, queue, events } = openQueue(redis);
    const controller = new AbortController();
    const { signal } = controller;
    const sent = sender.send("work", 1, { signal });
    await until(() => queue.count());
    expect(events.eventNames()).not.toEqual([]);
    controller.abort("Left");
    await expect(sent).rejects.toBe("Left");
    await expect(sender.send("work", 2, { signal })).rejects.toBe("Left");
    await expect(sender.enqueue("work", 3, { signal })).rejects.toBe("Left");
    expect([...events.eventNames(), ...getEventListeners(signal, "abort")]).toEqual([]);
    expect(await queue.getWaiting()).toMatchObject([{ data: { input: 1 } }]);
  });

  test("of a thousand sends at once puts at most one listener on any event or signal", async () => {
    const { sender, work, queue, events } = openQueue(redis, { unreachableAfter: 30_000 });
    const { signal } = new AbortController();
    const inputs = Array.from({ length: 1000 }, (_, index) => index);
    const sent = inputs.map((input) => sender.send("work", input, { signal }));
    const same = inputs.slice(0, 20).map(() => sender.send("work", "same", { signal, jobId: "same" }));
    await until(async () => (await queue.count()) === 1001);
    const counts = [events, queue].flatMap((each) =>
      each.eventNames().map((name) => each.listenerCount(name)),
    );
    expect(new Set([...counts, getEventListeners(signal, "abort").length])).toEqual(new Set([1]));
    work(echo, { concurrency: 50 });
    expect(await Promise.all(sent)).toEqual(inputs.map(echo));
    expect(await Promise.all(same)).toEqual(Array(20).fill(echo("same")));
    expect([...events.eventNames(), ...getEventListeners(signal, "abort")]).toEqual([]);
  });

  test("of a burst loses no result, though the burst has more events than Redis keeps", async () => {
    const streams = { events: { maxLen: 3000 } };
    const { sender, work, queue } = openQueue(redis, { ...removing, streams });
    await work(echo, { concurrency: 50 }).waitUntilReady();
    const add = queue.add.bind(queue);
    let [adding, most] = [0, 0];
    queue.add = (...args) => {
      most = Math.max(most, ++adding);
      return add(...args).finally(() => adding--);
    };
    const inputs = Array.from({ length: 4000 }, (_, index) => index);
    expect(await Promise.all(inputs.map((input) => sender.send("work", input)))).toEqual(inputs.map(echo));
    expect(most).toBe(200);
  });
});

describe("Remote.Unreachable", () => {
  const unreachable = { error: { code: "Remote.Unreachable", transient: true } };
  function openQuietly(at: Pick<RedisServer, "connection">) {
    const opened = openQueue(at, { unreachableAfter: 500 });
    opened.queue.on("error", () => {});
    opened.events.on("error", () => {});
    return opened;
  }

  test("is the result while Redis has not come up, and those jobs do not appear when it does", async () => {
    const connection = await freeAddress();
    const late: RedisServer[] = [];
    afterTest(() => late[0]?.stop());
    const { sender, work, queue, events } = openQuietly({ connection });
    expect(await Promise.all([sender.send("work", 1), sender.enqueue("work", 2)])).toMatchObject([
      unreachable,
      unreachable,
    ]);
    late.push(await startRedis(connection));
    await Promise.all([queue.waitUntilReady(), events.waitUntilReady(), work(echo).waitUntilReady()]);
    expect(await sender.send("work", 3)).toEqual(Result.success(3));
    expect(await queue.getJobs()).toMatchObject([{ data: { input: 3 } }]);
  });

  test("is the result of a wait during which Redis dies, and of what is sent after", async () => {
    const dying = await ownRedis();
    const { sender, queue, events } = openQuietly(dying);
    afterTest(async () => {
      // BullMQ closes a connection only once it is up again.
      await dying.stop();
      const revived = await startRedis(dying.connection);
      await queue
        .count()
        .then(() => Promise.all([queue.close(), events.close()]))
        .finally(revived.stop);
    });
    const sent = sender.send("work");
    await until(() => queue.count());
    await dying.stop();
    const results = await Promise.all([sent, sender.send("work"), sender.enqueue("work")]);
    expect(results).toMatchObject([unreachable, unreachable, unreachable]);
    expect(events.eventNames()).toEqual(["error"]);

    const add = jest.spyOn(queue, "add");
    const burst = await Promise.all(Array.from({ length: 1000 }, () => sender.enqueue("work")));
    expect(burst).toMatchObject(Array(1000).fill(unreachable));
    expect(add).toHaveBeenCalledTimes(200);
  });

  test("is the result once the queue is closed", async () => {
    const { sender, queue } = openQuietly(redis);
    const sent = sender.send("work");
    await until(() => queue.count());
    await queue.close();
    expect(await Promise.all([sent, sender.enqueue("work")])).toMatchObject([unreachable, unreachable]);
  });

  test("names a QueueEvents that is not running, and no job is added", async () => {
    const { sender, queue } = openQueue(redis, { unreachableAfter: 500, autorun: false });
    expect((await sender.send("work")).error.description).toContain(
      "QueueEvents did not answer within 500 ms",
    );
    expect(await queue.count()).toBe(0);
  });
});

test("a wrong argument of the sender says what was expected", () => {
  const { queue, events, sender } = openQueue(redis);
  const other = new QueueEvents("other", { connection: redis.connection });
  afterTest(() => other.close());
  expect(() => createSender("mail" as never)).toThrow("Expected a Queue from BullMQ 6");
  expect(() => createSender(queue, other)).toThrow(
    `the QueueEvents of ${queue.qualifiedName}, but got "bull:other"`,
  );
  expect(() => createSender(queue, events, { unreachableAfter: Infinity })).toThrow("as unreachableAfter");
  expect(() => (createSender(queue) as unknown as typeof sender).send("work")).toThrow(
    "give createSender the QueueEvents",
  );
  expect(() => sender.send("work", 1, AbortSignal.abort() as never)).toThrow("options like { signal }");
});
