// Holds imports to one direction: between packages, between the folders of each, and for values, between files.

import { readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import path from "node:path";
import { createNodeResolver, importX } from "eslint-plugin-import-x";

const packages = path.join(import.meta.dirname, "..", "packages");

/** Each package may import only packages before it here, and only those that its package.json names. */
const LAYERS = [
  "errors",
  "domain-abstractions",
  "validation",
  "cqrs",
  "postgres",
  "http",
  "endpoints",
  "client",
  "adapters",
  "nestjs",
  "eslint-plugin",
  "testing",
  "cli",
];

/** Where a package may import only one part of another. */
const PARTS = { client: { "@resultant/endpoints": "@resultant/endpoints/contract" } };

/** They re-export the whole package, and nothing in it may import them. */
const BARRELS = ["index.ts", "internal.ts"];

/** The ESLint configuration for the source of `packages/<name>`. Node's modules need `engines.node`. */
export function layering(name) {
  const manifest = JSON.parse(readFileSync(path.join(packages, name, "package.json"), "utf8"));
  if (!Array.isArray(manifest.folders)) {
    throw new Error(`packages/${name}/package.json must list its "folders", from the lowest up.`);
  }
  const source = path.join(packages, name, "src");
  const earlier = LAYERS.slice(0, Math.max(LAYERS.indexOf(name), 0)).map((each) => `@resultant/${each}`);
  const allowed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
    .filter((each) => !each.startsWith("@resultant/") || earlier.includes(each))
    .map((each) => PARTS[name]?.[each] ?? each);

  function permitsPackage(specifier) {
    if (specifier.startsWith("node:") || builtinModules.includes(specifier)) return !!manifest.engines?.node;
    return allowed.some((each) => specifier === each || specifier.startsWith(`${each}/`));
  }

  /** `folders` in package.json lists them from the lowest up. The files beside them are the folder ".". */
  function permitsFile(from, to) {
    const { folders } = manifest;
    if (to.startsWith("..")) return false;
    if (BARRELS.includes(from)) return true;
    if (to === "" || BARRELS.includes(`${to}.ts`)) return false;
    const folderOf = (file) =>
      file.includes(path.sep) || folders.includes(file) ? file.split(path.sep)[0] : ".";
    const [own, other] = [from, to].map((file) => folders.indexOf(folderOf(file)));
    return other >= 0 && other <= own;
  }

  const rule = {
    create: (context) => ({
      "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType"(
        node,
      ) {
        const specifier = node.source?.value;
        if (typeof specifier !== "string") return;
        const from = path.relative(source, context.filename);
        const isPermitted = specifier.startsWith(".")
          ? permitsFile(from, path.relative(source, path.resolve(context.filename, "..", specifier)))
          : permitsPackage(specifier);
        if (isPermitted) return;
        const message = `${from} may not import "${specifier}". See the dependencies and folders in packages/${name}/package.json.`;
        context.report({ node, message });
      },
    }),
  };

  return {
    files: [`packages/${name}/src/**/*.ts`],
    plugins: { layering: { rules: { imports: rule } }, "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      "layering/imports": "error",
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "no-restricted-globals": manifest.engines?.node ? "off" : ["error", "process", "Buffer", "require"],
    },
  };
}
