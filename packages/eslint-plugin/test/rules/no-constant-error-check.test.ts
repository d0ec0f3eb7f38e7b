import { suggested, testMarks } from "../lint";

const RULE = "no-constant-error-check";

testMarks(RULE, {
  "a result's error is reported in each kind of test": `
    import assert from "node:assert";
    const r = save();
    if («r.error») use(); if (flag && !«(await saveLater()).error») use();
    use(«r.error» ? 1 : 2, Boolean(«r["error"]»), «r.error» && 1, «r.error» ?? 1, «cached()?.error» ? 1 : 2);
    ids.map(save).filter((each) => «each.error»); assert(«save().error»);`,
  "a comparison with null or undefined is reported": `
    use(«save().error !== undefined», «save().error == null», «null != save().error»);`,
  "a destructured or copied error is reported": `
    const { error } = save(); if («error») use(); use(«error === undefined»);
    let { error: renamed } = await saveAsync(); use(!«renamed»);
    const copy = save().error; use(!«copy»);
    ids.map(save).filter(({ error }) => «error»);
    for (const { error } of ids.map(save)) if («error») use();
    declare const outer: { inner: Result }; const { inner: { error: nested } } = outer; use(!«nested»);`,
  "a generic result is reported": `const f = <R extends Result<unknown>>(r: R) => !«r.error»;`,
  "other uses of the error pass": `
    const r = save();
    if (r.isFailure && r.error.transient) use(r.error, flag && r.error, r.error === DomainError.None);
    use(r.error.data === undefined, r.error.cause ?? 1, r.errors.length ? 1 : 2);`,
  "an error that can be absent passes": `
    declare const reply: { error?: DomainError }, either: Result | { error?: string }, untyped: any;
    use(!reply.error, !either.error, !untyped.error);
    const { error } = reply; use(!error);
    let last: DomainError | undefined = save().error; if (flag) last = undefined; use(!last);
    const first = ids.map(save).find((r) => r.isFailure)?.error; use(!first);
    use(ids.map(save).find((r) => r.isFailure)?.error ?? errors.Gone);
    const { location } = save(); use(!location);`,
  "instanceof with an error class is reported": `
    class AppError extends Error {} class Plain { code = "A" } abstract class Base<T> { data?: T }
    const { error } = save();
    use(«error instanceof AppError», «error instanceof Error», «save().error instanceof Plain»);
    use(«errors.Gone instanceof Base», «cached()?.error instanceof TypeError», «error instanceof ResultError»);
    use(save().tapError((e) => «e instanceof other.DomainError»), <E extends DomainError>(e: E) => «e instanceof Error»);`,
  "an instanceof that can be true passes": `
    class Special extends DomainError {} class Duck { static [Symbol.hasInstance](x: unknown) { return !!x; } }
    declare const either: DomainError | Error, thrown: unknown, Any: new () => object, untyped: any;
    const { error } = save();
    use(error instanceof DomainError, error instanceof Special, error instanceof Object, error instanceof Duck);
    use(error instanceof Any, error instanceof untyped, error.cause instanceof Error);
    use(either instanceof Error, thrown instanceof Error, untyped instanceof Error);`,
});

test.each([
  ["if (save().error) use();", ["if (save().isFailure) use();"]],
  ["use(!(await saveLater()).error);", ["use(!(await saveLater()).isFailure);"]],
  ["if (cached()?.error) use();", ["if (cached()?.isFailure) use();"]],
  ["use(save().error !== undefined);", ["use(save().isFailure);"]],
  ["use(save().error == null);", ["use(save().isSuccess);"]],
  ["use(cached()?.error === undefined);", []],
  ["use(save().error || 1);", []],
  ["const { error } = save(); use(!error);", []],
])("for %s it suggests %j", (code, fixed) => expect(suggested(RULE, code)).toEqual(fixed));
