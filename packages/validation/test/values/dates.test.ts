import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { toEpochNanoseconds } from "../../src/values/dates";

test.each([
  ["2024-03-10", "2024-03-10T00:00:00Z"],
  ["2024-03-10T02:30", "2024-03-10T02:30:00Z"],
  ["2024-03-10 02:30:15,25", "2024-03-10T02:30:15.250Z"],
  ["2024-03-10t02:30:00z", "2024-03-10T02:30:00Z"],
  ["2024-03-10T02:30-0330", "2024-03-10T06:00:00Z"],
  ["2024-03-01T00:00+14", "2024-02-29T10:00:00Z"],
  ["0004-02-29", "0004-02-29T00:00:00Z"],
])("%s is the instant %s", (text, utc) => {
  expect(toEpochNanoseconds(text)).toBe(BigInt(Date.parse(utc)) * 1_000_000n);
});

test.each([
  "2023-02-29",
  "1900-02-29",
  "2024-04-31",
  "2024-13-01",
  "2024-00-10",
  "2024-01-00",
  "2024-01-01T24:00",
  "2024-01-01T10:60",
  "2024-01-01T10:00+24:00",
  "2024-01-01\n",
  "2024",
  "March 10, 2024",
])("%j is no instant", (text) => {
  expect(toEpochNanoseconds(text)).toBeUndefined();
});

test("a date is the same instant at any offset", () => {
  const dates = fc.date({ min: new Date("0001-01-01"), max: new Date("9998-01-01"), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.integer({ min: -1439, max: 1439 }), (date, minutes) => {
      const offset =
        (minutes < 0 ? "-" : "+") + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
      const text = new Date(date.getTime() + minutes * 60_000).toISOString().replace("Z", offset);
      expect(toEpochNanoseconds(text)).toBe(BigInt(date.getTime()) * 1_000_000n);
    }),
    { seed: 3, numRuns: 500 },
  );
});

test("a time with no offset does not depend on the machine's time zone", () => {
  const source = JSON.stringify(require.resolve("../../src/values/dates"));
  const script = `console.log(require(${source}).toEpochNanoseconds("1970-01-01T00:00") + " " + new Date(0).getHours())`;
  const env = { ...process.env, TZ: "Asia/Tokyo" };
  const printed = execFileSync(process.execPath, ["--require", "tsx/cjs", "-e", script], {
    env,
    encoding: "utf8",
  });
  expect(printed.trim()).toBe("0 9");
});
