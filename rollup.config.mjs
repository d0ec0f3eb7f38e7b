// One build for every entry point, so that they share one copy of each class.
//
// dist/cjs is the code that Node runs. Its .mjs and .d.mts files only re-export it, so `import` and
// `require` meet the same classes. dist/esm is a true ES build, which only bundlers pick (through the
// `module` condition), so that they can drop what a program does not use.
// Each format keeps its files in one flat folder: that is how `captureOrigins` tells our frames from the caller's.

import path from "node:path";
import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";
import { exportAssignment, hidePrivateAliases, loadRoot, typeOnlyExports } from "./build/declarations.mjs";
import { esmWrappers } from "./build/esm-wrappers.mjs";

/** `npm run build` sets it to a staging folder. */
const outputFolder = process.env.OUTPUT_FOLDER ?? "dist";

const input = {
  index: "packages/domain-abstractions/src/index.ts",
  errors: "packages/errors/src/index.ts",
  validation: "packages/validation/src/index.ts",
  "class-validator": "packages/validation/src/class-validator/index.ts",
  cqrs: "packages/cqrs/src/index.ts",
  bullmq: "packages/cqrs/src/bullmq/index.ts",
  postgres: "packages/postgres/src/index.ts",
  http: "packages/endpoints/src/index.ts",
  client: "packages/client/src/index.ts",
  express: "packages/adapters/src/express/index.ts",
  fastify: "packages/adapters/src/fastify/index.ts",
  hono: "packages/adapters/src/hono/index.ts",
  nestjs: "packages/nestjs/src/index.ts",
  "nestjs-swagger": "packages/nestjs/src/swagger/index.ts",
  eslint: "packages/eslint-plugin/src/index.ts",
  testing: "packages/testing/src/index.ts",
};

/** The command, and the process that it starts. Nothing imports them, so they are only CommonJS. */
const programs = {
  cli: "packages/cli/src/bin.ts",
  "cli-loader": "packages/cli/src/load/loader.ts",
};

const external = (id) => !id.startsWith(".") && !id.startsWith("@resultant/") && !path.isAbsolute(id);

function onwarn(warning) {
  throw new Error(warning.message);
}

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
  dir: `${outputFolder}/${folder}`,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `shared-[name]${extension}`,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: "es2015",
});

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
      { ...output("cjs", "cjs", ".js"), manualChunks: coreChunk, plugins: [esmWrappers(programs)] },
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
    plugins: [dts({ tsconfig: "tsconfig.json" }), exportAssignment, typeOnlyExports, hidePrivateAliases],
    output: { ...output("es", "cjs", ".d.ts"), banner: (chunk) => loadRoot(chunk, ".js") },
  },
];
