import { Console } from "node:console";
import { PassThrough } from "node:stream";
import { inspect } from "node:util";
import pino from "pino";
import { Failure, Result, ValidationResult } from "@resultant/domain-abstractions";
import { thrownBy } from "../../errors/test/complaint";
import { Broken, NameRequired, NotFound } from "./samples";

const failure = Result.failure(NotFound({ id: "7" }));
const invalid = ValidationResult.withErrors([NameRequired.at("name"), failure.error]);

function printed(write: (console: Console) => void) {
  const stream = new PassThrough();
  write(new Console(stream));
  return String(stream.read()).replace(/\s+/g, " ").trim();
}

function logged(write: (logger: pino.Logger) => void) {
  let line = "";
  write(pino({}, { write: (text) => (line += text) }));
  return line;
}

describe.each<[string, (result: Failure) => string]>([
  ["console.log", (result) => printed((console) => console.log(result))],
  ["console.log with %o", (result) => printed((console) => console.log("%o", result))],
  ["console.log with %j", (result) => printed((console) => console.log("%j", result))],
  ["console.error, inside an object,", (result) => printed((console) => console.error({ result }))],
  ["JSON.stringify", (result) => JSON.stringify(result)],
  ["pino", (result) => logged((logger) => logger.info(result))],
  ["pino, inside an object,", (result) => logged((logger) => logger.info({ result }))],
  ["pino, as err,", (result) => logged((logger) => logger.error({ err: result }))],
  ["pino, as a binding,", (result) => logged((logger) => logger.child({ result }).info("x"))],
  [
    "pino, as a ResultError,",
    (result) => logged((logger) => logger.error(thrownBy(() => result.throwIfFailure()))),
  ],
])("%s", (_, write) => {
  it.each([failure, invalid])(
    "shows a failure's code and description, and never reads its value (%#)",
    (result) => {
      // The getter cannot be replaced, so a copy of the result stands in, with a getter that reports.
      const read = jest.fn();
      const prototype = Object.create(Object.getPrototypeOf(result), { value: { get: read } });
      const text = write(Object.assign(Object.create(prototype), result));
      expect(text).toContain("User.NotFound");
      expect(text).toContain("No user has id 7");
      expect(read).not.toHaveBeenCalled();
      expect(write(result)).toContain("No user has id 7");
    },
  );
});

describe("the console", () => {
  const shown = (value: unknown) => printed((console) => console.log(value));

  it("shows a success with what was set", () => {
    expect(shown(Result.success())).toBe("Success {}");
    expect(shown(Result.created(1, "/a").withMetadata("k", 2))).toBe(
      "Success { value: 1, status: 201, location: '/a', metadata: { k: 2 } }",
    );
    expect(shown(Result.success(1).withMetadata("k", 2))).toBe("Success { value: 1, metadata: { k: 2 } }");
  });

  it("shows a failure with its hidden text, cause and metadata", () => {
    expect(shown(Result.failure(Broken({ table: "t" }).withCause("why")).withMetadata("k", 2))).toBe(
      "Failure { error: DomainError { code: 'Store.Broken', description: 'The table t is broken', status: 500, " +
        "data: { table: 't' }, cause: 'why' }, metadata: { k: 2 } }",
    );
  });

  it("shows the paths and data of a list's members", () => {
    expect(shown(invalid)).toMatch(/path: \[ 'name' \].*data: \{ id: '7' \}/);
  });

  it("names a result that is nested too deep to show", () => {
    expect(inspect([failure, Result.success()], { depth: 0 })).toBe("[ [Failure], [Success] ]");
    expect(inspect(failure, { depth: 0 })).toContain("id: '7'");
  });

  it.each([null, Infinity])("shows everything at depth %p", (depth) => {
    const deep = failure.withMetadata("k", [[[[[["bottom"]]]]]]);
    expect(inspect(deep, { depth })).toContain("bottom");
  });

  it("ends on a failure that refers to itself", () => {
    const box: { result?: unknown } = {};
    box.result = failure.withMetadata("box", box);
    expect(shown(box.result)).toContain("User.NotFound");
  });
});
