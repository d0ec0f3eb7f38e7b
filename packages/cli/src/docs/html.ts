import { escapeUnprintable } from "../terminal/output";
import { GENERATED_MARKER } from "./pages";

/** Escapes text for use inside an element or a quoted attribute. */
export const escapeHtml = (text: string): string =>
  text
    .split(/\r\n?|\n/)
    .map((line) =>
      escapeUnprintable(line).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
    )
    .join("\n");

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { line-height: 1.2; }
code, pre { font-family: ui-monospace, monospace; font-size: 0.9em; }
pre { margin: 0; padding: 0.75rem; background: #8882; border-radius: 0.25rem; }
pre, .text { white-space: pre-wrap; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 0.4rem 0.75rem 0.4rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top; }
th:first-child { width: 36%; }
th:nth-child(2) { width: 4rem; white-space: nowrap; }
dl { display: grid; grid-template-columns: 8rem minmax(0, 1fr); gap: 0.5rem 1rem; }
dt, summary { font-weight: 600; }
dd { margin: 0; }
details { margin-top: 2rem; }
`;

/** Renders a self-contained page, which runs no script and loads nothing. `bodyHtml` is not escaped. */
export const renderHtmlPage = (title: string, bodyHtml: string): string => `<!doctype html>
${GENERATED_MARKER}
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
${bodyHtml}
</body>
</html>
`;
