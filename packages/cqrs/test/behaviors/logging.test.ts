import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { z } from "zod";
import { logging } from "../../src";
import { banned, boom, Errors, forever, ok, sendTo, throwing } from "../fixtures";
import { LOGGERS } from "./loggers";

afterEach(() => jest.restoreAllMocks());

describe.each(LOGGERS)("with %s", (name, create) => {
  /** The one line that a request logs. */
  async function lineOf(handler, options = {}) {
    const { logger, lines } = create();
    await sendTo(handler, { behaviors: [logging(logger)], ...options }).then(undefined, () => {});
    expect(lines()).toHaveLength(1);
    return lines()[0];
  }

  test("a success is one info line with its name, status, duration and metadata", async () => {
    const now = jest.spyOn(performance, "now").mockReturnValue(100);
    const handle = () => (now.mockReturnValue(112.5), Result.created(1).withMetadata("rows", 3));
    expect(await lineOf({ handle })).toMatchObject({
      level: "info",
      name: "job",
      kind: "command",
      status: 201,
      duration: 12.5,
      metadata: { rows: 3 },
      [name === "winston" ? "message" : "msg"]: "job succeeded",
    });
  });

  test("a 4xx is a warning with its code", async () => {
    const line = await lineOf({ handle: () => banned().withMetadata("tries", 2) });
    expect(line).toMatchObject({ level: "warn", code: "User.Banned", status: 403, metadata: { tries: 2 } });
    expect(line).not.toHaveProperty("cause");
  });

  test("an exception is an error with its stack and the causes behind it", async () => {
    const thrown = Object.assign(new TypeError("two\nlines %s", { cause: boom }), { code: "E_DB" });
    expect(await lineOf({ handle: () => Promise.reject(thrown) })).toMatchObject({
      level: "error",
      code: "Error.Exception",
      status: 500,
      cause: {
        name: "TypeError",
        message: "two\nlines %s",
        code: "E_DB",
        stack: thrown.stack,
        cause: { stack: boom.stack },
      },
    });
  });

  test("a list gives its members' codes, and the cause behind one", async () => {
    const errors = [Errors.Banned, Errors.Banned, Errors.Busy.withCause(DomainError.fromException(boom))];
    expect(await lineOf({ handle: () => ValidationResult.withErrors(errors) })).toMatchObject({
      codes: ["User.Banned", "User.Busy"],
      cause: { code: "Error.Exception", cause: { stack: boom.stack } },
    });
  });

  test("the root cause is logged even if it is behind a list in the middle of the chain", async () => {
    const list = ValidationResult.withErrors([Errors.Banned, Errors.Busy.withCause(boom)]).error;
    expect(await lineOf({ handle: () => Result.failure(Errors.Busy.withCause(list)) })).toMatchObject({
      cause: { code: "Validation.Error", cause: { stack: boom.stack } },
    });
  });

  test("a cancellation is one line too", async () => {
    const controller = new AbortController();
    const line = lineOf({ handle: forever }, { signal: controller.signal });
    controller.abort();
    expect(await line).toMatchObject({ level: "info", name: "job", cancelled: true });
  });

  test.each([
    ["the value", { handle: (id) => Result.success(id) }],
    ["a description and data", { handle: (id) => Result.failure(Errors.NotFound({ id })) }],
    ["a schema's message", { input: z.number({ error: ({ input }) => `${input}?` }), handle: ok }],
    [
      "a driver's error",
      { handle: (id) => Promise.reject(Object.assign(new Error("no"), { params: [id] })) },
    ],
  ])("the input is not logged, even when it is in %s", async (_, handler) => {
    expect(JSON.stringify(await lineOf(handler, { input: "hunter2" }))).not.toContain("hunter2");
  });

  test("cycles and bigints do not lose the line", async () => {
    const loop = new Error("loop");
    loop.cause = loop;
    const metadata = { big: 1n };
    metadata.self = metadata;
    const handle = () => Result.failure(Errors.Busy.withCause(loop)).withMetadata("note", metadata);
    const line = await lineOf({ handle });
    expect([String(line.metadata.note.big), line.cause.cause.message]).toEqual(["1", "loop"]);
  });
});

test.each(LOGGERS.slice(0, 2))("%s keeps a name of its own, beside the request's", async (_, create) => {
  const { logger, lines, text } = create({ name: "shop" });
  await sendTo({ handle: ok }, { behaviors: [logging(logger.child({ region: "eu" }))] });
  expect(lines()).toMatchObject([{ name: "shop", "resultant.name": "job", region: "eu", status: 200 }]);
  expect(text().match(/"name":/g)).toHaveLength(1);
});

test("a logger that throws does not change the outcome", async () => {
  const reported = jest.spyOn(console, "error").mockImplementation(() => {});
  const behaviors = [logging({ info: throwing, warn: throwing, error: throwing })];
  expect(await sendTo({ handle: ok }, { behaviors })).toEqual(ok());
  expect(reported.mock.calls[0]).toContain(boom);
});

test("what is not a logger is refused at once", () => {
  expect(() => logging(console.log)).toThrow("a logger with info, warn and error");
});
