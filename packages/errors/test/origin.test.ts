import { readFileSync } from "node:fs";
import { captureOrigins, defineErrors, DomainError } from "@resultant/errors";

const Errors = defineErrors("A", {
  Constant: { description: "" },
  Made: { description: (n: number) => `${n}` },
});
const sourceOf = ({ origin }: DomainError) =>
  readFileSync(origin!.file, "utf8").split("\n")[origin!.line - 1];

afterEach(() => {
  captureOrigins(false);
  jest.restoreAllMocks();
});

describe("captureOrigins", () => {
  it("is off until asked for, and can be switched off again", () => {
    const before = Errors.Made(1);
    captureOrigins(true);
    captureOrigins(false);
    expect([before, Errors.Made(1), before.at("a")].some((error) => "origin" in error)).toBe(false);
  });

  it("records the caller's file and line, however the error is made", () => {
    captureOrigins(true);
    expect(sourceOf(new DomainError("A.B", "by the constructor"))).toContain("by the constructor");
    expect(sourceOf(DomainError.notFound("A.B", "by a category"))).toContain("by a category");
    expect(sourceOf(DomainError.fromException("by an exception"))).toContain("by an exception");
    expect(sourceOf(Errors.Made(12345))).toContain("12345");
    expect(sourceOf(Errors.Constant.at("by a copy"))).toContain("by a copy");
  });

  it("keeps the first origin through copies", () => {
    captureOrigins(true);
    const error = Errors.Made(1);
    expect(error.at("a").withCause(1).origin).toEqual({ file: __filename, line: error.origin!.line });
  });

  it("changes neither equality nor JSON", () => {
    const plain = Errors.Made(1);
    captureOrigins(true);
    const traced = Errors.Made(1);
    expect(traced.equals(plain)).toBe(true);
    expect(traced).toStrictEqual(plain);
    expect(JSON.stringify(traced)).toBe(JSON.stringify(plain));
    expect([traced, traced.origin].every(Object.isFrozen)).toBe(true);
  });

  function originIn(stack: string | undefined) {
    captureOrigins(true);
    const engine = jest.spyOn(globalThis, "Error").mockImplementation(() => ({ stack }) as Error);
    const { origin } = Errors.Made(1);
    engine.mockRestore();
    return origin;
  }

  it.each([
    [
      "named V8",
      "Error\n    at a (/lib/a.js:1:2)\n    at b (/lib/b.js:3:4)\n    at run (/app/x.js:15:16)",
      "/app/x.js",
    ],
    [
      "anonymous V8",
      "Error\n    at /lib/a.js:1:2\n    at Array.map (<anonymous>)\n    at /app/x.js:15:16",
      "/app/x.js",
    ],
    [
      "async V8",
      "Error\n    at a (file:///lib/a.js:1:2)\n    at async file:///app/x.js:15:16",
      "file:///app/x.js",
    ],
    [
      "Windows",
      "Error\n    at a (C:\\lib\\a.js:1:2)\n    at b (C:\\lib\\b.js:1:2)\n    at c (C:\\Apps (x86)\\x.js:15:16)",
      "C:\\Apps (x86)\\x.js",
    ],
    [
      "Firefox and Safari",
      "a@http://h:80/lib/a.js:1:2\n@http://h:80/@app/x.js:15:16\n",
      "http://h:80/@app/x.js",
    ],
  ])("reads %s frames", (_, stack, file) => {
    expect(originIn(stack)).toEqual({ file, line: 15 });
  });

  it("records nothing, rather than a file of Node's, when a bundle holds the caller too", () => {
    expect(originIn("Error\n    at a (/app/all.js:1:2)\n    at b (node:internal/main:3:4)")).toBeUndefined();
  });

  it.each([
    "    at b (/other/b.js:3:4) and more",
    "b@/other/b.js:3:4 and more",
    "Error: at b (/other/b.js:3:4)",
  ])("passes over a line that only mentions a frame: %s", (line) => {
    expect(originIn(`    at a (/lib/a.js:1:2)\n${line}\n    at c (/app/x.js:15:16)`)).toEqual({
      file: "/app/x.js",
      line: 15,
    });
  });

  it("records nothing where the engine gives no stack", () => {
    expect(originIn(undefined)).toBeUndefined();
  });
});
