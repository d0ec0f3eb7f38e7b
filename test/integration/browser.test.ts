// Contracts as Chromium meets them, on every server: by plain HTML forms, and through the bundled client.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { Result } from "resultant";
import type { Client } from "resultant/client";
import { content, defineEndpoint, withHeaders } from "resultant/http";
import { AuthErrors, contracts, JobErrors, SignedIn } from "./browser-contracts";
import { SERVERS } from "./browser-servers";
import { launchChromium } from "./chromium";

/** The page's own, for the functions that run there. */
declare const client: Client<typeof contracts>;

const html = readFileSync(path.join(__dirname, "browser-forms.html"), "utf8");
const echo = ({ body }: { body: object }) => Result.success(body);
const describeFile = async (file: File) => [
  file.name,
  file.type,
  [...new Uint8Array(await file.arrayBuffer())],
];
const setCookie = (value: string, maxAge: number) =>
  Result.success(withHeaders(undefined, { "set-cookie": { name: "session", value, maxAge } }));

const TEXTS = ["Grüße 🙂", "a\n\nevent: end\ndata: null\n\n"];
let lastSignal: AbortSignal;
async function* follow(ending: string, signal: AbortSignal) {
  lastSignal = signal;
  yield* TEXTS;
  if (ending === "wait") await once(signal, "abort");
  return ending === "fail" ? Result.failure(JobErrors.OverQuota) : Result.success();
}

const guards = [
  SignedIn.implement(({ cookies }) =>
    Result.fromNullable(cookies.session, AuthErrors.Required).map((name) => ({ name })),
  ),
];
const endpoints = [
  defineEndpoint({ method: "GET", path: "/", produces: "text/html", errors: [] }).implement(() =>
    Result.success(content(html)),
  ),
  contracts.urlEncoded.implement(echo),
  contracts.multipart.implement(echo),
  contracts.upload.implement(
    async ({ body: { cover, pages } }) =>
      Result.success({
        cover: cover && (await describeFile(cover)),
        pages: await Promise.all(pages.map(describeFile)),
      }),
    { maxBodySize: 10_000 },
  ),
  contracts.signIn.implement(({ body }) => setCookie(body.name, 60)),
  contracts.signOut.implement(() => setCookie("", 0)),
  contracts.getMe.implement(({ context }) => Result.success(context.name)),
  contracts.list.implement(() =>
    Result.success(withHeaders(["a"], { "X-Total-Count": 120, "X-Has-More": true })),
  ),
  contracts.follow.implement(({ query, signal }) => Result.success(follow(query.ending, signal))),
  contracts.detour.implement(({ query }) => Result.redirect(query.to).withStatus(query.status)),
  contracts.landing.implement(({ query }) => Result.success("Sign in").withStatus(query.status)),
  contracts.arrival.implement(({ query }) => Result.success("Written").withStatus(query.status)),
];

let browser: Browser;
let page: Page;
let script: string;

beforeAll(async () => {
  const contents = `
    import { createClient } from "resultant/client";
    import { contracts } from "./browser-contracts";
    globalThis.client = createClient(contracts, { baseUrl: "/" });
  `;
  const bundle = await build({ stdin: { contents, resolveDir: __dirname }, bundle: true, write: false });
  script = bundle.outputFiles[0]!.text;
  browser = await launchChromium();
  page = await browser.newPage();
});
afterAll(() => browser?.close());

/** Clicks the button that posts to `action`, and gives the JSON that the browser then shows. */
async function submit(action: string) {
  await page.click(`[formaction="${action}"]`);
  await page.waitForURL(`**${action}`);
  return JSON.parse((await page.textContent("pre"))!);
}

describe.each(Object.entries(SERVERS))("%s", (_, start) => {
  let server: Server;
  const open = () => page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  beforeAll(async () => {
    server = await start(endpoints, { guards });
  });
  afterAll(() => server.close().closeAllConnections());

  describe.each(["/url-encoded", "/multipart"])("a form posted to %s", (action) => {
    const rows = [
      { sku: "MUG", quantity: 1 },
      { sku: "PEN", quantity: 2 },
    ];
    beforeEach(open);

    test("left as it is gives no number, no selection and false for each box", async () => {
      expect(await submit(action)).toEqual({
        title: "",
        notes: "",
        isPublic: false,
        notifies: false,
        colors: [],
        sizes: [],
        address: { city: "", isBilling: false },
        rows,
      });
    });

    test("filled in gives the types that the schema declares", async () => {
      await page.fill("[name=title]", 'Grüße & "1+1=2" 100% 🙂');
      await page.fill("[name=notes]", "one\n\n--two\n");
      await page.fill("[name=website]", "https://example.com/?a=b");
      await page.fill("[name=age]", "0");
      await page.fill("[name=born]", "2001-02-03");
      await page.fill('[name="address.city"]', "東京");
      await page.selectOption("[name=colors]", ["red", "blue"]);
      for (const box of ["[name=isPublic]", "#notifies", '[value="40"]', '[name="address.isBilling"]'])
        await page.check(box);
      expect(await submit(action)).toEqual({
        title: 'Grüße & "1+1=2" 100% 🙂',
        notes: "one\r\n\r\n--two\r\n",
        website: "https://example.com/?a=b",
        isPublic: true,
        notifies: true,
        age: 0,
        born: "2001-02-03T00:00:00.000Z",
        colors: ["red", "blue"],
        sizes: [40],
        address: { city: "東京", isBilling: true },
        rows,
      });
    });

    test("with a blank where a number is required is refused at that field", async () => {
      await page.fill('[name="rows[1][quantity]"]', "");
      expect(await submit(action)).toMatchObject({
        status: 400,
        errors: [{ code: "Validation.Required", pointer: "#/rows/1/quantity" }],
      });
    });
  });

  describe("a form with files", () => {
    const chosen = (name: string, ...bytes: number[]) => ({
      name,
      mimeType: "image/png",
      buffer: Buffer.from(bytes),
    });
    beforeEach(open);

    test("gives nothing for an input with no file", async () => {
      expect(await submit("/upload")).toEqual({ pages: [] });
    });

    test("gives each file's bytes, also of a file that has none", async () => {
      await page.setInputFiles("[name=cover]", chosen("empty.png"));
      await page.setInputFiles("[name=pages]", chosen("one.png", 0, 255, 13, 10, 45, 45, 13, 10));
      expect(await submit("/upload")).toEqual({
        cover: ["empty.png", "image/png", []],
        pages: [["one.png", "image/png", [0, 255, 13, 10, 45, 45, 13, 10]]],
      });
    });

    test("keeps the names and the order of several files", async () => {
      const names = [
        "Größe.png",
        "写真 🙂.png",
        'say "hi".png',
        "it's; name=x.png",
        "100%25 %41.png",
        "a\\b.png",
      ];
      await page.setInputFiles(
        "[name=pages]",
        names.map((name, index) => chosen(name, index)),
      );
      expect(await submit("/upload")).toEqual({
        pages: names.map((name, index) => [name, "image/png", [index]]),
      });
    });
  });

  describe("an event stream", () => {
    beforeAll(async () => {
      await open();
      await page.addScriptTag({ content: script });
    });

    test.each([
      ["end", "end", null],
      ["fail", "error", expect.objectContaining({ status: 409, code: "Job.OverQuota" })],
    ])("that is to %s reaches EventSource, with an %s event last", async (ending, type, data) => {
      const events = await page.evaluate(
        (url) =>
          new Promise((resolve) => {
            const source = new EventSource(url);
            const received: unknown[] = [];
            const add = (event: MessageEvent) => received.push([event.type, JSON.parse(event.data)]);
            source.onmessage = add;
            for (const name of ["end", "error"])
              source.addEventListener(name, (event) => (add(event), source.close(), resolve(received)));
          }),
        `/follow?ending=${ending}`,
      );
      expect(events).toEqual([...TEXTS.map((text) => ["message", text]), [type, data]]);
    });

    /** Reads with the typed client. With `leaves`, it leaves the loop once it has both events. */
    const read = (ending: "end" | "fail" | "wait", leaves = false) =>
      page.evaluate(
        async ({ ending, leaves }) => {
          const items: string[] = [];
          for await (const event of (await client.follow({ query: { ending } }).throwIfFailure()).value) {
            items.push(event.isSuccess ? event.value : event.error.code);
            document.title = `${ending} ${items.length}`;
            if (leaves && items.length === 2) break;
          }
          return items;
        },
        { ending, leaves },
      );

    test("reaches the typed client, with its failure last", async () => {
      expect([await read("end"), await read("fail")]).toEqual([TEXTS, [...TEXTS, "Job.OverQuota"]]);
    });

    test("that is cut off is a failure", async () => {
      const reading = read("wait");
      await page.waitForFunction(() => document.title === "wait 2");
      server.closeAllConnections();
      expect(await reading).toEqual([...TEXTS, "Remote.Unreachable"]);
    });

    test("aborts the handler's signal when the page leaves the loop", async () => {
      expect(await read("wait", true)).toEqual(TEXTS);
      if (!lastSignal.aborted) await once(lastSignal, "abort");
    });
  });

  describe("the typed client", () => {
    beforeAll(async () => {
      await open();
      await page.addScriptTag({ content: script });
    });

    test("gets a guard's 401 until a cookie is set, which the browser sends back and hides from scripts", async () => {
      const me = () =>
        page.evaluate(async () => {
          const result = await client.getMe();
          return [result.status.code, result.isSuccess ? result.value : result.error.code];
        });
      expect(await me()).toEqual([401, "Auth.Required"]);
      await page.evaluate(
        async () => void (await client.signIn({ body: { name: 'Zoë; a="b"' } }).throwIfFailure()),
      );
      expect([await me(), await page.evaluate(() => document.cookie)]).toEqual([[200, 'Zoë; a="b"'], ""]);
      await page.evaluate(async () => void (await client.signOut().throwIfFailure()));
      expect(await me()).toEqual([401, "Auth.Required"]);
    });

    test("uploads files", async () => {
      const value = await page.evaluate(async () => {
        const file = new File([new Uint8Array([0, 255])], 'Größe "1".png', { type: "image/png" });
        return (await client.upload({ body: { pages: [file] } }).throwIfFailure()).value;
      });
      expect(value).toEqual({ pages: [['Größe "1".png', "image/png", [0, 255]]] });
    });

    test("is told that an upload is too large", async () => {
      const data = await page.evaluate(async () => {
        const file = new File([new Uint8Array(20 * 2 ** 20)], "large.png");
        return (await client.upload({ body: { pages: [file] } })).error.data;
      });
      expect(data).toMatchObject({ status: 413, code: "Error.ContentTooLarge" });
    });

    test("gets response headers in their declared types", async () => {
      expect(await page.evaluate(async () => (await client.list().throwIfFailure()).value)).toEqual({
        body: ["a"],
        headers: { "X-Total-Count": 120, "X-Has-More": true },
      });
    });

    test.each([
      [302, "/landing?status=200", "Remote.Malformed"],
      [302, "/landing?status=204", "Remote.Malformed"],
      [301, "/landing?status=203", "Remote.Malformed"],
      [307, "/arrival?status=201", "Error.None"],
      [308, "/arrival?status=202", "Error.None"],
    ])("takes a POST that is answered %i, to %s, for %s", async (status, to, code) => {
      expect(
        await page.evaluate(async (query) => (await client.detour({ query })).error.code, { status, to }),
      ).toBe(code);
    });
  });
});
