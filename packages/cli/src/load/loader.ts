// The process in which the user's modules run. See `loadCatalogs`.

import { messageOf } from "@resultant/errors/internal";
import { type Found, findEntries } from "./find-entries";
import { importerFor } from "./importer";
import { mergeEntries } from "./merge-entries";
import type { LoaderMessage } from "./messages";

// A module sees neither our arguments nor our channel, on which it might announce that it is ready.
const modules = process.argv.splice(2);
const channel = process.send!.bind(process);
delete process.send;
const send = (message: LoaderMessage): Promise<unknown> =>
  new Promise((resolve) => channel(message, undefined, undefined, resolve));

// Do not outlive the command, and do not let this listener alone keep the process alive.
process.on("disconnect", () => process.exit());
process.channel?.unref();

let current = modules[0]!;
const cannotLoad = (thrown: unknown): string =>
  `Cannot load ${current}: ${messageOf(thrown)
    .split("\nRequire stack:")[0]!
    .trim()
    .replace(/\s*\n\s*/g, " ")}`;

process.on("uncaughtException", (thrown) => void send({ fault: cannotLoad(thrown) }));
process.once("beforeExit", () => void send({ fault: cannotLoad("it awaits something that never settles.") }));

async function load(): Promise<LoaderMessage> {
  const importModule = await importerFor(modules);
  const found: Found[][] = [];
  for (current of modules) {
    await send({ loading: current });
    try {
      found.push(findEntries(await importModule(current), current));
    } catch (thrown) {
      return { fault: cannotLoad(thrown) };
    }
    if (!found.at(-1)!.length) {
      return { fault: `${current} exports no catalog. Export what defineErrors returns.` };
    }
  }
  return { catalogs: mergeEntries(found.flat()) };
}

void load().then(send, (thrown) => send({ fault: messageOf(thrown) }));
