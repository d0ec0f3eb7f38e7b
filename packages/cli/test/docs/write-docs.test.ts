import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { defineErrors } from "@resultant/errors";
import MarkdownIt from "markdown-it";
import type { DocsOptions } from "../../src/terminal/arguments";
import { writeDocs } from "../../src/docs/write-docs";
import { declare, HOSTILE, LimitErrors, OrderErrors } from "../samples";

let out: string;
beforeEach(() => (out = mkdtempSync(path.join(tmpdir(), "resultant-"))));
afterEach(() => rmSync(out, { recursive: true }));

const write = (catalog: Parameters<typeof declare>[0], options: Partial<DocsOptions> = {}) =>
  writeDocs(declare(catalog), { out, html: true, includeHidden: false, typeBase: undefined, ...options });
const read = (name: string) => readFileSync(path.join(out, name), "utf8");
const wholeSite = () =>
  readdirSync(out, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".html"))
    .map(read)
    .join("");

test("in Markdown, a description is rendered as the text that it is", () => {
  write(defineErrors("_A_", { B: { description: `${HOSTILE}\n# two\n\n- three` } }), { html: false });
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const html = markdown.render(read("errors.md"));
  expect(html).toContain(`<td>${markdown.utils.escapeHtml(HOSTILE)}<br># two<br><br>- three</td>`);
  expect(html).toContain("<h2>_A_</h2>");
});

test("the Markdown reference has hidden errors in full, and says that they are hidden", () => {
  write(OrderErrors, { html: false, typeBase: "https://example.com/errors/" });
  const html = new MarkdownIt({ html: true }).render(read("errors.md"));
  expect(html).toMatch(/The ledger on db1.internal is down<\/td>\n<td>Hidden from clients<br>Worth a retry/);
  expect(html).toContain("Type: https://example.com/errors/Order.Closed");
});

test("in HTML, no text of a catalog becomes markup", () => {
  const hostile = { title: HOSTILE, description: (d: string) => d, example: HOSTILE };
  write(defineErrors("A", { B: hostile }), { typeBase: HOSTILE });
  expect(wholeSite()).not.toMatch(/<script|<img|&amp;/);
  expect(read("A.B/index.html").match(/&#60;script&#62;/g)).toHaveLength(4);
});

test("a hidden error has a page, but its description and example are there only on request", () => {
  write(OrderErrors);
  expect(read("Order.Ledger/index.html")).toContain("503 Service Unavailable");
  expect(wholeSite()).not.toMatch(/db1|is down/);
  write(OrderErrors, { includeHidden: true });
  expect(read("Order.Ledger/index.html")).toContain("The ledger on db1.internal is down");
});

test("the errors of databaseErrors have pages, like the library's other errors", () => {
  write(OrderErrors);
  expect(read("Database.Unavailable/index.html")).toContain("503 Service Unavailable");
});

test("codes that differ only in case have one page, so that either can replace the other", () => {
  write(defineErrors("A", { Url: { description: "First" }, URL: { description: "Second" } }));
  expect(read("A.Url/index.html")).toMatch(/Second.*First/s);
  expect(read("A.URL/index.html")).toBe(read("A.Url/index.html"));
});

test("a code that is named like the index is refused before anything is written", () => {
  expect(() => write(defineErrors("Index", { Html: { description: "" } }))).toThrow(
    "Index.Html would replace",
  );
  expect(readdirSync(out)).toEqual([]);
});

test("a file of the user's is never replaced", () => {
  writeFileSync(path.join(out, "index.html"), "Mine");
  expect(() => write(OrderErrors)).toThrow("index.html was not made by this command");
  expect([readdirSync(out), read("index.html")]).toEqual([["index.html"], "Mine"]);
});

test("the page of a code that is gone is kept, and named", () => {
  write(OrderErrors);
  expect(write({ Closed: OrderErrors.Closed })).toContain("removed codes: Order.Ledger, Order.NotFound.");
  expect(existsSync(path.join(out, "Order.Ledger", "index.html"))).toBe(true);
  expect(read("index.html")).not.toContain("Order.Ledger");
});

test("the docs show a time to wait and the schema of the data, and the site no schema of a hidden error", () => {
  write(LimitErrors);
  expect(read("Limit.Busy/index.html")).toContain("30 seconds");
  expect(read("Limit.Spent/index.html")).toMatch(/a time that varies[^]*Schema of the data[^]*seconds/);
  expect(wholeSite()).not.toContain("shard");
  write(LimitErrors, { html: false });
  expect(read("errors.md")).toMatch(/Retry after 30 seconds[^]*Schema of the data.*shard/);
});
