import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const root = path.resolve(__dirname, "../..");
const folder = mkdtempSync(path.join(tmpdir(), "signup-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs `npm run example:signup` as a user in `folder` would. */
function start(...args: string[]) {
  const command = ["run", "example:signup", "--silent", "--prefix", root, "--", ...args];
  const { status, stdout, stderr } = spawnSync("npm", command, { cwd: folder, encoding: "utf8" });
  return { status, stdout, stderr };
}

function startOn(content: string | Buffer) {
  writeFileSync(path.join(folder, "my rows.json"), content);
  return start("my rows.json");
}

const printed = (...lines: string[]) => ({ status: 0, stdout: lines.join("\n") + "\n", stderr: "" });

const SAMPLE = readFileSync(path.join(__dirname, "signups.json"), "utf8");
const SAMPLE_OUTCOMES = printed(
  "#1 201 Created: Ada <ada@example.com>",
  "#2 201 Created: Zoë <zoe@example.com>",
  "#3 400 Bad Request",
  "   name: A name is required [User.NameRequired]",
  "   email: An email looks like name@example.com [User.EmailInvalid]",
  "#4 409 Conflict",
  "   email: That email is already registered [User.EmailExists]",
  "#5 400 Bad Request",
  "   name: This must be text [User.TextExpected]",
  "   email: An email is required [User.EmailRequired]",
  "#6 400 Bad Request",
  "   name: A name has at most 50 characters [User.NameTooLong]",
  "#7 400 Bad Request",
  "   (row): A sign-up is an object with a name and an email [User.ObjectExpected]",
  "#8 201 Created: Lin <lin@example.com>",
  "3 of 8 registered",
);

test("with no argument, it prints the outcome of each bundled sign-up", () => {
  expect(start()).toEqual(SAMPLE_OUTCOMES);
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from("\ufeff" + SAMPLE.replaceAll("\n", "\r\n"))],
  ["UTF-16LE", Buffer.from("\ufeff" + SAMPLE, "utf16le")],
  ["UTF-16BE", Buffer.from("\ufeff" + SAMPLE, "utf16le").swap16()],
  ["UTF-16LE and no mark", Buffer.from(SAMPLE, "utf16le")],
  ["UTF-16BE and no mark", Buffer.from(SAMPLE, "utf16le").swap16()],
  ["decomposed accents", Buffer.from(SAMPLE.normalize("NFD"))],
])("a file saved with %s reads the same", (_, content) => {
  expect(startOn(content)).toEqual(SAMPLE_OUTCOMES);
});

test("an empty list is no fault", () => {
  expect(startOn("[]")).toEqual(printed("0 of 0 registered"));
});

test("rows of the wrong type are validation failures", () => {
  const { status, stdout } = startOn(
    '[null, [], 1, { "name": {}, "email": [] }, { "__proto__": { "name": "Ada" }, "email": null }]',
  );
  expect(status).toBe(0);
  expect(stdout.match(/(?<=\[User\.)\w+/g)).toEqual([
    ...["ObjectExpected", "ObjectExpected", "ObjectExpected"],
    ...["TextExpected", "TextExpected"],
    ...["NameRequired", "EmailRequired"],
  ]);
});

test("control characters in a sign-up are printed as text", () => {
  const signup = { name: "A\u001b[2J\r\n#2\u009b\u202e\u2028B", email: "a\u0007@example.com" };
  expect(startOn(JSON.stringify([signup]))).toEqual(
    printed(
      String.raw`#1 201 Created: A\u001b[2J\u000d\u000a#2\u009b\u202e\u2028B <a\u0007@example.com>`,
      "1 of 1 registered",
    ),
  );
});

test.each([
  ["a missing file", () => start("no\nfile.json"), /^no\\u000afile\.json cannot be read .*no such file/],
  ["a folder", () => start("."), /^\. cannot be read .*directory/],
  ["an empty file", () => startOn(""), /^my rows\.json is not JSON/],
  ["a file that is not JSON", () => startOn("a\n\u001b[2J"), /^my rows\.json is not JSON/],
  ["JSON that is not an array", () => startOn("{}"), /^my rows\.json must hold an array/],
  ["a file in a legacy code page", () => startOn(Buffer.from(SAMPLE, "latin1")), /save it as UTF-8/],
  ["a second file", () => start("a.json", "b.json"), /^Name one file/],
])("%s gets a one-line message and exit code 1", (_, run, message) => {
  const { status, stdout, stderr } = run();
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^\P{Control}+\n$/u);
});
