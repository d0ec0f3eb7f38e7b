import path from "node:path";
import ts from "typescript";
import { withProject } from "./compiler";
import { LARGE_CONSUMER } from "./large-consumer";
import recorded from "./type-budget.json";

/** Room for a patch of the compiler. A count that falls fails too, so that the record keeps the gain. */
const TOLERANCE = 0.05;

let faults: string[];
const counts: Record<string, number> = {};

beforeAll(() =>
  withProject(LARGE_CONSUMER, (folder) => {
    const names = Object.keys(LARGE_CONSUMER);
    const program = ts.createProgram(
      names.map((name) => path.join(folder, name)),
      { strict: true, exactOptionalPropertyTypes: true, module: ts.ModuleKind.Node16, types: [] },
    );
    faults = names.flatMap((name) => {
      const file = program.getSourceFile(path.join(folder, name));
      const before = program.getInstantiationCount();
      const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      counts[name] = program.getInstantiationCount() - before;
      return found.map(({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
    });
  }),
);

test("a consumer with 500 codes, a 30-step chain and 100 endpoints compiles", () => {
  expect(faults).toEqual([]);
});

test("each of its files takes the type instantiations that type-budget.json records", () => {
  const held = Object.entries(counts).map(([name, count]) => [
    name,
    Math.abs(count / recorded[name] - 1) <= TOLERANCE ? recorded[name] : count,
  ]);
  expect(Object.fromEntries(held)).toEqual(recorded);
});
