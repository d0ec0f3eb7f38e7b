import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { HIDDEN, testGuestApp } from "./guest-app";

const { open, submit, expectLogged, getApp } = testGuestApp({
  name: "sveltekit",
  storeFile: "src/lib/server/guest-store.ts",
  forbid: 'import { error } from "@sveltejs/kit"; function forbid() { error(403, "Not yours"); }',
  goHome: 'import { redirect } from "@sveltejs/kit"; function goHome() { redirect(303, "/?moved"); }',
  addProbes: (folder) => cpSync(path.join(__dirname, "sveltekit-probes"), folder, { recursive: true }),
  start: ["build"],
  // SvelteKit adds this element once the page is mounted.
  isHydrated: "!!document.querySelector('#svelte-announcer')",
});

describe.each([
  ["on", true],
  ["off", false],
])("with JavaScript %s, the typed client in a universal load", (mode, js) => {
  test("returns a value, and the browser does not repeat the request", async () => {
    await submit(`Ada-${mode}`, "1", false);
    const { page, status } = await open(`/tickets/Ada-${mode}`, js);
    expect([status, await page.innerText("h1")]).toEqual([200, `A ticket for Ada-${mode}`]);
    const requested = await page.evaluate("performance.getEntries().map(({ name }) => name).join()");
    expect(requested).not.toContain("/api/");
  });

  test("returns the contract's error", async () => {
    const { page, status } = await open("/tickets/nobody", js);
    expect([status, await page.innerText("main p")]).toEqual([404, "That guest is not on the list"]);
  });

  test("shows nothing of a hidden error", async () => {
    const { page, status, html } = await open("/tickets/busy", js);
    expect([status, await page.innerText("main p")]).toEqual([
      502,
      "Something went wrong on our side. Please try again later.",
    ]);
    expect(html).not.toMatch(HIDDEN);
    await expectLogged(HIDDEN);
  });
});

test("a body over SvelteKit's own limit is a 413", async () => {
  const init = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify("a".repeat(600_000)),
  };
  const response = await fetch(`${getApp().url}/upload`, init);
  expect(await response.json()).toMatchObject({ status: 413, code: "Error.ContentTooLarge" });
});

// docs.test.ts compares only the TypeScript blocks with their files.
test("the docs show the form as it is in the example", () => {
  const read = (file: string) => readFileSync(path.join(root, file), "utf8");
  expect(read("docs/sveltekit.md")).toContain(read("examples/sveltekit/src/routes/+page.svelte"));
});
