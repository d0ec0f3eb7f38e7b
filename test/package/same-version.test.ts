import { cpSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball } from "./install";
import { installTools } from "./tools";

const project = scratchFolder();
let compilers: string;

beforeAll(() => {
  compilers = installTools("compilers");
  install(project, "same-version", tarball());
  const copy = path.join(project, "node_modules/resultant-copy");
  cpSync(path.join(project, "node_modules/resultant"), copy, { recursive: true });
  // The compiler would merge two packages with the same name and version.
  run(copy, "npm", "pkg", "set", "name=resultant-copy");
}, INSTALL_TIMEOUT);

test.each(["5.4", "6", "7"])(
  "TypeScript %s assigns the results of one copy to the types of another",
  (version) => {
    const folder =
      version === "6"
        ? path.join(root, "node_modules/typescript")
        : path.join(compilers, `typescript-${version}`);
    const files = run(project, process.execPath, path.join(folder, "bin/tsc"), "--noEmit", "--listFiles");
    expect(files).toContain("resultant-copy/dist");
  },
);
