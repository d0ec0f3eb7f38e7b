// The entry point of the child process that runs the user's modules. `loadCatalogs` starts it.

import { realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describeThrown } from "@resultant/errors/internal";
import { type ExportedEntry, findEntries, mergeEntries } from "./find-entries";
import type { LoaderMessage } from "./load-catalogs";
import { findPackageFolder, type ResolvedModule } from "./resolve-module";

// Hide the arguments and the IPC channel from the modules. A server might use the channel to announce that it
// is ready.
const modules = process.argv.splice(2).map((argument) => JSON.parse(argument) as ResolvedModule);
const sendOverIpc = process.send!.bind(process);
delete process.send;

const sendToParent = (message: LoaderMessage): Promise<unknown> =>
  new Promise((resolve) => sendOverIpc(message, undefined, undefined, resolve));

// Exit when the parent does. `unref` stops this listener from keeping the process alive by itself.
process.on("disconnect", () => process.exit());
process.channel?.unref();

let currentModule = modules[0]!.name;

process.on("uncaughtException", (thrown) => void sendToParent(toLoadFailure(thrown)));
process.once("beforeExit", () => void sendToParent(toLoadFailure("it awaits a promise that never settles.")));

void loadModules().then(sendToParent, (thrown) => sendToParent({ error: describeThrown(thrown) }));

async function loadModules(): Promise<LoaderMessage> {
  const importModule = await createModuleImporter();
  const entriesByModule: ExportedEntry[][] = [];
  for (const { name, file } of modules) {
    currentModule = name;
    await sendToParent({ loading: name });
    try {
      entriesByModule.push(findEntries(await importModule(file), name, findPackageFolder(file)));
    } catch (thrown) {
      return toLoadFailure(thrown);
    }
  }

  const emptyModules = modules.filter((_, index) => !entriesByModule[index]!.length).map(({ name }) => name);
  if (emptyModules.length === modules.length) {
    const problem =
      modules.length === 1 ? `${currentModule} exports no catalog` : "No module exports a catalog";
    return { error: `${problem}. Export what defineErrors returns.` };
  }
  // A shell pattern such as `src/*.ts` often matches other modules too.
  const skipped = emptyModules.map((name) => `${name} exports no catalog, so it is skipped.`);
  const catalogs = mergeEntries(entriesByModule.flat());
  return { catalogs: { ...catalogs, warnings: [...skipped, ...catalogs.warnings] } };
}

/**
 * Returns a function that runs a module and returns its exports. It uses Node's own loader, unless any module is
 * TypeScript. Then every module goes through jiti, so that a catalog which two of them import is still one object.
 */
async function createModuleImporter(): Promise<(file: string) => Promise<unknown>> {
  const typeScriptModule = modules.find(({ file }) => /\.([cm]?ts|tsx)$/i.test(file));
  if (!typeScriptModule) return (file) => import(pathToFileURL(file).href);
  const jiti = await import("jiti").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
  });
  if (!jiti?.createJiti) {
    throw new Error(
      `${typeScriptModule.name} is TypeScript, which needs jiti 2.7 or later: npm install --save-dev jiti`,
    );
  }
  return (file) => {
    // Each module gets its own jiti instance, to use the `paths` of its own tsconfig.json. They share Node's cache.
    const realPath = realpathSync(file);
    return jiti.createJiti(realPath, { fsCache: false, tsconfigPaths: true, jsx: true }).import(realPath);
  };
}

/** Describes on one line why the current module failed to load, without Node's "Require stack". */
function toLoadFailure(thrown: unknown): LoaderMessage {
  const reason = describeThrown(thrown)
    .split("\nRequire stack:")[0]!
    .trim()
    .replace(/\s*\n\s*/g, " ");
  return { error: `Cannot load ${currentModule}: ${reason}` };
}
