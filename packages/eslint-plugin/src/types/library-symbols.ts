// Recognizes Resultant's declarations by the package that contains them. A name alone proves nothing, and checking
// the import path would miss aliases, re-exports and other installed copies.

import { readFileSync } from "node:fs";
import path from "node:path";
import type ts from "typescript";

interface Package {
  readonly folder: string;
  readonly name: string;
  readonly version?: string;
  readonly dependsOnResultant: boolean;
}

interface Manifest {
  readonly name?: unknown;
  readonly version?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

const packageByFolder = new Map<string, Package | undefined>();

/** Returns the nearest package that has a name, searching from `folder` upwards. */
export function findPackage(folder: string): Package | undefined {
  if (!packageByFolder.has(folder)) {
    const parent = path.dirname(folder);
    const isRoot = parent === folder;
    packageByFolder.set(folder, readPackageJson(folder) ?? (isRoot ? undefined : findPackage(parent)));
  }
  return packageByFolder.get(folder);
}

function readPackageJson(folder: string): Package | undefined {
  try {
    const manifest = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")) as Manifest;
    const { name, version, dependencies, peerDependencies } = manifest;
    const dependsOnResultant = "resultant" in { ...dependencies, ...peerDependencies };
    return typeof name === "string"
      ? { folder, name, dependsOnResultant, ...(version && { version }) }
      : undefined;
  } catch {
    // A package.json that is missing or invalid does not belong to Resultant.
    return undefined;
  }
}

/** Returns true if the file is in the build of the published package, or in the source of one of its workspaces. */
function isLibraryFile(file: string): boolean {
  const owner = findPackage(path.dirname(file));
  if (!owner) return false;
  const [topFolder] = path.relative(owner.folder, file).split(path.sep);
  if (owner.name === "resultant") return topFolder === "dist";
  return owner.name.startsWith("@resultant/") && topFolder === "src";
}

/** Returns true if Resultant declares the symbol. */
export const isLibrarySymbol = (symbol: ts.Symbol | undefined): boolean =>
  symbol?.declarations?.some((declaration) => isLibraryFile(declaration.getSourceFile().fileName)) ?? false;

/**
 * Returns the name of the installed package that declares the symbol, if that package knows nothing about Results. It
 * returns `undefined` for the app's own code, for Resultant and for a package that depends on Resultant.
 */
export function findThirdPartyPackage(symbol: ts.Symbol | undefined): string | undefined {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  const owner = file?.includes("/node_modules/") ? findPackage(path.dirname(file)) : undefined;
  return owner && owner.name !== "resultant" && !owner.dependsOnResultant ? owner.name : undefined;
}

/** Returns the name under which Resultant declares a function, class or type alias, or `undefined` if it does not. */
export function getLibraryName(type: ts.Type): string | undefined {
  const symbol = [type.getSymbol(), type.aliasSymbol].find(
    (candidate) => candidate?.name !== "__type" && isLibrarySymbol(candidate),
  );
  // When two declarations have the same name, the build adds a suffix, as in `gen$1`.
  return symbol?.name.replace(/\$\d+$/, "");
}
