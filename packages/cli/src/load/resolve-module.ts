import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { createFileError } from "../terminal/output";

/** A module to load. */
export interface ResolvedModule {
  /** The path or the package name that the user wrote. Messages use it. */
  readonly name: string;
  readonly file: string;
}

/** Finds the file for a path, or for the name of a package that is installed for the working directory. */
export function resolveModule(name: string): ResolvedModule {
  const isFile = existsSync(name) && !statSync(name).isDirectory();
  const file = isFile ? path.resolve(name) : resolvePackage(name);
  if (file) return { name, file };
  try {
    statSync(name);
  } catch (error) {
    if (path.extname(name) || !isPackageName(name)) throw createFileError("read", name, error);
    throw new Error(
      `Cannot read ${name}: there is no such file or package. If it is a package, install and build it first.`,
      { cause: error },
    );
  }
  throw new Error(`Cannot read ${name}: it is a folder. Pass the files or packages that export catalogs.`);
}

const isPackageName = (name: string): boolean => !name.startsWith(".") && !path.isAbsolute(name);

function resolvePackage(name: string): string | undefined {
  if (!isPackageName(name)) return undefined;
  try {
    const file = createRequire(path.resolve("package.json")).resolve(name);
    // Node's own modules resolve to their names.
    return path.isAbsolute(file) ? file : undefined;
  } catch {
    return resolveImportOnlyPackage(name);
  }
}

/** `import.meta.resolve` starts from the file that calls it, and for `--eval` that is in the working directory. */
function resolveImportOnlyPackage(name: string): string | undefined {
  const script = `process.stdout.write(import.meta.resolve(${JSON.stringify(name)}))`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "--eval", script], {
    encoding: "utf8",
  });
  const file = stdout?.startsWith("file:") ? fileURLToPath(stdout) : undefined;
  return file && existsSync(file) ? file : undefined;
}

/** Returns the folder of the nearest package.json above a file, or the root folder if there is none. */
export function findPackageFolder(file: string): string {
  const folder = path.dirname(file);
  return folder === file || existsSync(path.join(folder, "package.json"))
    ? folder
    : findPackageFolder(folder);
}
