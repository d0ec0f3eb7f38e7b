import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { run, tool } from "./install";

/** The commits of the earlier releases, oldest first. Both have the version 0.1.0. */
export const RELEASES = [
  "b521aff3d6bb8ea35d83d4866b35dfb095bc81d3",
  "50732061c44e22509d90a9bb41128125504d3127",
];

/** Builds a release from the repository's history, once, and returns its source folder and its tarball. */
export function buildReleased(commit: string): { source: string; tarball: string } {
  // Inside the checkout, so that the build finds its tools.
  const source = path.join(root, ".cache", `released-${commit.slice(0, 7)}`);
  const tarball = path.join(source, "resultant-0.0.0-released.tgz");
  if (existsSync(tarball)) return { source, tarball };

  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: root }).status !== 0) {
    throw new Error(
      `The released commit ${commit} is not in this checkout. Use a git clone with its whole history ` +
        "(git fetch --unshallow).",
    );
  }
  rmSync(source, { recursive: true, force: true });
  mkdirSync(source, { recursive: true });
  run(root, "git", "archive", "--output", path.join(source, "source.tar"), commit);
  run(source, "tar", "-xf", "source.tar");
  run(source, tool("rollup"), "--config", "--silent");
  // The compiler would merge two packages of the same name and version.
  run(source, "npm", "pkg", "set", "version=0.0.0-released");
  run(source, "npm", "pkg", "delete", "scripts", "workspaces");
  run(source, "npm", "pack", "--silent");
  return { source, tarball };
}
