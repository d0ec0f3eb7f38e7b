import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { INSTALL_TIMEOUT, run, scratchFolder, tarball } from "./install";

describe("examples/nest, on the packed library,", () => {
  const project = scratchFolder();
  let server: ChildProcess | undefined;
  let origin: string;

  beforeAll(async () => {
    const filter = (file: string) => !/^(node_modules|dist)$/.test(path.basename(file));
    cpSync(path.join(root, "examples", "nest"), project, { recursive: true, filter });
    run(project, "npm", "pkg", "set", `dependencies.resultant=file:${tarball()}`);
    run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline");
    run(project, "npm", "run", "build");

    const env = { ...process.env, PORT: "0" };
    const started = (server = spawn(process.execPath, ["dist/main.js"], { cwd: project, env }));
    origin = await new Promise((resolve, reject) => {
      let log = "";
      started.stderr.on("data", (chunk) => (log += chunk));
      started.stdout.on("data", (chunk) => {
        const [, address] = /Swagger is at (\S+)\/docs/.exec((log += chunk)) ?? [];
        if (address) resolve(address);
      });
      started.on("exit", () => reject(new Error(`It did not start:\n${log}`)));
    });
  }, INSTALL_TIMEOUT);

  afterAll(async () => {
    if (server?.kill()) await once(server, "exit");
  });

  const register = (body: object) =>
    fetch(`${origin}/users`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });

  test("registers a user, finds them, and answers a failure with its problem", async () => {
    const ada = { name: "Ada", email: "ada@example.com" };
    const created = await register({ ...ada, invitation: "first" });
    expect(created.status).toBe(201);
    expect(await (await fetch(origin + created.headers.get("location"))).json()).toMatchObject(ada);
    expect(await (await register({ ...ada, invitation: "second" })).json()).toMatchObject({
      status: 409,
      code: "User.EmailExists",
    });
    expect(await (await register(ada)).json()).toMatchObject({
      status: 400,
      errors: [{ pointer: "#/invitation" }],
    });
  });

  test("documents the DTO and each problem, through the CLI plugin", async () => {
    const { paths, components } = await (await fetch(`${origin}/docs-json`)).json();
    const { responses } = paths["/users"].post;
    expect(Object.keys(responses)).toEqual(["201", "400", "403", "409", "413", "415", "500"]);
    expect(responses[201].content["application/json"].schema).toEqual({
      $ref: "#/components/schemas/UserDto",
    });
    expect(components.schemas.UserDto.required).toEqual(["id", "name", "email"]);
  });

  test("passes the strict lint rules", () => {
    const files = JSON.parse(run(project, "npm", "run", "--silent", "lint", "--", "--format", "json"));
    expect(files.length).toBeGreaterThan(0);
    expect(files.flatMap(({ messages }: { messages: unknown[] }) => messages)).toEqual([]);
  });

  test("has tests that compile and pass", () => {
    run(project, "npx", "tsc", "--noEmit", "--incremental", "false");
    expect(JSON.parse(run(project, "npm", "test", "--silent", "--", "--json"))).toMatchObject({
      success: true,
      numPassedTests: 2,
    });
  });
});
