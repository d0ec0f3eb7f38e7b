import { suggested, testMarks } from "../lint";

const RULE = "no-throw-domain-error";

testMarks(RULE, {
  "a thrown error is reported": `
    if (flag) throw «errors.Gone»; if (flag) throw «errors.NotFound({ id: 1 })»;
    if (flag) throw «flag ? new Error() : DomainError.notFound("A.B", "text")»;
    function raise<E extends DomainError>(error: E) { throw «error»; }`,
  "a thrown result is reported": `
    const result = save(); if (flag) throw «result»; if (result.isFailure) throw «result»;`,
  "a rejection is reported": `
    Promise.reject(«errors.Gone»); Promise.reject(«Result.failure(errors.Gone)»);
    new Promise((resolve, fail) => { resolve(errors.Gone); setTimeout(() => fail(«errors.Gone»)); });`,
  "an exception passes": `
    if (flag) throw new ResultError(errors.Gone); if (flag) throw new Error("x", { cause: errors.Gone });
    Promise.reject(new Error()); Promise.reject(); save().throwIfFailure();`,
  "throwing again what was caught passes": `
    try { use(); } catch (thrown) { if (thrown instanceof DomainError) throw thrown; }`,
  "another library's types and another reject pass": `
    if (flag) throw new other.DomainError("A.B", "text"); if (flag) throw new other.Result();
    declare const order: { reject(why: DomainError): void }; order.reject(errors.Gone);`,
});

describe("the suggestions, which must compile,", () => {
  const both = `import { Result, ResultError } from "resultant";\n`;
  const RETURN = "return Result.failure(errors.Gone);";
  const WRAP = "throw new ResultError(errors.Gone);";

  test.each([
    ["a declared result", "function f(): Result { % }", [RETURN, WRAP]],
    ["a promised result", "class A { async f(): Promise<Result> { % } }", [RETURN, WRAP]],
    ["an inferred result", "const f = () => { if (flag) % return Result.success(1); };", [RETURN, WRAP]],
    ["a catch clause", "function f(): Result<number> { try { return save(); } catch { % } }", [RETURN, WRAP]],
    ["other errors", `function f(): Result<void, ReturnType<typeof errors.NotFound>> { % }`, [WRAP]],
    ["a plain value", "function f(): number { % }", [WRAP]],
    ["a promise without async", "function f(): Promise<Result> { % }", [WRAP]],
    [
      "a fixed callback",
      "const f: () => Result<1, never> = () => { if (flag) % return Result.success(1); };",
      [WRAP],
    ],
    ["a try block", "function f(): Result<number> { try { % } catch { return save(); } }", [WRAP]],
    ["a constructor", "class A { constructor() { % } }", [WRAP]],
    ["no function", "%", [WRAP]],
  ])("fit %s", (_, program, statements) => {
    const around = (statement: string) => both + program.replace("%", statement);
    expect(suggested(RULE, around("throw errors.Gone;"))).toEqual(statements.map(around));
  });

  test("return a failure as it is, or throw its error", () => {
    const around = (statement: string) =>
      `${both}function f(): Result { const r = save(); if (r.isFailure) ${statement} return Result.success(); }`;
    expect(suggested(RULE, around("throw r;"))).toEqual(
      ["return r;", "throw new ResultError(r.error);"].map(around),
    );
  });

  test("wrap a rejection", () => {
    expect(suggested(RULE, `${both}Promise.reject(errors.Gone);`)).toEqual([
      `${both}Promise.reject(new ResultError(errors.Gone));`,
    ]);
  });

  test.each(["throw save();", "throw flag ? errors.Gone : new Error();"])("are none for %s", (code) => {
    expect(suggested(RULE, code)).toEqual([]);
  });

  test.each([
    ["", `import { Result } from "resultant";\n`, "Result"],
    [`"use server";\n`, `"use server";\nimport { Result } from "resultant";\n`, "Result"],
    [`import { Success } from "resultant";`, `import { Success, Result } from "resultant";`, "Result"],
    [`import { type Result } from "resultant";`, `import { Result } from "resultant";`, "Result"],
    [
      `import type { Result, Success } from "resultant";`,
      `import { Result, type Success } from "resultant";`,
      "Result",
    ],
    [`import { Result as R } from "resultant";`, `import { Result as R } from "resultant";`, "R"],
    [`import * as lib from "resultant";`, `import * as lib from "resultant";`, "lib.Result"],
    [`import { Outcome } from "./app";`, `import { Outcome } from "./app";`, "Outcome"],
    [
      `import { Result } from "./lookalike";`,
      `import { Result } from "./lookalike";\nimport { Result as Result_ } from "resultant";`,
      "Result_",
    ],
  ])("import what they need after %j", (before, after, name) => {
    const fn = (statement: string) => `function f(): ReturnType<typeof save> { ${statement} }`;
    expect(suggested(RULE, before + fn("throw errors.Gone;"))).toEqual([
      after + fn(`return ${name}.failure(errors.Gone);`),
      expect.stringContaining("ResultError(errors.Gone)"),
    ]);
  });
});
