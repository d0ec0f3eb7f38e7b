import { readFileSync } from "node:fs";
import { isDefaultOnly, loadRoot } from "./declarations.mjs";

/** Declarations that work only in an ES module, by entry. */
const esOnlyTypes = { testing: readFileSync("packages/testing/vitest-types.d.mts", "utf8") };

/** Writes an ES module that re-exports each CommonJS entry except `programs`, and its declarations. */
export const esmWrappers = (programs) => ({
  name: "esm-wrappers",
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
});
