import { spawnSync } from "node:child_process";
import path from "node:path";
import { build } from "esbuild";
import { root, tsc, withProject } from "../../../test/compiler";
import { start } from "./start";

let shop: Awaited<ReturnType<typeof start>>;

beforeAll(async () => {
  shop = await start("0");
});
afterAll(() => shop.stop());

test("it prints a tour of real requests, and stays up on loopback", async () => {
  expect(shop.stdout.match(/^< \d+/gm)).toEqual(
    [400, 201, 409, 401, 201, 402, 503, 201, 200, 207, 204, 200, 204].map((status) => `< ${status}`),
  );
  expect([shop.stderr, new URL(shop.url).hostname]).toEqual(["", "127.0.0.1"]);
  expect((await fetch(`${shop.url}/docs`)).status).toBe(200);
});

test("a busy port and a PORT that is no number each get one clear line", async () => {
  const { port } = new URL(shop.url);
  expect(await start(port)).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringMatching(`^Port ${port} is in use\\. [^\n]*\n$`),
  });
  expect(await start("http")).toMatchObject({
    exitCode: 1,
    stderr: 'PORT must be a number from 0 to 65535, not "http".\n',
  });
});

test("openapi-typescript and openapi-fetch can call it from its document", async () => {
  const program = `
    import createClient from "openapi-fetch";
    import type { paths } from "./api.js";

    const client = createClient<paths>({ baseUrl: ${JSON.stringify(shop.url)} });
    const { data } = await client.GET("/products", { params: { query: { size: 1 } } });
    const { error } = await client.GET("/orders/{id}", { params: { path: { id: "7" } } });
    const price: number | undefined = data?.[0]?.priceCents;
    type DatabaseCode = "Database.Unavailable" | "Database.CommitUnknown" | "Database.InvalidValue";
    const code: "Auth.Required" | "Order.NotFound" | "Validation.Error" | "Error.BadRequest" | "Error.UriTooLong" | "Error.Exception" | DatabaseCode | undefined = error?.code;
    console.log([price, code].join(" "));
    // @ts-expect-error the body lacks a field
    void (() => client.POST("/users", { body: { name: "A" } }));
  `;
  const files = {
    "openapi.json": await (await fetch(`${shop.url}/openapi.json`)).text(),
    "main.mts": program,
  };
  withProject(files, (cwd) => {
    const run = (tool: string, ...args: string[]) =>
      spawnSync(path.join(root, "node_modules", ".bin", tool), args, { cwd, encoding: "utf8" });
    expect(run("openapi-typescript", "openapi.json", "--output", "api.ts").status).toBe(0);
    expect(tsc(cwd)).toBe("");
    expect(run("tsx", "main.mts").stdout).toBe("900 Auth.Required\n");
  });
});

test("the page's bundle holds no server code", async () => {
  const entryPoints = [path.join(__dirname, "..", "web", "page.ts")];
  const { outputFiles, metafile } = await build({
    entryPoints,
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
  });
  const own = Object.keys(metafile.inputs).filter((name) => name.startsWith("examples/"));
  expect(own.map((name) => path.relative("examples/shop", name)).sort()).toEqual([
    "domain/errors.ts",
    "http/contracts.ts",
    "http/orders/contracts.ts",
    "http/products/contracts.ts",
    "http/signed-in.ts",
    "http/text.ts",
    "http/users/contracts.ts",
    "web/page.ts",
    "web/texts.ts",
    "web/view.ts",
  ]);
  const names = [
    "createClient",
    "defineEndpoint",
    "Responder",
    "Binder",
    "createFailureReply",
    "toOpenApi",
    "Exchange",
    "createDispatcher",
    "UnitOfWork",
  ];
  expect(names.filter((name) => outputFiles[0]!.text.includes(name))).toEqual([
    "createClient",
    "defineEndpoint",
  ]);
});
