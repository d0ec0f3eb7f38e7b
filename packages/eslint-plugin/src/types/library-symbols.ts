// Knows the library's declarations by the package that holds them. A name alone proves nothing, and
// an import path would miss aliases, re-exports and other installed copies.

import { readFileSync } from "node:fs";
import path from "node:path";
import type ts from "typescript";

interface Package {
  readonly folder: string;
  readonly name: string;
  readonly version?: string;
}

const packages = new Map<string, Package | undefined>();

/** The nearest package that has a name, from `folder` upwards. */
export function packageOf(folder: string): Package | undefined {
  if (!packages.has(folder)) {
    const parent = path.dirname(folder);
    packages.set(folder, readPackage(folder) ?? (parent === folder ? undefined : packageOf(parent)));
  }
  return packages.get(folder);
}

function readPackage(folder: string): Package | undefined {
  try {
    const { name, version } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")) as Package;
    return typeof name === "string" ? { folder, name, ...(version && { version }) } : undefined;
  } catch {
    // A missing or damaged manifest is not ours.
    return undefined;
  }
}

/** Is this file in the published package's build, or in the source of one of its workspaces? */
function isLibraryFile(file: string): boolean {
  const owner = packageOf(path.dirname(file));
  if (!owner) return false;
  const [top] = path.relative(owner.folder, file).split(path.sep);
  return owner.name === "resultant" ? top === "dist" : owner.name.startsWith("@resultant/") && top === "src";
}

export const isOurs = (symbol: ts.Symbol | undefined): boolean =>
  symbol?.declarations?.some((declaration) => isLibraryFile(declaration.getSourceFile().fileName)) ?? false;

/** The name under which the library declares a function, a class or an alias. */
export function ourName(type: ts.Type): string | undefined {
  // The build adds a suffix, as in `gen$1`, where two declarations share a name.
  return [type.getSymbol(), type.aliasSymbol]
    .find((symbol) => symbol?.name !== "__type" && isOurs(symbol))
    ?.name.replace(/\$\d+$/, "");
}
