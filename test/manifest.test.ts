import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { root } from "./compiler";

const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

test("every package that the build loads is a peer", () => {
  const folder = path.join(root, "dist", "cjs");
  const code = readdirSync(folder)
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(path.join(folder, name), "utf8"));
  const loaded = code.flatMap((text) =>
    Array.from(text.matchAll(/ = require\('((?:@[\w-]+\/)?[\w-]+)['/]/g), (match) => match[1]),
  );
  expect(loaded).toContain("class-validator");
  expect(Object.keys(manifest.peerDependencies)).toEqual(expect.arrayContaining(loaded));
});

// With a range, npm would refuse the whole library to a project whose framework is outside it, even one that
// wants only the core. docs/support.md names the versions that each entry point supports.
test("no peer is installed with the library, or can keep it from being installed", () => {
  for (const [name, range] of Object.entries(manifest.peerDependencies)) {
    expect([name, range, manifest.peerDependenciesMeta[name]]).toEqual([name, "*", { optional: true }]);
  }
});
