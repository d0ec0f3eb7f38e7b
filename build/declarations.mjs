// What the bundled declarations need, so that consumers can name every type that they infer.

import { readFileSync } from "node:fs";

/** In CommonJS, the lone default export of such an entry is `module.exports` itself. */
export const isDefaultOnly = (exports) => exports.length === 1 && exports[0] === "default";

/** Makes the declarations of those entries say so. */
export const exportAssignment = {
  name: "export-assignment",
  renderChunk: (code, { exports }) =>
    isDefaultOnly(exports) ? code.replace(/^export \{ (\S+) as default \};$/m, "export = $1;") : null,
};

/**
 * The bundler forgets that a class was exported as a type alone, and would declare a value that is not there.
 * The entry's ES wrapper, which is built first, says which names are values.
 */
export const typeOnlyExports = {
  name: "type-only-exports",
  renderChunk(code, { isEntry, name }, { dir }) {
    if (!isEntry) return null;
    const values = readFileSync(`${dir}/${name}.mjs`, "utf8")
      .match(/\{ (.*) \}/)[1]
      .split(", ");
    const mark = (item) => (values.includes(item.split(" ").at(-1)) ? item : `type ${item}`);
    return code.replace(/(?<=^export \{ ).*(?= \})/gm, (list) => list.split(", ").map(mark).join(", "));
  },
};

/**
 * A consumer's compiler can name `Result` or `DomainError` in declarations only once it has loaded the root
 * entry. So the declarations of the entries that build on the root load it.
 */
export const loadRoot = ({ isEntry, name }, extension) =>
  isEntry && !["index", "errors", "eslint"].includes(name) ? `import "./index${extension}";\n` : "";

/**
 * A consumer who emits declarations cannot import a shared file, so a type that only such a file exports is an
 * error in what they infer (TS2883). An alias that no file exports is written out in full instead. So private
 * aliases pass between files inside a namespace, where the compiler does not look for a name.
 */
export const hidePrivateAliases = {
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
