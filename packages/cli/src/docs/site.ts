import { OperationErrors, RemoteErrors, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError, ResultStatus } from "@resultant/errors";
import { groupBy } from "@resultant/errors/internal";
import { createStatusError, getProblemTypeForCode } from "@resultant/http/internal";
import { DatabaseErrors } from "@resultant/postgres";
import { type DeclaredError, toDeclaredError } from "../snapshot/declared-error";
import type { DocsOptions } from "../terminal/arguments";
import { escapeHtml, renderHtmlPage } from "./html";
import { describeRetryAfter, getEntityName, type Pages } from "./pages";

const INDEX_FILE = "index.html";

/** Ignores case and Unicode normalization. Codes with the same key can share a folder on macOS and Windows. */
const toFolderKey = (code: string): string => code.normalize("NFD").toLowerCase().toUpperCase();

/**
 * Renders an index page, and `<code>/index.html` for each code, which a static server returns for the URL
 * `typeBase + code`. Codes that could share a folder get the same page, which describes all of them.
 */
export function renderSite(
  errors: readonly DeclaredError[],
  options: Omit<DocsOptions, "out" | "html">,
): Pages {
  const conflict = errors.find(({ code }) => toFolderKey(code) === toFolderKey(INDEX_FILE));
  if (conflict)
    throw new Error(`The page of ${conflict.code} would replace the site's ${INDEX_FILE}. Rename that code.`);

  const redactIfHidden = (error: DeclaredError): DeclaredError =>
    error.expose || options.includeHidden ? error : redactError(error);
  const userCodes = new Set(errors.map(({ code }) => code));
  const userErrors = errors.map(redactIfHidden);
  const builtInErrors = listBuiltInErrors()
    .filter(({ code }) => !userCodes.has(code))
    .map(redactIfHidden);

  const pages: Pages = new Map([[INDEX_FILE, renderIndexPage(userErrors, builtInErrors)]]);
  const errorsByFolder = groupBy([...userErrors, ...builtInErrors], ({ code }) => toFolderKey(code));
  for (const folderErrors of errorsByFolder.values()) {
    const page = renderErrorPage(folderErrors, options.typeBase);
    for (const { code } of folderErrors) pages.set(`${code}/${INDEX_FILE}`, page);
  }
  return pages;
}

/**
 * Lists the errors that the library itself can respond with. They need pages too, since `typeBase` applies to
 * them.
 */
function listBuiltInErrors(): DeclaredError[] {
  return [
    ValidationResult.withErrors([DomainError.NullValue]).error,
    DomainError.NullValue,
    DomainError.fromException("An exception occurred"),
    ...Object.values(OperationErrors),
    ...Object.values(RemoteErrors),
    ...Object.values(DatabaseErrors),
    ...ResultStatus.all.filter(({ code }) => code >= 400).map(({ code }) => createStatusError(code)),
  ].map((entry) => toDeclaredError(entry, () => undefined));
}

/** Removes what a public page must not show about a hidden error. */
function redactError(error: DeclaredError): DeclaredError {
  const copy: { -readonly [Field in keyof DeclaredError]: DeclaredError[Field] } = { ...error };
  delete copy.description;
  delete copy.example;
  delete copy.schema;
  return copy;
}

function renderIndexPage(
  userErrors: readonly DeclaredError[],
  builtInErrors: readonly DeclaredError[],
): string {
  const sections = [...groupBy(userErrors, ({ code }) => getEntityName(code))].map(
    ([entity, entityErrors]) => `<h2>${escapeHtml(entity)}</h2>\n${renderErrorTable(entityErrors)}\n`,
  );
  const builtInSection = `<details>\n<summary>General errors</summary>\n${renderErrorTable(builtInErrors)}\n</details>`;
  return renderHtmlPage("Errors", `<main>\n<h1>Errors</h1>\n${sections.join("")}${builtInSection}\n</main>`);
}

function renderErrorTable(errors: readonly DeclaredError[]): string {
  const rows = errors.map(
    ({ code, status, description, problemTitle }) =>
      `<tr><td><a href="${escapeHtml(getProblemTypeForCode("./", code))}/${INDEX_FILE}"><code>${escapeHtml(code)}</code></a></td>` +
      `<td>${status}</td><td class="text">${escapeHtml(description ?? problemTitle)}</td></tr>\n`,
  );
  return `<table>\n<tr><th>Code</th><th>Status</th><th>Description</th></tr>\n${rows.join("")}</table>`;
}

function renderErrorPage(errors: readonly DeclaredError[], typeBase: string | undefined): string {
  const articles = errors.map((error) => renderArticle(error, typeBase)).join("\n<hr>\n");
  const body = `<nav><a href="../${INDEX_FILE}">All errors</a></nav>\n<main>\n${articles}\n</main>`;
  return renderHtmlPage(errors.map(({ code }) => code).join(", "), body);
}

function renderArticle(error: DeclaredError, typeBase: string | undefined): string {
  const { code, description, example, numericCode, retryAfter, schema } = error;
  const htmlByLabel = {
    Code: `<code>${escapeHtml(code)}</code>`,
    Status: escapeHtml(`${error.status} ${error.statusText}`),
    Type: typeBase !== undefined && `<code>${escapeHtml(getProblemTypeForCode(typeBase, code))}</code>`,
    Number: numericCode !== undefined && `${numericCode}`,
    Retry: error.transient
      ? "The same request may succeed later."
      : "Repeating the request is unlikely to help.",
    "Retry after":
      retryAfter !== undefined && `${describeRetryAfter(error)}, as the <code>Retry-After</code> header says`,
    Details: !error.expose && "Responses carry no description or data for this error.",
    "Example data": example !== undefined && renderJson(example),
    "Schema of the data": schema && renderJson(schema),
  };
  const definitions = Object.entries(htmlByLabel).map(([label, html]) =>
    html ? `<dt>${label}</dt><dd>${html}</dd>\n` : "",
  );
  const paragraph = description ? `<p class="text">${escapeHtml(description)}</p>\n` : "";
  return `<article>\n<h1>${escapeHtml(error.problemTitle)}</h1>\n${paragraph}<dl>\n${definitions.join("")}</dl>\n</article>`;
}

const renderJson = (value: unknown): string =>
  `<pre>${escapeHtml(JSON.stringify(value, undefined, 2))}</pre>`;
