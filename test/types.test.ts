import { readdirSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { root, tsc, withProject } from "./compiler";

const PRELUDE = `
  import { AsyncResult, defineErrors, DomainError, type ErrorOf, Result } from "resultant";
  import { find, named, UserErrors } from "../../test/types/fixtures";
  const two = find("7").bind((user) => named(user.name));
`;

const CONTRACT = `
  import { defineEndpoint } from "resultant/http";
  defineEndpoint({ method: "GET", path: "/", errors: [UserErrors.NotFound] })`;

test("the consumer programs in test/types compile, and each marked line does not", () => {
  expect(tsc("test/types")).toBe("");
});

test("the declarations of every entry point are sound, which skipLibCheck would hide", () => {
  const folder = path.join(root, "dist", "cjs");
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => path.join(folder, name));
  const program = ts.createProgram(files, { strict: true, module: ts.ModuleKind.Node16, types: ["node"] });
  const faults = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(files.length).toBeGreaterThan(0);
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

describe("the compiler's message", () => {
  const cases = [
    [
      "names the code that matchCode lacks",
      `two.matchCode(String, { "User.NotFound": String })`,
      /Property '"User.NameRequired"' is missing/,
    ],
    [
      "names a misspelled code",
      `two.matchCode(String, { "User.NotFund": String, _: String })`,
      /'User.NotFund' is not a code/,
    ],
    [
      "asks for the type of a transaction that it cannot infer",
      `import { type Context, createDispatcher, transactional } from "resultant/cqrs";
      declare const db: { transaction(work: (manager: Date) => Promise<unknown>): Promise<unknown> };
      const job = { handle: (_: void, context: Context<{ transaction: Date }>) => Result.success(context) };
      createDispatcher({ handlers: { job }, behaviors: [transactional((work) => db.transaction(work))] });`,
      /Name the type of the transaction, as in transactional<Transaction>/,
    ],
    [
      "names the error that a contract does not list",
      `${CONTRACT}.implement(async () => two)`,
      /The handler can fail with User.NameRequired, which is not in the contract's errors/,
    ],
    [
      "names it beside an explicit type argument too",
      `${CONTRACT}.implement<Request>(async () => two, { middleware: [] })`,
      /NameRequired' is not assignable to type .*which is not in the contract's errors/,
    ],
    [
      "blames a handler's value, and no error, when that is wrong",
      `${CONTRACT}.implement(() => Result.success("a"))`.replace("errors:", 'produces: "text/csv", errors:'),
      /'string' is not assignable to type 'Content\b/,
    ],
    [
      "names the error of an event stream that a contract does not list",
      `import { eventStream } from "resultant/http";
      import { z } from "zod";
      async function* follow() { yield 1; return Result.failure(UserErrors.Banned); }
      ${CONTRACT.replace("errors:", "output: eventStream(z.number()), errors:")}.implement(() => Result.success(follow()))`,
      /User.Banned, which is not in the contract's errors/,
    ],
    ["names mapAsync", `two.map(async (name) => name)`, /Use mapAsync/],
    ["names bind", `two.map(named)`, /Use bind/],
    ["names check", `two.tap(named)`, /Use check/],
    ["names AsyncResult.try", `Result.try(async () => 1)`, /Use AsyncResult.try/],
    [
      "names Result.failure for a generator that returns an error",
      `Result.gen(function* () { yield* two; return UserErrors.Banned; })`,
      /Return Result.failure\(error\)/,
    ],
    [
      "names ValidationError where a list is declared as a catalog's errors",
      `const all: Result<unknown, ErrorOf<typeof UserErrors>> = Result.collect([two]).map(String)`,
      /is a list: declare its type as ValidationError/,
    ],
    [
      "shows that a schema types the parameter of a description",
      `import { z } from "zod";
      defineErrors("A", { B: { schema: z.object({ id: z.string() }), description: (d) => d.name } })`,
      /Property 'name' does not exist on type '{ id: string; }'/,
    ],
    [
      "shows that a description types the parameter of retryAfter",
      `defineErrors("A", { B: { description: (d: { ms: number }) => "", retryAfter: (d) => d.seconds } })`,
      /Property 'seconds' does not exist on type '{ ms: number; }'/,
    ],
    [
      "shows the form of a code",
      `new DomainError("oops", "")`,
      /'oops' is not a code: write <Entity>.<Type>/,
    ],
  ] as const;
  let complaints: string[];

  beforeAll(() => {
    const files = Object.fromEntries(cases.map(([, code], index) => [`case${index}.ts`, PRELUDE + code]));
    complaints = withProject(files, tsc).split(/\n(?=\S)/);
  });

  test.each(cases.map(([name, , message], index) => ({ name, message, index })))(
    "$name",
    ({ message, index }) => {
      expect(complaints.filter((text) => text.includes(`case${index}.ts`)).join("\n")).toMatch(message);
    },
  );
});

test("hovers show plain types, with no machinery", () => {
  const source = `${PRELUDE}
    const entry = UserErrors.NotFound;
    const chain = two.map((name) => name.length);
    const later = two.mapAsync(async (name) => name.length);
    const generated = Result.gen(function* () { return (yield* two).length; });
    const collected = Result.collect({ name: named("") });
    import { z } from "zod";
    const typed = defineErrors("A", {
      B: { schema: z.object({ ms: z.number() }), description: (d) => d.ms.toFixed(), retryAfter: (d) => d.ms },
    }).B;
  `;
  const hovers = withProject({ "hover.ts": source }, (folder) => {
    const file = path.join(folder, "hover.ts");
    const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.Node16, types: [] });
    const checker = program.getTypeChecker();
    return program
      .getSourceFile(file)!
      .statements.filter(ts.isVariableStatement)
      .slice(1)
      .map(({ declarationList }) => checker.getTypeAtLocation(declarationList.declarations[0]!))
      .map((type) =>
        checker.typeToString(
          type,
          undefined,
          ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
        ),
      );
  });
  expect(hovers).toEqual([
    'ErrorFactory<"User.NotFound", { id: string; }, true>',
    "Result<number, NotFound | NameRequired>",
    "AsyncResult<number, NotFound | NameRequired>",
    "Result<number, NotFound | NameRequired>",
    "Result<{ name: string; }, ValidationError<NameRequired>>",
    'ErrorFactory<"A.B", { ms: number; }, true>',
  ]);
});
