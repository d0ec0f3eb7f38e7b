// The processor's decisions, with no server. What BullMQ makes of them is tested in test/integration.

import { deserialize, Result, ValidationResult } from "@resultant/domain-abstractions";
import { createCommitUnknownException } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { DelayedError, type Job, RateLimitError, UnrecoverableError, WaitingChildrenError } from "bullmq";
import { createDispatcher, defineCommand, logging, transactional } from "../../src";
import { createProcessor } from "../../src/bullmq";
import { decodeFailedReason } from "../../src/bullmq/job-format";

const jobOf = (name: string, data: unknown = {}) => ({ id: "1", name, data, opts: {} }) as Job;
const processorOf = (handle: () => Result<unknown>) =>
  createProcessor(createDispatcher({ handlers: { work: defineCommand({ handle }) } }));
const attempt = (handle: () => Result<unknown>) => processorOf(handle)(jobOf("work"));
const thrownBy = (running: Promise<unknown>) =>
  running.then(
    () => Promise.reject(new Error("The job completed")),
    (thrown: Error) => thrown,
  );
const throwing = (thrown: unknown) => (): never => {
  throw thrown;
};

test("a failure that is not transient completes the job, with what is hidden", async () => {
  const error = DomainError.internal("Ledger.Corrupt", "Row 7 is odd", { data: { row: 7 } });
  expect(deserialize(await attempt(() => Result.failure(error))).error).toEqual(error);
});

test("a list of errors is stored whole, however long", async () => {
  const errors = Array.from({ length: 1500 }, (_, row) => DomainError.validation("Row.Bad", "Bad").at(row));
  expect(deserialize(await attempt(() => ValidationResult.withErrors(errors))).errors).toEqual(errors);
});

test("the reason of a failed attempt is one line for people, then the whole failure", async () => {
  const error = DomainError.unavailable("Mail.Down", 'No route\n{"isSuccess":false}', { data: { port: 25 } });
  const { message, name } = await thrownBy(attempt(() => Result.failure(error)));
  expect(name).toBe("Error");
  expect(message.split("\n")).toEqual(['Mail.Down: No route {"isSuccess":false}', expect.any(String)]);
  expect(decodeFailedReason(message).result.error).toEqual(error);
});

test("the stack of a failed attempt is that of the handler's exception", async () => {
  const exception = new RangeError("Too far");
  const { stack } = await thrownBy(attempt(throwing(exception)));
  expect(stack).toBe(`Error.Exception: Too far\nCaused by: ${exception.stack}`);
});

test.each([undefined, null, "text", 1n])("a handler that throws %p fails the attempt", async (thrown) => {
  expect(decodeFailedReason((await thrownBy(attempt(throwing(thrown)))).message).result.error.code).toBe(
    "Error.Exception",
  );
});

test("a rollback is retried when an exception caused it, and not when a business failure did", async () => {
  const processorWith = (inner: () => Result<unknown>) =>
    createProcessor(
      createDispatcher({
        behaviors: [transactional((work) => work(undefined))],
        handlers: {
          inner: defineCommand({ handle: inner }),
          outer: defineCommand({ handle: (_, { send }) => send("inner").recover(() => Result.success()) }),
        },
      }),
    );
  await expect(processorWith(throwing(new Error("Deadlock")))(jobOf("outer"))).rejects.toThrow(
    /^Transaction.RolledBack/,
  );
  await expect(processorWith(() => Result.conflict())(jobOf("outer"))).resolves.toMatchObject({
    error: { code: "Transaction.RolledBack" },
  });
});

test("a job whose commit got no answer fails, and is not retried", async () => {
  const run = (work) => work(undefined).then(throwing(createCommitUnknownException(new Error("Lost"))));
  const handlers = { work: defineCommand({ handle: () => Result.success() }) };
  const process = createProcessor(createDispatcher({ handlers, behaviors: [transactional(run)] }));
  expect(await thrownBy(process(jobOf("work")))).toBeInstanceOf(UnrecoverableError);
});

test("a result that JSON cannot carry becomes Remote.Malformed, and is retried only if it would have been", async () => {
  const data = { size: 1n };
  const lasting = await attempt(() => Result.failure(DomainError.conflict("File.Big", "Big", { data })));
  expect(deserialize(lasting).error.description).toMatch(/work failed with File.Big, but .* bigint/);
  const metadata = await attempt(() => Result.success(1).withMetadata("seen", new Set()));
  expect(deserialize(metadata).error.description).toMatch(/work succeeded, but .* Set at metadata.seen/);
  await expect(
    attempt(() => Result.failure(DomainError.timeout("File.Slow", "Slow", { data }))),
  ).rejects.toThrow(/^Remote.Malformed: .*work failed with File.Slow/);
});

class Later extends DelayedError {}
class GiveUp extends UnrecoverableError {}

describe.each([new DelayedError(), new Later(), new RateLimitError(), new WaitingChildrenError()])(
  "a $name",
  (putOff) => {
    test("passes through, also from behind an error that the handler made of it", async () => {
      expect(await thrownBy(attempt(throwing(putOff)))).toBe(putOff);
      const mapped = () => Result.try(throwing(putOff), () => DomainError.conflict("Job.Odd", "Odd"));
      expect(await thrownBy(attempt(mapped))).toBe(putOff);
    });

    test("from an inner command rolls back, is logged as no error, and reaches no after hook", async () => {
      const logger = { info: jest.fn(), warn: jest.fn(), error: jest.fn() };
      const [after, commit] = [jest.fn(), jest.fn()];
      const dispatcher = createDispatcher({
        behaviors: [logging(logger), transactional((work) => work(undefined).then(commit))],
        handlers: {
          inner: { handle: throwing(putOff), after },
          outer: { handle: (_, { send }) => send("inner"), after },
        },
      });
      expect(await thrownBy(createProcessor(dispatcher)(jobOf("outer")))).toBe(putOff);
      expect(logger.info.mock.calls.map(([fields]) => fields.cancelled)).toEqual([true, true]);
      for (const spy of [logger.error, after, commit]) expect(spy).not.toHaveBeenCalled();
    });
  },
);

test("another library's RateLimitError is an exception like any other", async () => {
  const foreign = Object.assign(new Error("Slow down"), { name: "RateLimitError" });
  const { message } = await thrownBy(attempt(throwing(foreign)));
  expect(decodeFailedReason(message).result.error.code).toBe("Error.Exception");
});

test.each([UnrecoverableError, GiveUp])(
  "a handler's %p ends the retries, and keeps the failure",
  async (type) => {
    const thrown = await thrownBy(attempt(throwing(new type("Give up"))));
    expect(thrown).toBeInstanceOf(UnrecoverableError);
    expect(decodeFailedReason(thrown.message).result.error).toMatchObject({
      code: "Error.Exception",
      description: "Give up",
    });
  },
);

test("a failure from the context function fails the attempt, and reaches no handler", async () => {
  const handle = jest.fn(() => Result.success());
  const processor = createProcessor(createDispatcher({ handlers: { work: { handle } } }), {
    context: () => Result.forbidden() as never,
  });
  await expect(processor(jobOf("work"))).rejects.toThrow(/^Error.Exception: /);
  expect(handle).not.toHaveBeenCalled();
});

test("a hidden error inside a value is stored in its public form", async () => {
  const hidden = DomainError.internal("Ledger.Corrupt", "secret", { data: "secret", cause: "secret" });
  const stored = await attempt(() => Result.success({ hidden, rows: [Result.failure(hidden)] }));
  expect(JSON.stringify(stored)).toContain("Ledger.Corrupt");
  expect(JSON.stringify(stored)).not.toContain("secret");
});

test.each(["nothing", "__proto__", "toString"])("the unknown name %s is unrecoverable", async (name) => {
  const thrown = await thrownBy(processorOf(() => Result.success())(jobOf(name)));
  expect(thrown).toBeInstanceOf(UnrecoverableError);
  expect(thrown.message).toBe(`No handler is named "${name}". This worker has: work.`);
});

test.each([[{ id: 1 }], [{ input: 1, id: 1 }], [null], [[]], ["text"]])(
  "the job data %j is unrecoverable, and reaches no handler",
  async (data) => {
    const handle = jest.fn(() => Result.success());
    const thrown = await thrownBy(processorOf(handle)(jobOf("work", data)));
    expect(thrown).toBeInstanceOf(UnrecoverableError);
    expect(thrown.message).toContain("job data like { input }");
    expect(handle).not.toHaveBeenCalled();
  },
);

test("an exception in the context function fails the attempt as any other does", async () => {
  const dispatcher = createDispatcher({
    handlers: { work: defineCommand({ handle: () => Result.success() }) },
  });
  const processor = createProcessor(dispatcher, { context: throwing(new Error("No tenant")) });
  await expect(processor(jobOf("work"))).rejects.toThrow(/^Error.Exception: No tenant\n/);
});

test("a wrong argument says what was expected", () => {
  expect(() => createProcessor({} as never)).toThrow("Expected a dispatcher from createDispatcher");
  expect(() => createProcessor(createDispatcher({ handlers: {} }), { context: {} as never })).toThrow(
    "Expected a function that takes the job and returns dependencies",
  );
});
