import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { findChanges } from "../../src/snapshot/changes";
import { readSnapshot } from "../../src/snapshot/read-snapshot";
import { serializeSnapshot } from "../../src/snapshot/snapshot";
import { declare, LimitErrors, OrderErrors } from "../samples";

const V1 = path.join(__dirname, "v1", "catalog.json");
const clean = readFileSync(V1, "utf8");
const folder = mkdtempSync(path.join(tmpdir(), "resultant-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content: string | Buffer) {
  writeFileSync(path.join(folder, "saved.json"), content);
  return readSnapshot(path.join(folder, "saved.json"));
}

// Users have such files in their repositories. Never edit the sample: add one for a new version.
test("a snapshot of version 1 always opens, and matches the catalog that it was made from", () => {
  expect(findChanges(readSnapshot(V1), declare(OrderErrors))).toEqual([]);
});

test("a snapshot is written as the sample is, in ASCII", () => {
  expect(serializeSnapshot(declare(OrderErrors))).toBe(clean);
});

test("a snapshot keeps a schema and a time to wait, as optional members of version 1", () => {
  const entries = declare(LimitErrors);
  const opened = read(serializeSnapshot(entries));
  expect(opened).toMatchObject([
    { code: "Limit.Busy", retryAfter: 30 },
    {
      code: "Limit.Spent",
      retryAfter: "varies",
      description: "Wait {seconds}",
      schema: { required: ["seconds"] },
    },
    { code: "Limit.Store", hasData: true },
  ]);
  expect(findChanges(opened, entries)).toEqual([]);
});

test("a category from a later release opens, and is a compatible change", () => {
  expect(findChanges(read(clean.replace('"conflict"', '"locked"')), declare(OrderErrors))).toEqual([
    { code: "Order.Closed", summary: 'category: "locked" -> "conflict"', isBreaking: false },
  ]);
});

const unescaped = JSON.stringify(JSON.parse(clean), undefined, 2).replaceAll("\n", "\r\n");

test.each([
  ["CRLF", unescaped],
  ["a byte-order mark", `\ufeff${unescaped}`],
  ["PowerShell's UTF-16", Buffer.from(`\ufeff${unescaped}\r\n`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${unescaped}`, "utf16le").swap16()],
  ["UTF-16 and no mark", Buffer.from(unescaped, "utf16le")],
  ["a field from a later release", clean.replace('"errors"', '"extra": 1, "errors"')],
])("a snapshot with %s reads as a clean one", (_, content) => {
  expect(read(content)).toEqual(readSnapshot(V1));
});

test.each([
  ["it is empty", "\n"],
  ["it is not valid JSON", clean.slice(0, 200)],
  ["it is not text in UTF-8 or UTF-16", Buffer.from(unescaped, "latin1")],
  ["it is not text in UTF-8 or UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").subarray(0, 101)],
  ["it has an unresolved merge conflict", `{\n<<<<<<< HEAD\n`],
  ["it starts with the banner of npm run", `\n> shop@1.0.0 snapshot\n\n${clean}`],
  ["it contains a table instead of JSON", "Code   Status"],
  ["it was not made by resultant", "null"],
  ["it was not made by resultant", '{ "name": "shop", "version": 7 }'],
  ["it has format version 2, and this command reads up to 1. Upgrade", clean.replace(": 1,", ": 2,")],
  ['it has an invalid version: "1"', clean.replace(": 1,", ': "1",')],
  ["it has no list of errors", clean.replace('"errors"', '"codes"')],
  ["error 1 has an invalid code: undefined", clean.replace("[", "[null,")],
  ['Order.Closed has an invalid "status": "409"', clean.replace("409", '"409"')],
  ['Order.Closed has an invalid "expose": 1', clean.replace("true", "1")],
  ["it lists Order.Closed twice", clean.replace("Order.Ledger", "Order.Closed")],
])("a damaged snapshot is refused: %s", (reason, content) => {
  expect(() => read(content)).toThrow(`saved.json as a snapshot: ${reason}`);
});
