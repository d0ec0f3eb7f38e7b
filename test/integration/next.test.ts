import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Browser, Page } from "playwright-core";
import { root } from "../compiler";
import { INSTALL_TIMEOUT } from "../package/install";
import { launchChromium } from "./chromium";
import { appFolder, buildExample, startExample } from "./next-server";

const store = path.join(appFolder, ".guests");
const ALERT = "main [role=alert]";
const HIDDEN = /Cannot use the folder|\.guests|EEXIST|The list is unavailable/;

let app: Awaited<ReturnType<typeof startExample>>;
let browser: Browser;
let page: Page;
let troubles: string[];

beforeAll(async () => {
  buildExample();
  app = await startExample();
  browser = await launchChromium();
}, INSTALL_TIMEOUT);
afterAll(() => Promise.all([app?.stop(), browser?.close()]));

beforeEach(() => {
  troubles = [];
  rmSync(store, { recursive: true, force: true });
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect([troubles, app.log()]).toEqual([[], ""]);
});

async function open(address: string, javaScriptEnabled = true) {
  page = await browser.newPage({ javaScriptEnabled, viewport: { width: 640, height: 520 } });
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => troubles.push(error.message));
  // Nothing may be loaded from elsewhere: such a request is stopped, and fails the test.
  await page.route(
    (url) => url.origin !== app.url,
    (route) => (troubles.push(route.request().url()), route.abort()),
  );
  await page.goto(app.url + address);
  // React marks an element once it handles its events.
  if (javaScriptEnabled) await page.waitForFunction("Object.keys(document.querySelector('main > *')).length");
}

async function submit(fields: Record<string, string>) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`input[name=${name}]`, value);
  await page.click("form button");
}

const textOf = (selector: string) => page.textContent(`${selector}:not(:empty)`);
const shot = (name: string) =>
  page.screenshot({ path: path.join(root, ".cache", "screenshots", `next-${name}.png`) });
const breakStore = () => (rmSync(store, { recursive: true, force: true }), writeFileSync(store, ""));

// A test waits for the list that its page asks for, or the next would delete the store under that request.
async function listShown() {
  await page.waitForURL("**/guests");
  await page.waitForSelector("h1:text-is('Guests')");
  await page.waitForSelector("text=Loading", { state: "detached" });
}
const removeFirst = () => Promise.all([page.waitForResponse("**/api/guests"), page.click("li button")]);

// The length of a name makes its address.
async function join(name: string, javaScriptEnabled = true) {
  await open("/", javaScriptEnabled);
  await submit({ name, email: `${name.length}@example.com`, seats: "2" });
  await (javaScriptEnabled ? listShown() : page.waitForURL("**/guests"));
}

describe.each([
  ["on", true],
  ["off", false],
])("with JavaScript %s", (mode, js) => {
  test("the entity's errors are beside their fields", async () => {
    await open("/", js);
    await submit({ name: " ", email: "nobody", seats: "9" });
    expect(await Promise.all(["#name-error", "#email-error", "#seats-error"].map(textOf))).toEqual([
      "Enter your name",
      "Enter an email address, such as name@example.com",
      "Book from 1 to 4 seats",
    ]);
    if (js) expect(await page.inputValue("[name=email]")).toBe("nobody");
    await shot(`form-js-${mode}`);
  });

  test("a guest joins and is redirected, and cannot join twice", async () => {
    await join("Ada", js);
    await open("/", js);
    await submit({ name: "Ada", email: "3@example.com" });
    expect(await textOf("#email-error")).toBe("That address is on the list already");
  });

  test("a hidden error is a sentence in the form, and its details are in the log alone", async () => {
    await open("/", js);
    breakStore();
    let sent = "";
    await page.route(app.url + "/", async (route) => {
      const response = await route.fetch();
      sent += await response.text();
      await route.fulfill({ response });
    });
    await submit({ name: "Ada", email: "ada@example.com" });
    expect(await textOf(ALERT)).toBe("Something went wrong on our side. Please try again later.");
    expect(sent).toContain("Store.Broken");
    expect(sent).not.toMatch(HIDDEN);
    expect(app.log()).toMatch(/Cannot use the folder \.guests[^]*EEXIST/);
    await shot(`hidden-js-${mode}`);
  });

  test("a strict schema reads what React hands an action, with inputs left empty", async () => {
    await open("/probe/form", js);
    await submit({});
    expect(JSON.parse((await textOf("output"))!)).toEqual({ news: false, scans: 0 });
  });

  test("and with a box, a number and files", async () => {
    await open("/probe/form", js);
    const file = { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") };
    await page.check("[name=news]");
    await page.setInputFiles("[name=photo]", { ...file, name: "empty.txt", buffer: Buffer.from("") });
    await page.setInputFiles("[name=scans]", [file]);
    await submit({ age: "36" });
    expect(JSON.parse((await textOf("output"))!)).toEqual({
      news: true,
      age: 36,
      photo: "empty.txt",
      scans: 1,
    });
  });
});

describe.each(["thrown", "try", "mapped", "dispatcher"])("an exception of Next.js (%s), unlogged,", (how) => {
  test("redirects from an action", async () => {
    await open("/probe/form");
    await submit({ how, what: "redirect" });
    await listShown();
    expect(await textOf("h1")).toBe("Guests");
  });

  test("shows the 404 page from an action", async () => {
    await open("/probe/form");
    await submit({ how, what: "notFound" });
    expect(await textOf("h1")).toBe("404");
  });

  test.each(["route", "fetch"])("redirects, or is a 404, from a %s handler", async (handler) => {
    const get = (what: string) => fetch(`${app.url}/probe/${handler}/${how}/${what}`, { redirect: "manual" });
    const [redirected, missing] = [await get("redirect"), await get("notFound")];
    expect([redirected.status, redirected.headers.get("location"), missing.status]).toEqual([
      307,
      "/guests",
      404,
    ]);
  });
});

describe("the list", () => {
  test("shows the guests as text, and removes one", async () => {
    await join("Ada");
    await join("<b>Grace</b>");
    await page.waitForSelector("li >> nth=1");
    expect(await page.locator("li").allTextContents()).toEqual(["<b>Grace</b> (2) Remove", "Ada (2) Remove"]);
    await shot("list");
    await page.click("li button");
    await page.waitForSelector("li >> nth=1", { state: "detached" });
    expect(await textOf("li")).toBe("Ada (2) Remove");
  });

  test("tells a 404 by its code", async () => {
    await join("Ada");
    await page.waitForSelector("li");
    rmSync(store, { recursive: true });
    await removeFirst();
    expect(await textOf(ALERT)).toBe("Someone else was quicker.");
  });

  test("comes by itself after a 503, which tells nothing hidden", async () => {
    await open("/");
    breakStore();
    const refused = page.waitForResponse("**/api/guests");
    await page.click("nav >> text=Guests");
    const response = await refused;
    const loaded = page.waitForResponse((each) => each.url().endsWith("/api/guests") && each.ok());
    expect([response.status(), response.headers()["retry-after"]]).toEqual([503, "2"]);
    expect(await response.text()).not.toMatch(HIDDEN);
    rmSync(store);
    await loaded;
    expect(app.log()).toContain("Cannot use the folder .guests");
  });

  test.each([
    ["401", 401, "You are not signed in. Sign in and try again."],
    ["409", 409, "This conflicts with another change. Reload the page and try again."],
    ["503", 503, "Something went wrong on our side. Please try again later."],
    ["500", 500, "Something went wrong on our side. Please try again later."],
  ])("has a sentence for a removal that fails (%s), and sends it once", async (name, status, sentence) => {
    await join("Ada");
    let sent = 0;
    await page.route("**/api/guests/*", (route) => (sent++, route.fulfill({ status })));
    await removeFirst();
    expect([await textOf(ALERT), sent]).toEqual([sentence, 1]);
    await shot(`list-${name}`);
  });

  test("has a sentence for a removal while offline", async () => {
    await join("Ada");
    await page.waitForSelector("li");
    await page.context().setOffline(true);
    await page.click("li button");
    expect(await textOf(ALERT)).toBe("We cannot reach the server. Check your connection and try again.");
    await shot("list-offline");
  });

  test("cancels its request when the page is left", async () => {
    await open("/");
    await page.route("**/api/guests", () => undefined);
    const asked = page.waitForRequest("**/api/guests");
    await page.click("nav >> text=Guests");
    const request = await asked;
    const failed = page.waitForEvent("requestfailed", (each) => each === request);
    await page.click("nav >> text=Join");
    expect((await failed).failure()?.errorText).toBe("net::ERR_ABORTED");
  });
});

test.each([
  ["unstable_cache", "/seats"],
  ['"use cache"', "/probe/seats"],
])("a page with %s caches a success, and not a failure", async (_, address) => {
  breakStore();
  await open(address, false);
  expect(await textOf(ALERT)).toBe("Service Unavailable");
  expect(await page.content()).not.toMatch(HIDDEN);
  expect(app.log()).toContain("EEXIST");

  rmSync(store);
  await join("Ada");
  await open(address, false);
  expect(await textOf("h1")).toBe("Seats booked: 2");
  breakStore();
  await open(address, false);
  expect(await textOf("h1")).toBe("Seats booked: 2");
});

test("the browser's bundle has the texts of the contracts' catalog, and none of the store's", () => {
  const folder = path.join(appFolder, ".next", "static");
  const scripts = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".js"),
  );
  const code = scripts.map((name) => readFileSync(path.join(folder, name), "utf8")).join("");
  expect([code.includes("The list is unavailable"), code.includes("Cannot use the folder")]).toEqual([
    true,
    false,
  ]);
});
