import { realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** Runs a module, and gives what it exports. */
export type Importer = (file: string) => Promise<unknown>;

/**
 * Node's own loader, unless a module is TypeScript. Then all go through jiti, so that a catalog
 * which two of them import is still one object.
 */
export async function importerFor(modules: readonly string[]): Promise<Importer> {
  const typed = modules.find((file) => /\.([cm]?ts|tsx)$/i.test(file));
  if (typed === undefined) return (file) => import(pathToFileURL(file).href);
  const jiti = await import("jiti").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
  });
  if (!jiti?.createJiti) {
    throw new Error(`${typed} is TypeScript, which needs jiti 2.7 or later: npm install --save-dev jiti`);
  }
  return (given) => {
    // One for each module, so that each has the `paths` of its own tsconfig.json. They share Node's cache.
    const file = realpathSync(given);
    const loader = jiti.createJiti(file, { fsCache: false, tsconfigPaths: true, jsx: true });
    return loader.import(file);
  };
}
