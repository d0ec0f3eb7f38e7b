// One build for every entry point, so that they share one copy of each class.
//
// dist/cjs is the code that Node runs. Its .mjs and .d.mts files only re-export it, so `import` and
// `require` meet the same classes. dist/esm is a true ES build, which only bundlers pick (through the
// `module` condition), so that they can drop what a program does not use.
// Each format keeps its files in one flat folder: that is how `captureOrigins` tells our frames from the caller's.

import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";

const input = {
  index: "packages/domain-abstractions/src/index.ts",
  errors: "packages/errors/src/index.ts",
  validation: "packages/validation/src/index.ts",
  "class-validator": "packages/validation/src/class-validator/index.ts",
  cqrs: "packages/cqrs/src/index.ts",
  bullmq: "packages/cqrs/src/bullmq/index.ts",
  http: "packages/http/src/index.ts",
  client: "packages/http/src/client/index.ts",
  express: "packages/adapters/src/express/index.ts",
  fastify: "packages/adapters/src/fastify/index.ts",
  hono: "packages/adapters/src/hono/index.ts",
  nestjs: "packages/adapters/src/nestjs/index.ts",
  eslint: "packages/eslint-plugin/src/index.ts",
  testing: "packages/testing/src/index.ts",
};

/** The command, and the process that it starts. Nothing imports them, so they are only CommonJS. */
const programs = {
  cli: "packages/cli/src/bin.ts",
  "cli-loader": "packages/cli/src/load/loader.ts",
};

const external = (id) => !id.startsWith(".") && !id.startsWith("@resultant/") && !path.isAbsolute(id);

/** `Success` and `Failure` turn into each other. They need each other only once both are defined. */
const isTrackCycle = ({ ids }) => ids.every((id) => /[\\/](success|failure)\.ts$/.test(id));

function onwarn(warning) {
  if (warning.code === "CIRCULAR_DEPENDENCY" && isTrackCycle(warning)) return;
  if (warning.code === "EMPTY_BUNDLE") return;
  throw new Error(warning.message);
}

/** In CommonJS, the lone default export of such an entry is `module.exports` itself. */
const isDefaultOnly = (exports) => exports.length === 1 && exports[0] === "default";

/** Makes the declarations of those entries say so. */
const exportAssignment = {
  name: "export-assignment",
  renderChunk: (code, { exports }) =>
    isDefaultOnly(exports) ? code.replace(/^export \{ (\S+) as default \};$/m, "export = $1;") : null,
};

/**
 * A consumer's compiler can name `Result` or `DomainError` in declarations only once it has loaded the root
 * entry. So the declarations of the entries that build on the root load it.
 */
const loadRoot = ({ isEntry, name }, extension) =>
  isEntry && !["index", "errors", "eslint"].includes(name) ? `import "./index${extension}";\n` : "";

/** Declarations that work only in an ES module, by entry. */
const esOnlyTypes = { testing: readFileSync("packages/testing/vitest-types.d.mts", "utf8") };

/**
 * A consumer who emits declarations cannot import a shared file, so a type that only such a file exports is an
 * error in what they infer (TS2883). An alias that no file exports is written out in full instead. So private
 * aliases pass between files inside a namespace, where the compiler does not look for a name.
 */
const hidePrivateAliases = {
  name: "hide-private-aliases",
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
    const isPublic = new Set(chunks.flatMap(({ isEntry, exports }) => (isEntry ? exports : [])));
    for (const shared of chunks.filter(({ isEntry }) => !isEntry)) {
      const hidden = shared.exports.filter(
        (name) => !isPublic.has(name) && new RegExp(`^type ${name}\\b`, "m").test(shared.code),
      );
      if (!hidden.length) continue;
      const space = `private_${shared.name.replace(/\W/g, "_")}`;
      const replaceHidden = (list) => [...list.split(", ").filter((name) => !hidden.includes(name)), space];

      shared.code = shared.code.replace(
        /^export type \{ (.*) \};$/m,
        (_, list) =>
          `declare namespace ${space} {\n  export { ${hidden.join(", ")} };\n}\n` +
          `export { ${replaceHidden(list).join(", ")} };`,
      );
      for (const chunk of chunks) {
        chunk.code = chunk.code.replace(/^import \{ (.*) \} from '\.\/(.*)\.js';$/gm, (line, list, from) => {
          const used = hidden.filter((name) => list.split(", ").includes(name));
          if (`${from}.d.ts` !== shared.fileName || !used.length) return line;
          const aliases = used.map((name) => `\nimport ${name} = ${space}.${name};`);
          return line.replace(list, replaceHidden(list).join(", ")) + aliases.join("");
        });
      }
    }
  },
};

/** Writes the ES twin of each CommonJS entry, and its declarations. */
const esTwins = {
  name: "es-twins",
  generateBundle(_, bundle) {
    for (const { isEntry, name, exports } of Object.values(bundle)) {
      if (!isEntry || name in programs) continue;
      const emit = (extension, source) =>
        this.emitFile({ type: "asset", fileName: name + extension, source });
      emit(".mjs", `export { ${exports.join(", ")} } from "./${name}.js";\n`);
      const names = isDefaultOnly(exports) ? "{ default }" : "*";
      const types = `${loadRoot({ isEntry, name }, ".mjs")}export ${names} from "./${name}.js";\n`;
      emit(".d.mts", types + (esOnlyTypes[name] ?? ""));
    }
  },
};

const withoutPrograms = {
  name: "without-programs",
  generateBundle(_, bundle) {
    for (const file of Object.keys(bundle)) if (/^cli[-.]/.test(file)) delete bundle[file];
  },
};

/** Between CommonJS files, every use of an import is a property look-up. In a chain, that doubles the time. */
const coreChunk = (id) =>
  /packages[\\/](errors|domain-abstractions)[\\/]src[\\/](?!index)/.test(id) ? "core" : undefined;

/** The ES build keeps a file per module, since a bundler drops an unused class only with its whole file. */
const flatName = ({ isEntry, name, facadeModuleId }) =>
  `${
    isEntry
      ? name
      : path
          .relative("packages", facadeModuleId)
          .replace(/[\\/](src[\\/])?/g, "-")
          .slice(0, -".ts".length)
  }.mjs`;

const output = (format, folder, extension) => ({
  format,
  dir: `dist/${folder}`,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `shared-[name]${extension}`,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: "es2015",
});

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input: { ...input, ...programs },
    external,
    onwarn,
    // As package.json says. Otherwise files keep bare imports, of which bundlers warn.
    treeshake: { moduleSideEffects: false },
    plugins: [
      typescript({ tsconfig: "tsconfig.json", noEmit: false, noEmitOnError: true, outDir: undefined }),
    ],
    output: [
      { ...output("cjs", "cjs", ".js"), manualChunks: coreChunk, plugins: [esTwins] },
      {
        ...output("es", "esm", ".mjs"),
        preserveModules: true,
        entryFileNames: flatName,
        plugins: [withoutPrograms],
      },
    ],
  },
  {
    input,
    external,
    plugins: [dts({ tsconfig: "tsconfig.json" }), exportAssignment, hidePrivateAliases],
    output: { ...output("es", "cjs", ".d.ts"), banner: (chunk) => loadRoot(chunk, ".js") },
  },
];
