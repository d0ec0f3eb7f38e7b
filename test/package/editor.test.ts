import { openEditor } from "./editor";
import { install, INSTALL_TIMEOUT, scratchFolder, tarball } from "./install";

const CATALOG = `
  import { type AsyncResult, defineErrors, type ErrorOf, type Result } from "resultant";

  export const OrderErrors = defineErrors("Order", {
    /** The warehouse has started packing. */
    /*constantDefinition*/Locked: { category: "conflict", description: "The order is locked" },
    /** No order has this id. */
    /*factoryDefinition*/NotFound: { category: "notFound", description: (d: { id: string }) => "No order " + d.id },
    /** @deprecated Use Locked. */
    Frozen: { category: "conflict", description: "The order is frozen" },
    /** @deprecated Use NotFound. */
    Missing: { category: "notFound", description: (d: { id: string }) => d.id },
  });
  export interface Order { id: string }
  export type OrderError = ErrorOf<typeof OrderErrors>;
  export declare const find: (id: string) => Result<Order, ErrorOf<typeof OrderErrors.NotFound>>;
  export declare const lock: (order: Order) => Result<Order, typeof OrderErrors.Locked>;
  export declare const load: (id: string) => AsyncResult<Order, ErrorOf<typeof OrderErrors.NotFound>>;
  export declare const cancel: (id: string) => Result<void, ErrorOf<typeof OrderErrors>>;
`;

const PRELUDE = `
  import { AsyncResult, type ErrorOf, Result } from "resultant";
  import { cancel, find, load, lock, type Order, OrderErrors } from "./orders";
  const order = find("7");
`;

const USES = `${PRELUDE}
  OrderErrors./*constantUse*/Locked;
  OrderErrors./*factoryUse*/NotFound({ id: "7" });
  OrderErrors./*deprecatedConstant*/Frozen;
  OrderErrors./*deprecatedFactory*/Missing({ id: "7" });
  const /*chain*/chain = order.bind(lock).map((locked) => locked.id);
  const /*asyncChain*/asyncChain = load("7").map((loaded) => loaded.id);
  const /*success*/success = Result.success(1);
  const /*wholeCatalog*/cancelled = cancel("7");
  order./*ofResult*/isSuccess;
  load("7")./*ofAsyncResult*/map;
  OrderErrors.Locked./*ofError*/code;
`;

/** Each mistake, and the advice that the first line of its message must have. */
const MISTAKES_WITH_ADVICE = {
  "a step that can fail in map": [`order.map(lock)`, "Use bind for"],
  "an async callback in map": [`order.map(async (found) => found.id)`, "Use mapAsync for"],
  "an async step in map": [`order.map(async (found) => lock(found))`, "Use bindAsync for"],
  "an async callback in bind": [`order.bind(async (found) => lock(found))`, "Use bindAsync for"],
  "a plain value in bind": [`order.bind((found) => found.id)`, "or use map for"],
  "a plain value in an async bind": [`load("7").bind(async (found) => found.id)`, "or use map for"],
  "a step that can fail in tap": [`order.tap(lock)`, "Use check for"],
  "logging in mapError": [
    `order.mapError((error) => { console.log(error); })`,
    "Use match to end the chain, or tapError",
  ],
  "a factory that is not called": [`Result.failure(OrderErrors.NotFound)`, "call the catalog's factory"],
  "a native error in a failure": [`Result.failure(new Error("old"))`, "use DomainError.fromException"],
  "the error of a success": [`if (order.isSuccess) Result.failure(order.error)`, "Check isFailure first"],
  "an async function in Result.try": [`Result.try(async () => 1)`, "Use AsyncResult.try"],
  "a bare error from a generator": [
    `Result.gen(function* () { yield* order; return OrderErrors.Locked; })`,
    "Return Result.failure(error)",
  ],
  "yield without the star": [`Result.gen(function* () { yield order; })`, "Write yield* and not yield"],
  "a misspelled code": [
    `order.matchCode(String, { "Order.NotFund": String, _: String })`,
    "'Order.NotFund' is not a code",
  ],
} as const;

/** A library cannot word these messages. Each has the compiler's first line and its quick fixes. */
const OTHER_MISTAKES = {
  "value without a check": [
    `order.value`,
    /^Property 'value' does not exist on type 'Result<[^\n]*>'\.\n.*'Failure</,
    [],
  ],
  "value without await": [
    `load("7").value`,
    /^Property 'value' does not exist on type 'AsyncResult<.*>'\.$/,
    [],
  ],
  "error without await": [
    `async () => load("7").error`,
    /^Property 'error' does not exist on type 'AsyncResult<.*>'\.$/,
    ["Add 'await'"],
  ],
  "a bare error as a return value": [
    `(): Result => OrderErrors.Locked`,
    /^Type 'DomainError<.*>' is not assignable to type 'Result'/,
    [],
  ],
} as const;

const fileOf = (mistake: string) => `${mistake.replace(/\W/g, "-")}.ts`;
const project = scratchFolder();
let editor: ReturnType<typeof openEditor>;

beforeAll(() => {
  install(project, "catalog", tarball());
  const mistakes = Object.entries({ ...MISTAKES_WITH_ADVICE, ...OTHER_MISTAKES });
  editor = openEditor(project, {
    "orders.ts": CATALOG,
    "uses.ts": USES,
    "wrong-error.ts": `${PRELUDE} const narrow: Result<void, ErrorOf<typeof OrderErrors>> = Result.notFound();`,
    ...Object.fromEntries(mistakes.map(([name, [code]]) => [fileOf(name), PRELUDE + code])),
  });
}, INSTALL_TIMEOUT);

test("the sample code compiles", () => {
  expect([...editor.errors("orders.ts"), ...editor.errors("uses.ts")]).toEqual([]);
});

describe.each([
  ["constant", "The warehouse has started packing.", "deprecatedConstant"],
  ["factory", "No order has this id.", "deprecatedFactory"],
])("a catalog's %s", (kind, docComment, deprecated) => {
  const [use, definition] = [`${kind}Use`, `${kind}Definition`];

  // For a call, the signature of ErrorFactory follows as a second place.
  it("leads to its definition", () => expect(editor.definitions(use)![0]).toBe(definition));

  it("shows its doc comment", () => expect(editor.docComment(use)).toBe(docComment));

  it("is found and renamed from either end", () => {
    for (const start of [use, definition]) {
      expect(editor.references(start)).toEqual(expect.arrayContaining([use, definition]));
      expect(editor.renamedPlaces(start)).toEqual(expect.arrayContaining([use, definition]));
    }
  });

  it("is struck through when it is deprecated", () => {
    expect([editor.isDeprecated(deprecated), editor.isDeprecated(use)]).toEqual([true, false]);
  });
});

test.each([
  ["constantUse", '(property) Locked: DomainError<"Order.Locked", undefined>'],
  ["success", "const success: Success<number>"],
  [
    "chain",
    'const chain: Result<string, DomainError<"Order.Locked", undefined> | DomainError<"Order.NotFound", { id: string; }>>',
  ],
  ["asyncChain", 'const asyncChain: AsyncResult<string, DomainError<"Order.NotFound", { id: string; }>>'],
])("the hover of %s shows the value and the codes", (marker, hover) => {
  expect(editor.hover(marker).replace(/\s+/g, " ")).toBe(hover);
});

test("the errors of a whole catalog are shown as codes, and not as the catalog's definitions", () => {
  for (const text of [editor.hover("wholeCatalog"), editor.errors("wrong-error.ts")[0]!.message]) {
    expect(text).toContain('"Order.Locked"');
    expect(text).not.toMatch(/category|description|ErrorOf/);
  }
});

test.each([
  ["ofResult", "map"],
  ["ofAsyncResult", "map"],
  ["ofError", "code"],
])("the completions %s have no member that is only for the compiler", (marker, member) => {
  expect(editor.completions(marker)).toContain(member);
  expect(editor.completions(marker)!.filter((name) => name.includes("~"))).toEqual([]);
});

test.each(Object.entries(MISTAKES_WITH_ADVICE))(
  "the message for %s names the fix in its first line",
  (name, [, advice]) => {
    const errors = editor.errors(fileOf(name));
    expect(errors.map(({ message }) => message.split("\n")[0])).toEqual([expect.stringContaining(advice)]);
    expect(errors[0]!.quickFixes).toEqual([]);
  },
);

test("an async callback in bind gets a message of one line", () => {
  expect(editor.errors(fileOf("an async callback in bind"))[0]!.message).not.toContain("\n");
});

test.each(Object.entries(OTHER_MISTAKES))(
  "%s has no quick fix that compiles into a bug",
  (name, [, message, quickFixes]) => {
    expect(editor.errors(fileOf(name))).toEqual([{ message: expect.stringMatching(message), quickFixes }]);
  },
);
