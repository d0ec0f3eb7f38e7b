import { mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { run } from "./install";

/** Packs the build in dist once, before the tests that install it. */
export default function pack(): void {
  const folder = path.join(root, ".cache", "pack");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const name = run(root, "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", folder)
    .trim()
    .split("\n")
    .at(-1)!;
  process.env.RESULTANT_TARBALL = path.join(folder, name);
}
