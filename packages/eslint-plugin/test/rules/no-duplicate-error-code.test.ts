import { lint, testMarks } from "../lint";

const RULE = "no-duplicate-error-code";
const HTTP = `import { mapperFor } from "resultant/http";`;

describe("a code", () => {
  testMarks(RULE, {
    "is reported in a second catalog": `
      defineErrors("Order", { Late: { description: "a" }, Lost: { description: "b" } });
      defineErrors("Order", { «Late»: { description: (d: number) => "c" }, Paid: { description: "d" } });
      defineErrors("Order", { «"Lost"»: { description: "e" } });
      defineErrors("Parcel", { Late: { description: "f" } });`,
    "is reported across catalogs, constructors and factories": `
      defineErrors("Order", { Late: { description: "a" } });
      new DomainError(«"Order.Late"», "b"); DomainError.conflict(«"Order.Late"», "c");
      DomainError.notFound("Order.Lost", "d"); defineErrors("Order", { «Lost»: { description: "e" } });`,
    "is known through constants, aliases and re-exports": `
      import { catalog } from "./app";
      const ENTITY = "Order", CODE = "Order.Late", shared = { Late: { description: "a" } };
      const { timeout } = DomainError;
      timeout(CODE, "b"); catalog(ENTITY, «shared»);`,
    "passes when it is open or borrowed": `
      declare const code: \`A.\${string}\`;
      new DomainError<string>(code, "a"); new DomainError<string>(code, "b");
      const { Late } = defineErrors("Order", { Late: { description: "c" } });
      new DomainError(Late.code, "d");`,
    "passes in another library's functions": `
      new other.DomainError("Order.A", "a"); new other.DomainError("Order.A", "b");
      other.defineErrors("Order", {}); other.defineErrors("Order", {});`,
  });
});

describe("a mapper", () => {
  testMarks(RULE, {
    "is reported after one that always answers": `${HTTP}
      use({ mappers: [
        mapperFor(errors.Gone, { status: 410 }), mapperFor(errors.NotFound, () => ({ status: 404 })),
        «mapperFor("User.Gone", { status: 404 })», «mapperFor(errors.NotFound, { status: 410 })»,
      ] });`,
    "is known through constants and spreads, and reported once": `${HTTP}
      const gone = mapperFor(errors.Gone, { status: 410 });
      const shared = [gone, «mapperFor(errors.Gone, {})»] as const;
      use({ mappers: [...shared, «gone»] }, { mappers: [...shared] });`,
    "passes after one that can pass": `${HTTP}
      use([mapperFor(errors.Gone, () => (flag ? { status: 410 } : undefined)), mapperFor(errors.Gone, {})]);`,
    "passes in another list, or under a condition": `${HTTP}
      use([[mapperFor(errors.Gone, {})], [mapperFor(errors.Gone, {})]]);
      use([...(flag ? [mapperFor(errors.Gone, {})] : []), mapperFor(errors.Gone, {})]);
      use([other.mapperFor("A.B", {}), other.mapperFor("A.B", {})]);`,
  });
});

test("each message names the code and the earlier line", () => {
  const code = `${HTTP} import { DomainError } from "resultant";
    DomainError.conflict("A.B", "a");
    DomainError.conflict("A.B", "b");
    use([mapperFor("A.B", {}),
      mapperFor("A.B", {})]);`;
  expect(lint(RULE, code).map(({ message }) => message)).toEqual([
    expect.stringContaining("A.B is already declared on line 2"),
    expect.stringContaining("on line 4 handles every A.B error"),
  ]);
});
