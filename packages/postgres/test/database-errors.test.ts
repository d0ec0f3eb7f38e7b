// What real drivers throw is tested in test/integration/postgres-outages.test.ts.

import { DatabaseErrors, databaseErrors } from "../src";

const withCode = (code: string, cause?: unknown) =>
  Object.assign(new Error("It failed", { cause }), { code });

test("only an outage is transient, and only an invalid value is shown to clients", () => {
  const summarize = ({ code, status, transient, expose }) => [code, status.code, transient, expose];
  expect(Object.values(DatabaseErrors).map(summarize)).toEqual([
    ["Database.Unavailable", 503, true, false],
    ["Database.CommitUnknown", 500, false, false],
    ["Database.InvalidValue", 400, false, true],
  ]);
});

test.each(["ECONNREFUSED", "ECONNRESET", "CONNECTION_CLOSED", "08006", "P1017"])(
  "the connection failure %s is left alone if no runner saw it",
  (code) => expect(databaseErrors(withCode(code))).toBeUndefined(),
);

test("a server that is starting or full is unavailable, through any wrapper", () => {
  for (const code of ["57P03", "53300"])
    expect(databaseErrors(new Error("Failed query", { cause: withCode(code) }))).toBe(
      DatabaseErrors.Unavailable,
    );
});

test("an unknown commit wins over its cause", () => {
  expect(databaseErrors(withCode("Database.CommitUnknown", withCode("57P01")))).toBe(
    DatabaseErrors.CommitUnknown,
  );
});

test("anything else is left alone", () => {
  const cycle = withCode("23505");
  cycle.cause = cycle;
  for (const thrown of [undefined, null, "57014", 57014, {}, cycle, withCode("54000")])
    expect(databaseErrors(thrown)).toBeUndefined();
});
