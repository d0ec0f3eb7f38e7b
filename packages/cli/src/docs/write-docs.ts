import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { isErrorCode } from "@resultant/errors/internal";
import type { DeclaredError } from "../snapshot/declared-error";
import type { DocsOptions } from "../terminal/arguments";
import { createFileError, escapeUnprintable, formatCount } from "../terminal/output";
import { renderMarkdownReference } from "./markdown";
import { GENERATED_MARKER, type Pages } from "./pages";
import { renderSite } from "./site";

/**
 * Writes the Markdown reference or the HTML site, and returns a report to print. It overwrites only files that
 * it generated earlier, and never deletes a file.
 */
export function writeDocs(errors: readonly DeclaredError[], options: DocsOptions): string {
  const { out, html, typeBase } = options;
  const pages: Pages = html
    ? renderSite(errors, options)
    : new Map([["errors.md", renderMarkdownReference(errors, typeBase)]]);

  const outputs = [...pages].map(([name, content]) => {
    const file = path.join(out, name);
    return { file, content, oldContent: readExistingOutput(file) };
  });
  const conflict = outputs.find(({ oldContent }) => oldContent && !oldContent.includes(GENERATED_MARKER));
  if (conflict) {
    throw new Error(`${conflict.file} was not made by this command. Remove it, or choose another --out.`);
  }
  for (const { file, content, oldContent } of outputs) {
    if (content !== oldContent) writeOutput(file, content);
  }

  const report = [`Documented ${formatCount(errors.length, "code")} in ${outputs[0]!.file}.`];
  const removedCodes = html ? findRemovedCodes(out, pages) : [];
  if (removedCodes.length) report.push(`Kept the pages of removed codes: ${removedCodes.join(", ")}.`);
  return report.map((line) => `${escapeUnprintable(line)}\n`).join("");
}

/**
 * Finds the codes that have a page from an earlier run only. Those pages stay, since old responses and logs
 * link to them.
 */
const findRemovedCodes = (outputFolder: string, pages: Pages): string[] =>
  readdirSync(outputFolder).filter(
    (name) =>
      isErrorCode(name) &&
      !pages.has(`${name}/index.html`) &&
      readExistingOutput(path.join(outputFolder, name, "index.html"))?.includes(GENERATED_MARKER),
  );

/** Returns the content of a file in the output folder, or `undefined` if there is no such file. */
function readExistingOutput(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw createFileError("write", file, error);
  }
}

function writeOutput(file: string, content: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  } catch (error) {
    throw createFileError("write", file, error);
  }
}
