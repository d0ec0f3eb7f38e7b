import { readFileSync } from "node:fs";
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

const password = "a long password";

/** Does something, and gives what the page then says. */
async function outcomeOf(action: () => Promise<void>) {
  await page.evaluate(() => document.querySelector("#outcome")!.replaceChildren());
  await action();
  return page.textContent("#outcome:not(:empty)");
}

async function submit(button: string, fields: Record<string, string>) {
  for (const [id, text] of Object.entries(fields)) await page.fill(`#${id}`, text);
  const outcome = await outcomeOf(() => page.click(button));
  return [outcome, ...(await page.locator(".error:not(:empty)").allTextContents())];
}

const register = (name: string, email: string) => submit("#register", { name, email, password });
const inRow = (name: string, selector: string) => `li:has(h3:text-is("${name}")) ${selector}`;
const buy = (name: string) => submit(inRow(name, "[data-text=buy]"), {});

const screenshot = (name: string) =>
  page.screenshot({ path: path.join(root, ".cache", "screenshots", `${name}.png`), fullPage: true });

test("the form shows each error beside its field", async () => {
  await open("/");
  const [outcome] = await submit("#register", { name: "", email: "nobody", password: "short" });
  expect(outcome).toBe("Please correct the marked fields.");
  expect(
    await Promise.all(["name", "email", "password"].map((id) => page.textContent(`#${id}-error`))),
  ).toEqual([
    "Enter a name",
    "Enter an email address, such as name@example.com",
    "Use a password of at least 12 characters",
  ]);
  expect(await page.getAttribute("#name", "aria-invalid")).toBe("true");
  await screenshot("form-en");
});

test("a German browser gets German, also for a conflict in the database", async () => {
  await open("/", "de-AT");
  await register("B", "tour@example.com");
  expect(await page.textContent("#email-error")).toBe("Diese E-Mail-Adresse ist bereits registriert");
  await screenshot("form-de");
});

test("the language can be switched, and a name stays text", async () => {
  await open("/");
  await page.selectOption("#language", "de");
  expect(await register("<b>B</b>", "b@example.com")).toEqual(["Willkommen, <b>B</b>!"]);
  expect(await page.textContent("#user")).toBe("<b>B</b>");
});

test("a session outlives a reload, is hidden from scripts, and ends at signing out", async () => {
  await open("/");
  await register("D", "d@example.com");
  await page.reload();
  expect([await page.textContent("#user:visible"), await page.evaluate(() => document.cookie)]).toEqual([
    "D",
    "",
  ]);

  await page.click("#sign-out");
  await page.waitForSelector("form");
  expect([await page.context().cookies(), await buy("Pen")]).toEqual([[], ["Sign in first"]]);
  expect(await submit("#sign-in", { email: "d@example.com", password: "wrong" })).toEqual([
    "The email address or the password is wrong",
  ]);
  expect(await submit("#sign-in", { password })).toEqual(["Welcome, D!"]);
});

test("a buyer gets the invoice, and nobody else does", async () => {
  await open("/");
  await register("E", "e@example.com");
  expect(await buy("Desk lamp")).toEqual(["Download the invoice"]);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#outcome a")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("1 x LAMP at EUR 49.00");
  expect(await buy("Desk lamp")).toEqual(["Only 0 of LAMP left"]);

  await open("/");
  await register("F", "f@example.com");
  expect(await page.evaluate(async (url) => (await fetch(url)).status, download.url())).toBe(404);
});

test("a chosen photo is uploaded and shown, and another kind of file is refused", async () => {
  await open("/");
  await register("G", "g@example.com");
  async function choose(buffer: Buffer) {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.click(inRow("Pen", "[data-text=setPhoto]")),
    ]);
    await chooser.setFiles({ name: "Füller.png", mimeType: "image/png", buffer });
  }
  expect(await outcomeOf(() => choose(Buffer.from("Hello")))).toBe("A photo is a PNG or JPEG file");
  expect(await outcomeOf(() => choose(Buffer.alloc(6 * 2 ** 20)))).toBe("The file is too large.");
  await choose(readFileSync(path.join(root, "examples", "shop", "mug.png")));
  const width = await page
    .locator(inRow("Pen", "img[src]"))
    .evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth));
  expect([width, await page.textContent("#total")]).toEqual([112, "4 / 4"]);
  await screenshot("signed-in");
});

test("an import shows its progress, and then the new products", async () => {
  await open("/");
  await register("H", "h@example.com");
  const choose = (text: string) =>
    page.setInputFiles("#import", {
      name: "rows.json",
      mimeType: "application/json",
      buffer: Buffer.from(text),
    });
  expect(await outcomeOf(() => choose("Hello"))).toBe("The file is not JSON.");
  await choose(JSON.stringify([{ sku: "HAT", name: "Hat", priceCents: 900, stock: 2 }, { sku: "bad" }]));
  await page.waitForSelector(inRow("Hat", "small"));
  expect([await page.textContent("#progress"), await page.getAttribute("progress", "value")]).toEqual([
    "1 added, 1 rejected",
    "1",
  ]);
  await screenshot("import");
});

test("a shop that cannot be reached gets a message of its own", async () => {
  await open("/");
  await page.route("**/users", (route) => route.abort());
  expect(await register("C", "c@example.com")).toEqual(["The shop cannot be reached."]);
});

test("the API docs list an endpoint's errors, and can call it", async () => {
  await open("/docs");
  await page.click("#operations-Orders-getOrder .opblock-summary-control");
  await page.fill('#operations-Orders-getOrder input[placeholder="id"]', "7");
  expect(await page.textContent('#operations-Orders-getOrder [data-code="404"]')).toContain("Order.NotFound");
  await page.click("#operations-Orders-getOrder .execute");
  expect(await page.textContent(".live-responses-table")).toContain("Sign in first");
  await screenshot("docs");
});
