// The pages are written for the repository. This file makes their links and anchors work on the site too.

import { existsSync } from "node:fs";
import path from "node:path";

/** Returns the anchor that GitHub gives to a heading. */
export const toGitHubAnchor = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");

export function adaptRepositoryMarkdown(markdown, root) {
  markdown.core.ruler.push("repository-links", ({ tokens, env, Token }) => {
    const page = env.realPath ?? env.path;
    for (const { children } of tokens) {
      for (const [index, token] of [...(children ?? []).entries()].reverse()) {
        // Vue would read `{{ }}` as a template.
        if (token.type === "code_inline") token.attrSet("v-pre", "");
        if (token.type === "link_open") adaptLink(children, index, { root, page, Token });
      }
    }
  });
}

/** Points a link at the site's page. A link to any other file of the repository becomes text with that file's path. */
function adaptLink(tokens, index, { root, page, Token }) {
  const link = tokens[index];
  const href = link.attrGet("href");
  if (URL.canParse(href) || href.startsWith("#")) return;
  const [file, anchor] = decodeURIComponent(href).split("#");
  const target = path.resolve(path.dirname(page), file);
  const name = path.relative(root, target).replaceAll(path.sep, "/");
  if (!existsSync(target)) throw new Error(`${path.relative(root, page)} has a dead link: ${href}`);

  if (name === "README.md") return link.attrSet("href", anchor ? `/#${anchor}` : "/");
  if (name === "llms.txt") return link.attrPush(["target", "_self"]);
  if (name.startsWith("docs/")) return;

  const end = tokens.findIndex(({ type }, at) => at > index && type === "link_close");
  const label = tokens.slice(index + 1, end);
  const create = (type, content) =>
    Object.assign(new Token(type, type === "text" ? "" : "code", 0), { content });
  const code = create("code_inline", name);
  const isLabelThePath = label.map(({ content }) => content).join("") === name;
  const replacement = isLabelThePath ? [code] : [...label, create("text", " ("), code, create("text", ")")];
  tokens.splice(index, end - index + 1, ...replacement);
}
