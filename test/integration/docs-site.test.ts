// Opens the site that `npm run docs:build` has written.

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import express from "express";
import type { Browser, Page } from "playwright-core";
import { root } from "../compiler";
import { parsePage } from "../markdown";
import { launchChromium } from "./chromium";

const folder = path.join(root, ".cache", "site");
const pageNames = readdirSync(path.join(root, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => name.replaceAll(path.sep, "/").slice(0, -".md".length));

let server: Server;
let origin: string;
let browser: Browser;
let page: Page;
let problems: string[];

beforeAll(async () => {
  if (!existsSync(folder)) throw new Error("The site is not built. Run npm run docs:build.");
  server = express().use(express.static(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  server?.close();
});
beforeEach(() => void (problems = []));
afterEach(() => expect(problems).toEqual([]));

async function open(address: string, width = 1400) {
  page = await browser.newPage({ viewport: { width, height: 900 } });
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("response", (response) => response.status() >= 400 && problems.push(response.url()));
  // Nothing may be loaded from the network: such a request is stopped, and fails the test.
  await page.route(
    (url) => url.origin !== origin,
    (route) => (problems.push(route.request().url()), route.abort()),
  );
  await page.goto(origin + address, { waitUntil: "networkidle" });
}

const screenshot = (name: string) =>
  page.screenshot({ path: path.join(root, ".cache", "screenshots", `site-${name}.png`) });

test.each([
  ["rollback", /^\/docs\/transactions\.html/],
  ["NestJS guard", /^\/docs\/nestjs-requests\.html#.*guard/],
])("the first result of a search for %j is the right page", async (query, address) => {
  await open("/");
  await page.click("#local-search button");
  await page.fill("#localsearch-input", query);
  expect(await page.getAttribute("#localsearch-list a.result", "href")).toMatch(address);
  await screenshot(`search-${query.replace(" ", "-")}`);
});

test("the sidebar lists every page, apart from those of single lint rules", async () => {
  await open("/docs/tutorial.html");
  const links = await page
    .locator(".VPSidebar a")
    .evaluateAll((all) => all.map((a) => a.getAttribute("href")));
  const expected = pageNames.filter((name) => !name.startsWith("lint/")).map((name) => `/docs/${name}.html`);
  expect(links.sort()).toEqual(["/", ...expected].sort());
  await screenshot("desktop-tutorial");
});

test("each heading has the anchor that it has in the Markdown file", () => {
  for (const name of pageNames) {
    const html = readFileSync(path.join(folder, "docs", `${name}.html`), "utf8");
    const { anchors } = parsePage(readFileSync(path.join(root, "docs", `${name}.md`), "utf8"));
    expect([name, [...anchors].filter((anchor) => !html.includes(` id="${anchor}"`))]).toEqual([name, []]);
  }
});

test.each([
  ["desktop", 1400],
  ["phone", 375],
])("the home page shows the diagram, and fits a %s", async (name, width) => {
  await open("/", width);
  await screenshot(`${name}-home`);
  const diagram = page.locator(".vp-doc img");
  await diagram.scrollIntoViewIfNeeded();
  expect(await diagram.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  await screenshot(`${name}-diagram`);
});

test("the API reference is one click away", async () => {
  await open("/");
  await page.click(".VPNavBarMenu >> text=API reference");
  await page.click(".col-content a:text-is('defineErrors')");
  expect(await page.textContent(".col-content h1:has-text('defineErrors')")).toContain("Function");
});

test("llms.txt is served, and so is each file that it links to", async () => {
  const text = await (await fetch(`${origin}/llms.txt`)).text();
  const { links } = parsePage(text);
  expect(links.length).toBeGreaterThan(40);
  for (const { target } of links)
    expect([target, (await fetch(`${origin}/${target}`, { method: "HEAD" })).status]).toEqual([target, 200]);
});
