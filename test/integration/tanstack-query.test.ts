// Runs the hooks of docs/tanstack-query.md with React in Chromium.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { getRequestListener } from "@hono/node-server";
import { buildSync } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { DomainError, Result } from "resultant";
import { toFetchHandler } from "resultant/http";
import { root, withProject } from "../compiler";
import { loadRecipe } from "../load-recipe";
import { parsePage } from "../markdown";
import { INSTALL_TIMEOUT } from "../package/install";
import { installTools } from "../package/tools";
import { launchChromium } from "./chromium";

const { contracts, UserErrors } = loadRecipe("tanstack-query.md", "client.ts");
const ada = { name: "Ada", email: "ada@example.com" };
const conflict = Result.failure(DomainError.conflict("User.Locked", "That user is locked"));
const unavailable = Result.failure(DomainError.unavailable("Store.Busy", "secret"));
const SERVER_SENTENCE = "Something went wrong on our side. Please try again later.";

let server: Server;
let browser: Browser;
let page: Page;
let pageErrors: string[];
/** The server responds with these in turn, and then repeats the last. */
let results: Result<unknown>[];
let requests: string[];

function bundlePage(): string {
  const { blocks } = parsePage(readFileSync(path.join(root, "docs", "tanstack-query.md"), "utf8"));
  const files = Object.fromEntries(blocks.map(({ code }) => [/^\/\/ (.+)/.exec(code)![1], code]));
  files["page.mjs"] = readFileSync(path.join(__dirname, "tanstack-query-page.mjs"), "utf8");
  const tools = installTools("react");
  const alias = { react: path.join(tools, "react"), "react-dom": path.join(tools, "react-dom") };
  return withProject(files, (folder) => {
    const entryPoints = [path.join(folder, "page.mjs")];
    return buildSync({ entryPoints, alias, bundle: true, minify: true, write: false }).outputFiles[0]!.text;
  });
}

beforeAll(async () => {
  const script = bundlePage();
  const respond = () => results[Math.min(requests.length, results.length) - 1];
  const endpoints = Object.values(contracts!).map((contract) => contract.implement(respond));
  const api = toFetchHandler(endpoints, { prefix: "/api", onError() {} });
  const handle = (request: Request) => {
    const { pathname, search } = new URL(request.url);
    if (pathname.startsWith("/api/")) return (requests.push(pathname + search), api(request));
    const body = pathname === "/page.js" ? script : '<main></main><script src="/page.js"></script>';
    return new Response(body, {
      headers: { "content-type": pathname === "/page.js" ? "text/javascript" : "text/html" },
    });
  };
  server = createServer(getRequestListener(handle, { overrideGlobalObjects: false })).listen(0, "127.0.0.1");
  await once(server, "listening");
  browser = await launchChromium();
}, INSTALL_TIMEOUT);
afterAll(async () => {
  await browser?.close();
  server?.close();
});

beforeEach(async () => {
  [pageErrors, requests] = [[], []];
  page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => pageErrors.push(error.message));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
afterEach(async () => {
  await page.close();
  expect(pageErrors).toEqual([]);
});

/** Runs `code` in the page, and returns the hook's value once it has `member`. */
async function runUntil(code: string, member: string) {
  await page.evaluate(code);
  await page.waitForFunction(`globalThis.latest?.${member}`);
  return JSON.parse(await page.evaluate("JSON.stringify(latest)"));
}

describe("a query", () => {
  test.each([
    [404, Result.failure(UserErrors!["NotFound"]), "There is no such user.", 1],
    [409, conflict, "That user is locked", 1],
    [503, unavailable, SERVER_SENTENCE, 4],
  ])("has a message for a %d", async (_, failure, message, requestCount) => {
    results = [failure];
    expect([await runUntil("render('useUser', '7')", "message"), requests.length]).toEqual([
      { message },
      requestCount,
    ]);
  });

  test("has its data after a 503 that passes", async () => {
    results = [unavailable, Result.success(ada)];
    expect(await runUntil("render('useUser', '7')", "user")).toEqual({ user: ada, message: "" });
  });

  test.each([
    ["as a plain Error", "structuredClone"],
    ["as JSON", "(state) => JSON.parse(JSON.stringify(state))"],
  ])("has a message for a 503 that was prefetched once, and dehydrated %s", async (_, copy) => {
    results = [unavailable];
    const shown = await runUntil(`hydrateUser('7', ${copy}).then(() => render('useUser', '7'))`, "message");
    expect([shown, requests.length]).toEqual([{ message: SERVER_SENTENCE }, 1]);
  });
});

test.each([
  [409, conflict, "That user is locked", 1],
  [503, unavailable, SERVER_SENTENCE, 4],
])(
  "an infinite query keeps its first page when the second is a %d",
  async (_, failure, message, requestCount) => {
    results = [Result.success({ users: [ada], nextPage: 2 }), failure];
    await runUntil("render('useUsers')", "users");
    expect(await runUntil("void latest.fetchNextPage()", "message")).toEqual({ users: [ada], message });
    expect(requests).toEqual(["/api/users?page=1", ...Array(requestCount).fill("/api/users?page=2")]);
  },
);

test.each([
  [
    "a 409 at its field",
    Result.failure(UserErrors!["EmailExists"].at("email")),
    { email: "That address is in use" },
  ],
  ["a 409 of the whole form", conflict, { root: "That user is locked" }],
  ["a 503", unavailable, { root: SERVER_SENTENCE }],
])(
  "a form shows %s, and is submitted successfully only by the next attempt",
  async (_, failure, messages) => {
    results = [failure, Result.success()];
    await runUntil("render('useSignUpState')", "submit");
    expect(await runUntil("latest.submit()", "isSubmitted")).toEqual({
      isSubmitted: true,
      isSubmitSuccessful: false,
      ...messages,
    });
    expect(requests).toHaveLength(1);
    expect(await runUntil("latest.submit()", "isSubmitSuccessful")).toEqual({
      isSubmitted: true,
      isSubmitSuccessful: true,
    });
  },
);
