import { parseArgs } from "node:util";

export const HELP = `Usage:
  resultant catalog list <modules...> [--json]
  resultant catalog docs <modules...> --out <dir> [--html] [--type-base <url>]
  resultant catalog diff <snapshot> <modules...>

A module is a JavaScript or TypeScript file, or the name of an installed package,
that exports catalogs from defineErrors.
Each module is imported, so its code runs. TypeScript files need the jiti package.

Commands:
  list  Print a table of the codes
  docs  Write a Markdown reference, or a static site
  diff  Compare with a snapshot, and fail if there is a breaking change

Options:
  --json               list: print a snapshot that you can save for diff
  --out <dir>          docs: the folder to write to
  --html               docs: write a site with a page for each problem type
  --include-hidden     docs: also show the descriptions of hidden errors on the site
  --type-base <url>    docs: your typeBase, to show the type URL of each error
  --timeout <seconds>  How long the modules may take to load (default: 60)
  -h, --help           Print this help
  -v, --version        Print the version

Exit codes:
  0  Success
  1  A breaking change, or two errors with the same code
  2  The command could not run
`;

const OPTIONS = {
  json: { type: "boolean" },
  out: { type: "string" },
  html: { type: "boolean" },
  "include-hidden": { type: "boolean" },
  "type-base": { type: "string" },
  timeout: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const OPTIONS_BY_COMMAND = {
  list: ["json", "timeout"],
  docs: ["out", "html", "include-hidden", "type-base", "timeout"],
  diff: ["timeout"],
};

const DEFAULT_TIMEOUT_SECONDS = 60;

/** The longest delay that `setTimeout` supports. */
const MAX_TIMEOUT_SECONDS = 2_147_483;

export interface DocsOptions {
  readonly out: string;
  readonly html: boolean;
  readonly includeHidden: boolean;
  readonly typeBase: string | undefined;
}

export type CatalogCommand = { readonly modules: string[]; readonly timeout: number } & (
  | { readonly name: "list"; readonly json: boolean }
  | ({ readonly name: "docs" } & DocsOptions)
  | { readonly name: "diff"; readonly snapshot: string }
);

/** Parses the command line. Throws an error with a one-line message if it is invalid. */
export function readArguments(args: string[]): CatalogCommand | "help" | "version" {
  const { values, positionals } = parseOptions(args);
  if (values.help) return "help";
  if (values.version) return "version";

  const [group, name, ...files] = positionals;
  if (group !== "catalog" || (name !== "list" && name !== "docs" && name !== "diff")) {
    const actual = positionals.length ? `, but got "${positionals.slice(0, 2).join(" ")}"` : "";
    throwUsageError(`Expected catalog list, catalog docs or catalog diff${actual}`);
  }
  const unsupportedOption = Object.keys(values).find((option) => !OPTIONS_BY_COMMAND[name].includes(option));
  if (unsupportedOption) throwUsageError(`catalog ${name} has no option --${unsupportedOption}`);
  const timeout = Number(values.timeout ?? DEFAULT_TIMEOUT_SECONDS);
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT_SECONDS)) {
    throwUsageError(
      `--timeout must be a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}, but got "${values.timeout}"`,
    );
  }

  if (name === "diff") {
    const [snapshot, ...modules] = files;
    if (snapshot === undefined || !modules.length)
      throwUsageError("catalog diff needs a snapshot, then the modules");
    return { name, modules, timeout, snapshot };
  }
  if (!files.length) throwUsageError(`catalog ${name} needs the modules that export your catalogs`);
  if (name === "list") return { name, modules: files, timeout, json: !!values.json };
  return {
    name,
    modules: files,
    timeout,
    out: values.out || throwUsageError("catalog docs needs --out <dir>"),
    html: !!values.html,
    includeHidden: !!values["include-hidden"],
    typeBase: values["type-base"],
  };
}

function parseOptions(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Keep only the first sentence. The rest of Node's message is about file names that start with a dash.
    return throwUsageError((error as Error).message.split(/\.\s/)[0]!);
  }
}

function throwUsageError(message: string): never {
  throw new Error(`${message}. See resultant --help.`);
}
