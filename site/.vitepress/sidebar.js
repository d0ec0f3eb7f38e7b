import { readFileSync } from "node:fs";
import path from "node:path";

/** Builds the sidebar from the README's list of pages: each table is a group, which its first column heading names. */
export function readSidebar(root) {
  const [, section] = readFileSync(path.join(root, "README.md"), "utf8").split("\n## Documentation\n");
  const tables = section.split("\n\n").filter((block) => block.startsWith("|"));
  const groups = tables.map((table) => ({
    text: table.split("|")[1].trim(),
    collapsed: false,
    items: Array.from(table.matchAll(/^\| \[(.+?)\]\((.+?)\.md\)/gm), ([, text, page]) => ({
      text,
      link: `/${page}`,
    })),
  }));
  return [{ text: "Introduction", link: "/" }, ...groups];
}
