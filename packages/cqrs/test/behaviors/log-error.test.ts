import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { logError } from "../../src";
import { boom, Errors } from "../fixtures";
import { LOGGERS } from "./loggers";

describe.each(LOGGERS)("with %s", (_, create) => {
  test("logError logs the caller's file and line, and returns the error", () => {
    const { logger, lines } = create();
    const error = Errors.Busy.withCause(boom);
    expect(logError(logger, error)).toBe(error);
    const line = readFileSync(__filename, "utf8")
      .split("\n")
      .findIndex((text) => text.includes("expect(logError("));
    expect(lines()).toMatchObject([
      {
        level: "error",
        code: "User.Busy",
        status: 503,
        description: "Busy",
        file: __filename,
        line: line + 1,
        cause: { stack: boom.stack },
      },
    ]);
  });

  test.each([
    ["/app/(shop) (old)/@cart/page.js", "(function named(log, ...args) {\n\n log(...args); })"],
    ["/app/(shop) (old)/@cart/page.js", "((log, ...args) => {\n\n log(...args); })"],
    ["C:\\My App\\main.js", "((log, ...args) => {\n\n log(...args); })"],
  ])("it finds a caller in %s", (filename, source) => {
    const { logger, lines } = create();
    runInThisContext(source, { filename })(logError, logger, Errors.Banned);
    expect(lines()).toMatchObject([{ level: "warn", file: filename, line: 3 }]);
  });
});

test("logError refuses what is not a DomainError, and swapped arguments", () => {
  expect(() => logError(console, boom)).toThrow("DomainError");
  expect(() => logError(Errors.Banned, console)).toThrow("a logger");
});
