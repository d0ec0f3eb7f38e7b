import { inspect } from "node:util";
import { DomainError } from "@resultant/errors";

const show = (value: unknown, options = {}) => inspect(value, { breakLength: Infinity, ...options });

describe("an error in the console", () => {
  it("shows only what is set", () => {
    expect(show(DomainError.notFound("A.B", "Text"))).toBe(
      "DomainError { code: 'A.B', description: 'Text', status: 404 }",
    );
  });

  it("shows what is hidden from outsiders, and the cause", () => {
    expect(show(DomainError.internal("A.B", "Text", { data: { n: 1 }, path: ["a"], cause: "why" }))).toBe(
      "DomainError { code: 'A.B', description: 'Text', status: 500, data: { n: 1 }, path: [ 'a' ], cause: 'why' }",
    );
  });

  it("keeps to the depth that is asked for", () => {
    const error = new DomainError("A.B", "", { data: { n: 1 } });
    expect(show([error], { depth: 0 })).toBe("[ [DomainError] ]");
    expect(show([error], { depth: 1 })).toContain("data: [Object]");
  });
});
