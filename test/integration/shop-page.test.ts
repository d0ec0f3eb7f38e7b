import path from "node:path";
import { type Browser, type Page } from "playwright-core";
import { start } from "../../examples/shop/test/start";
import { root } from "../compiler";
import { launchChromium } from "./chromium";

let shop: Awaited<ReturnType<typeof start>>;
let browser: Browser;
let page: Page;
let troubles: string[];

beforeAll(async () => {
  shop = await start("0");
  browser = await launchChromium();
});
afterAll(() => Promise.all([shop.stop(), browser?.close()]));
afterEach(() => expect(troubles).toEqual([]));

async function open(address: string, locale = "en-GB") {
  troubles = [];
  page = await browser.newPage({ locale, viewport: { width: 900, height: 700 } });
  page.on("pageerror", (error) => troubles.push(error.message));
  // Nothing may be loaded from elsewhere: such a request is stopped, and fails the test.
  await page.route(
    (url) => url.origin !== shop.url,
    (route) => (troubles.push(route.request().url()), route.abort()),
  );
  await page.goto(shop.url + address);
}

async function submit(name: string, email: string) {
  await page.fill("#name", name);
  await page.fill("#email", email);
  await page.click("button");
  await page.waitForSelector("#outcome:not(:empty)");
  return Promise.all(
    ["#name-error", "#email-error", "#outcome"].map((selector) => page.textContent(selector)),
  );
}

const screenshot = (name: string) =>
  page.screenshot({ path: path.join(root, ".cache", "screenshots", `${name}.png`), fullPage: true });

test("the form shows each error beside its field", async () => {
  await open("/");
  expect(await submit("", "nobody")).toEqual([
    "Enter a name",
    "Enter an email address, such as name@example.com",
    "Please correct the marked fields.",
  ]);
  expect(await page.getAttribute("#name", "aria-invalid")).toBe("true");
  await screenshot("form-en");
});

test("a German browser gets German, also for a conflict in the database", async () => {
  await open("/", "de-AT");
  expect(await submit("B", "tour@example.com")).toEqual([
    "",
    "Diese E-Mail-Adresse ist bereits registriert",
    "Bitte korrigieren Sie die markierten Felder.",
  ]);
  await screenshot("form-de");
});

test("the language can be switched, and a name stays text", async () => {
  await open("/");
  await page.selectOption("#language", "de");
  expect(await submit("<b>B</b>", "b@example.com")).toEqual(["", "", "Willkommen, <b>B</b>!"]);
});

test("a shop that cannot be reached gets a message of its own", async () => {
  await open("/");
  await page.route("**/users", (route) => route.abort());
  expect(await submit("C", "c@example.com")).toEqual(["", "", "The shop cannot be reached."]);
});

test("the API docs list an endpoint's errors, and can call it", async () => {
  await open("/docs");
  await page.click("#operations-Orders-getOrder .opblock-summary-control");
  await page.fill('#operations-Orders-getOrder input[placeholder="id"]', "7");
  expect(await page.textContent('#operations-Orders-getOrder [data-code="404"]')).toContain("Order.NotFound");
  await page.click("#operations-Orders-getOrder .execute");
  expect(await page.textContent(".live-responses-table")).toContain("No order has id 7");
  await screenshot("docs");
});
