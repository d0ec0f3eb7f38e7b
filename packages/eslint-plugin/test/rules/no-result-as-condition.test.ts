import { lint, marked, suggested, testMarks } from "../lint";

const RULE = "no-result-as-condition";

testMarks(RULE, {
  "a result is reported in each kind of test": `
    if («save()») use(); while («save()») break; do break; while («save()»); for (; «save()»; ) break;
    use(«save()» ? 1 : 2, !«save()», !!«save()», Boolean(«save()»));`,
  "each operand that is tested is reported once": `
    if («save()» && flag && «save()») use(); if (flag ? «save()» : flag || «save()») use();
    use(«save()» && 1, «save()» || 1, flag && save(), (flag && «save()») || 1);
    if («cached() ?? save()») use();`,
  "a pending result is reported": `
    if («await saveLater()») use(); use(!«saveAsync()», !«saveLater()», !Promise.resolve(1));`,
  "a predicate of an array is reported": `
    ids.filter((id) => «save(id)»); ids.some(function (id) { return «save(id)»; }); ids.every(«save»);
    ids.find(«async (id) => save(id)»); ids.map(save).filter(«Boolean»); ids.map(save).findLast((r) => «r»);
    declare const mixed: number[] | string[]; mixed.some(() => «save()»);`,
  "an assertion of truth is reported": `
    import assert from "node:assert";
    declare function assertResult(value: unknown): asserts value is Result<number>;
    assert(«save()»); assert.ok(«save()»); assert(cached()); assertResult(save());`,
  "a generic result is reported": `const f = <R extends Result<unknown>, T>(r: R, t: T) => [!«r», !t];`,
  "a result that can be absent passes": `
    declare const maybe: Result | null | false; declare const pending: Promise<Result> | undefined;
    if (cached() || maybe || pending || repository?.save()) use(); use(cached() ?? save(), !cached());
    ids.map(cached).filter(Boolean); ids.filter(cached);`,
  "a test of the outcome passes": `
    if (save().isSuccess) use(); ids.filter((id) => save(id).isFailure); ids.map((id) => save(id));
    ids.filter(() => { const inner = () => save(); return inner().isSuccess; });`,
  "another library's Result and another filter pass": `
    if (new other.Result()) use();
    declare const stream: { filter(fn: () => unknown): void }; stream.filter(() => save());`,
  "a lookup whose type hides undefined passes": `
    declare const all: Result[], byId: Record<string, Result>, pair: [Result], held: { last: Result };
    const found = byId["a"]; const [first] = all; const [sure] = pair;
    use(!all[0], !byId.a, !found, !first, !«sure», !«held.last»);`,
});

test("a lookup is judged by its type where the compiler checks lookups", () => {
  const program = `declare const all: Result[], pair: [Result]; use(!all[0], !«pair[0]»);`;
  expect(marked(RULE, program, { compilerOptions: { noUncheckedIndexedAccess: true } })).toBe(program);
});

test("it says to await a pending result", () => {
  expect(lint(RULE, "use(!saveAsync());")[0]!.message).toContain("Await it");
});

test.each([
  ["use(!save());", ["use(!save().isSuccess);"]],
  ["if (await saveLater()) use();", ["if ((await saveLater()).isSuccess) use();"]],
  ["ids.filter((id) => flag && save(id));", ["ids.filter((id) => flag && save(id).isSuccess);"]],
  ["use(save() || 1);", []],
  ["use(!saveAsync());", []],
])("for %s it suggests %j", (code, fixed) => expect(suggested(RULE, code)).toEqual(fixed));
