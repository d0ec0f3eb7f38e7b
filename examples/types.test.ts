import { tsc } from "../test/compiler";

test("the examples type-check strictly against the build", () => {
  expect(tsc("examples")).toBe("");
}, 180_000);
