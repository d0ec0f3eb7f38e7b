// Builds and serves the SvelteKit or the React Router example, and has the tests that both must pass.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, rmSync } from "node:fs";
import path from "node:path";
import type { Browser, Page } from "playwright-core";
import { root } from "../compiler";
import { INSTALL_TIMEOUT, run } from "../package/install";
import { findNode } from "../package/runtimes";
import { launchChromium } from "./chromium";

interface Host {
  /** The example's folder in `examples`. */
  name: string;
  /** The path of the store's file in the example. */
  storeFile: string;
  /** Code that defines `goHome`, a function that throws the host's redirect to "/?moved". */
  goHome: string;
  /** Code that defines `forbid`, a function that throws the host's own error page with status 403. */
  forbid: string;
  /** Changes the copy of the example before it is built. */
  addProbes?(folder: string): void;
  /** The arguments of `node` that start the server. */
  start: string[];
  /** An expression that is truthy once the page handles its own events. */
  isHydrated: string;
}

export const HIDDEN = /hunter2/;

/** Added to the store, so that it fails in a different way for each of these names. */
const STORE_FAULTS = `
import { AsyncResult, DomainError } from "resultant";

const faults: Record<string, () => unknown> = {
  broken: () => Result.failure(DomainError.internal("Store.Broken", "The password is hunter2")).toAsync(),
  busy: () => Result.failure(DomainError.unavailable("Store.Busy", "The password is hunter2")).toAsync(),
  throwing: () => Promise.reject(new Error("The password is hunter2")),
  moved: () => AsyncResult.try(async () => goHome()),
  forbidden: () => AsyncResult.try(async () => forbid()),
};
const { add, find } = guests;
guests.add = (guest) => (faults[guest.name]?.() as never) ?? add(guest);
guests.find = (name) => (faults[name]?.() as never) ?? find(name);
`;

/** Installs, type-checks and builds a copy of the example. Returns its folder. */
function buildApp(host: Host, node: string): string {
  // It is as deep in the checkout as the example, whose dependency on the library is a relative path.
  const folder = path.join(root, ".cache", host.name);
  rmSync(folder, { recursive: true, force: true });
  const filter = (source: string) =>
    !/^(node_modules|build|\.svelte-kit|\.react-router)$/.test(path.basename(source));
  cpSync(path.join(root, "examples", host.name), folder, { recursive: true, filter });
  appendFileSync(path.join(folder, host.storeFile), [STORE_FAULTS, host.goHome, host.forbid].join("\n"));
  host.addProbes?.(folder);
  run(folder, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline", "--include=dev");
  // Jest's NODE_ENV would make it a build for tests.
  const env = [`PATH=${path.dirname(node)}${path.delimiter}${process.env.PATH}`, "NODE_ENV=production"];
  for (const script of ["typecheck", "build"]) run(folder, "env", ...env, "npm", "run", script);
  return folder;
}

async function startApp(host: Host) {
  // Both hosts need a newer Node than the library does.
  const node = findNode(24);
  const server = spawn(node, ["--require", path.join(__dirname, "print-address.cjs"), ...host.start], {
    cwd: buildApp(host, node),
    env: {
      ...process.env,
      NODE_ENV: "production",
      HOST: "127.0.0.1",
      PORT: "0",
      PROTOCOL_HEADER: "x-forwarded-proto",
    },
  });
  const closed = once(server, "close");
  const app = { url: "", log: "", stop: () => (server.kill("SIGKILL"), closed) };
  server.stderr.on("data", (chunk) => (app.log += chunk));
  app.url = await new Promise<string>((resolve, reject) => {
    let printed = "";
    server.stdout.on("data", (chunk) => {
      const [, url] = /The test's server is at (\S+)\/\n/.exec((printed += chunk)) ?? [];
      if (url) resolve(url);
    });
    void closed.then(() => reject(new Error(`The server ended:\n${printed}${app.log}`)));
  });
  return app;
}

/** Declares the shared tests, and returns the helpers for a host's own. */
export function testGuestApp(host: Host) {
  let app: Awaited<ReturnType<typeof startApp>>;
  let browser: Browser;
  let troubles: string[];

  beforeAll(async () => {
    app = await startApp(host);
    browser = await launchChromium();
  }, INSTALL_TIMEOUT);
  afterAll(() => Promise.all([app?.stop(), browser?.close()]));
  beforeEach(() => {
    troubles = [];
    app.log = "";
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(troubles).toEqual([]);
  });

  async function open(address: string, javaScriptEnabled: boolean) {
    // Without this header, SvelteKit assumes HTTPS, and rejects a form as one from another origin.
    const page = await browser.newPage({
      javaScriptEnabled,
      extraHTTPHeaders: { "x-forwarded-proto": "http" },
    });
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => troubles.push(error.message));
    // Nothing may be loaded from elsewhere: such a request is stopped, and fails the test.
    await page.route(
      (url) => url.origin !== app.url,
      (route) => (troubles.push(route.request().url()), route.abort()),
    );
    const response = (await page.goto(app.url + address))!;
    if (javaScriptEnabled) await page.waitForFunction(host.isHydrated);
    return { page, status: response.status(), html: await response.text() };
  }

  async function submit(name: string, seats: string, javaScriptEnabled: boolean) {
    const { page } = await open("/", javaScriptEnabled);
    await page.fill("[name=name]", name);
    await page.fill("[name=seats]", seats);
    const [response] = await Promise.all([
      page.waitForResponse((each) => each.request().method() === "POST"),
      page.click("button"),
    ]);
    expect(response.request().isNavigationRequest()).toBe(!javaScriptEnabled);
    return { page, response };
  }

  /** The log arrives through a pipe, so it can be later than the response. */
  async function expectLogged(pattern: RegExp): Promise<void> {
    for (let tries = 0; tries < 200 && !pattern.test(app.log); tries++)
      await new Promise((resolve) => setTimeout(resolve, 50));
    expect(app.log).toMatch(pattern);
  }

  const findText = (page: Page, selector: string) => page.locator(selector, { hasText: /\S/ }).textContent();

  describe.each([
    ["on", true],
    ["off", false],
  ])("with JavaScript %s", (mode, js) => {
    test("the entity's errors are beside their fields, and the status is 400", async () => {
      const { page, response } = await submit(" ", "9", js);
      expect([
        response.status(),
        await findText(page, "#name-error"),
        await findText(page, "#seats-error"),
      ]).toEqual([400, "Enter your name", "Book at most 4 seats"]);
    });

    test("a write redirects to the new guest, and the same write again is a 409", async () => {
      const name = `<b>Zoë ${mode}`;
      const { page } = await submit(name, "2", js);
      await page.waitForURL(`${app.url}/guests/${encodeURIComponent(name)}`);
      expect(await findText(page, "h1")).toBe(`${name} has booked 2`);

      const again = await submit(name, "2", js);
      expect([again.response.status(), await findText(again.page, "[role=alert]"), app.log]).toEqual([
        409,
        "That guest is on the list already",
        "",
      ]);
    });

    test.each([
      ["broken", 500],
      ["throwing", 500],
      ["busy", 503],
    ])("an action on a %s store is a %d that is logged and not shown", async (name, status) => {
      const { page, response } = await submit(name, "1", js);
      expect([response.status(), await findText(page, "[role=alert]")]).toEqual([
        status,
        "Something went wrong on our side. Please try again later.",
      ]);
      expect(await response.text()).not.toMatch(HIDDEN);
      await expectLogged(HIDDEN);
    });

    test("a missing guest is a 404 page with the error's description", async () => {
      const { page, status } = await open("/guests/nobody", js);
      expect([status, await page.innerText("main")]).toEqual([
        404,
        expect.stringContaining("That guest is not on the list"),
      ]);
    });

    test.each([
      ["broken", 500, "Internal Server Error"],
      ["busy", 503, "Service Unavailable"],
    ])("a page on a %s store is a %d that is logged and not shown", async (name, expected, title) => {
      const { page, status, html } = await open(`/guests/${name}`, js);
      expect([status, await page.innerText("main")]).toEqual([expected, expect.stringContaining(title)]);
      expect(html).not.toMatch(HIDDEN);
      await expectLogged(HIDDEN);
    });

    test("the host's own error that is thrown inside a Result's chain keeps its status", async () => {
      const { response } = await submit("forbidden", "1", js);
      const { status } = await open("/guests/forbidden", js);
      expect([response.status(), status]).toEqual([403, 403]);
    });

    test("a redirect that is thrown inside a Result's chain is followed, and is not logged", async () => {
      const submitted = await submit("moved", "1", js);
      await submitted.page.waitForURL(`${app.url}/?moved`);
      const opened = await open("/guests/moved", js);
      expect([opened.page.url(), app.log]).toEqual([`${app.url}/?moved`, ""]);
    });
  });

  return { open, submit, expectLogged, getApp: () => app };
}
