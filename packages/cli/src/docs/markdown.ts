import { groupBy } from "@resultant/errors/internal";
import { getProblemTypeForCode } from "@resultant/http/internal";
import type { DeclaredError } from "../snapshot/declared-error";
import { escapeUnprintable } from "../terminal/output";
import { describeRetryAfter, GENERATED_MARKER, getEntityName } from "./pages";

const COLUMNS = ["Code", "Status", "Category", "Description", "Notes"];

/** Characters that can start inline markup, including GitHub's autolinks, mentions and math, and MDX's braces. */
const INLINE_MARKUP = /[\\`*_{}[\]<>|~&$@#]|:(?=\S)|(?<=www)\.|(?<=\w)\.(?=\p{L}{2})/giu;

/** Escapes inline markup only. The text is used in table cells and headings, where it cannot start a block. */
const escapeMarkdown = (text: string): string =>
  text
    .split(/\r\n?|\n/)
    .map((line) => escapeUnprintable(line).replace(INLINE_MARKUP, "\\$&"))
    .join("<br>");

const renderRow = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;

/** Renders one table for each entity. The reference is for internal use, so it shows hidden errors in full. */
export function renderMarkdownReference(
  errors: readonly DeclaredError[],
  typeBase: string | undefined,
): string {
  const errorsByEntity = groupBy(errors, ({ code }) => getEntityName(code));
  const sections = [...errorsByEntity].map(([entity, entityErrors]) => {
    const rows = entityErrors.map((error) => [
      `\`${error.code}\``,
      escapeMarkdown(`${error.status} ${error.statusText}`),
      error.category,
      escapeMarkdown(error.description ?? ""),
      escapeMarkdown(listNotes(error, typeBase).join("\n")),
    ]);
    const table = [COLUMNS, COLUMNS.map(() => "---"), ...rows].map(renderRow).join("");
    return `\n## ${escapeMarkdown(entity)}\n\n${table}`;
  });
  return `${GENERATED_MARKER}\n\n# Errors\n${sections.join("")}`;
}

function listNotes(error: DeclaredError, typeBase: string | undefined): string[] {
  const { code, expose, transient, title, numericCode, example, retryAfter, schema } = error;
  return [
    !expose && "Hidden from clients",
    transient && "Worth a retry",
    retryAfter !== undefined && `Retry after ${describeRetryAfter(error)}`,
    title !== undefined && `Title: ${title}`,
    numericCode !== undefined && `Number: ${numericCode}`,
    example !== undefined && `Example data: ${JSON.stringify(example)}`,
    schema !== undefined && `Schema of the data: ${JSON.stringify(schema)}`,
    typeBase !== undefined && `Type: ${getProblemTypeForCode(typeBase, code)}`,
  ].filter((note) => note !== false);
}
