import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { defineConfig } from "vitepress";
import { adaptRepositoryMarkdown, toGitHubAnchor } from "./repository-markdown.js";
import { readSidebar } from "./sidebar.js";

const root = path.join(import.meta.dirname, "../..");
const { description, version } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

/** Each page becomes a component that imports Vue. Vue is installed in the site's folder, and the pages are outside it. */
const resolveVueFromSite = {
  name: "resolve-vue-from-site",
  enforce: "pre",
  // The dev server would look for VitePress's own dependencies beside the pages too. They work without pre-bundling.
  configResolved: (config) => void (config.optimizeDeps.include = []),
  resolveId(id, importer, options) {
    if (!/^vue($|\/)/.test(id)) return undefined;
    return options.ssr ? { id, external: true } : this.resolve(id, import.meta.filename, options);
  },
};

/** The examples have lines of up to 110 characters, which do not fit the default width. */
const WIDER_PAGES = `
  html:root { --vp-layout-max-width: min(100vw, 1640px); --vp-code-font-size: 0.8125em; }
  html .VPDoc.has-aside .content .content-container { max-width: 920px; }
`;

export default defineConfig({
  title: "Resultant",
  description,
  head: [
    ["link", { rel: "icon", href: "data:," }],
    ["style", {}, WIDER_PAGES],
  ],

  // The pages stay where they are, so that the repository, the package and the site all show the same files.
  srcDir: root,
  srcExclude: readdirSync(root).filter((name) => name !== "README.md" && name !== "docs"),
  rewrites: { "README.md": "index.md" },
  outDir: path.join(root, ".cache/site"),
  cacheDir: path.join(root, ".cache/vitepress"),
  // These are files that the build copies, and not pages.
  ignoreDeadLinks: [/^\/api\/(index)?$/],

  markdown: {
    anchor: { slugify: toGitHubAnchor },
    config: (markdown) => adaptRepositoryMarkdown(markdown, root),
  },
  vite: {
    // `npm run docs:api` writes the API reference to its `api` folder.
    publicDir: path.join(root, ".cache/site-public"),
    plugins: [resolveVueFromSite],
  },

  // `llms.txt` links to the Markdown files, which are easier for a coding assistant to read than the pages.
  buildEnd({ outDir }) {
    for (const name of ["llms.txt", "README.md", "docs"])
      cpSync(path.join(root, name), path.join(outDir, name), { recursive: true });
  },

  themeConfig: {
    siteTitle: `Resultant ${version}`,
    nav: [
      { text: "Tutorial", link: "/docs/tutorial" },
      { text: "API reference", link: "/api/index.html", target: "_self", noIcon: true },
      { text: "llms.txt", link: "/llms.txt", target: "_self", noIcon: true },
    ],
    sidebar: readSidebar(root),
    outline: [2, 3],
    search: { provider: "local", options: { detailedView: true } },
  },
});
