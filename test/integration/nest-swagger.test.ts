import path from "node:path";
import { Controller, Module, ValidationPipe } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import Ajv from "ajv";
import { Result } from "resultant";
import { defineEndpoint } from "resultant/http";
import { Implement } from "resultant/nestjs";
import ts from "typescript";
import * as v from "valibot";
import importValidator from "../../packages/endpoints/test/openapi/import-validator.cjs";
import { load, type Platform, serve, tools } from "./nest-app";

const { ApiExcludeEndpoint, DocumentBuilder, SwaggerModule } = load("@nestjs/swagger");

const folder = path.join(__dirname, "nest-swagger");
const program = ts.createProgram([path.join(folder, "users.controller.ts")], {
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  rootDir: path.join(__dirname, "..", ".."),
  types: ["node"],
  paths: { "@nestjs/swagger": [path.join(tools, "node_modules/@nestjs/swagger/dist/index.d.ts")] },
});

/** The controller's module, compiled as `nest build` would with or without the CLI plugin. */
function compile(hasPlugin: boolean) {
  const code = new Map<string, string>();
  const before = hasPlugin ? [load("@nestjs/swagger/plugin").before({}, program)] : [];
  program.emit(
    undefined,
    (file, text) => code.set(`./${path.basename(file, ".js")}`, text),
    undefined,
    false,
    { before },
  );
  const modules = new Map<string, object>();
  function find(name: string) {
    if (!code.has(name)) return name === "@nestjs/swagger" ? load(name) : jest.requireActual(name);
    if (!modules.has(name))
      new Function("exports", "require", code.get(name)!)(modules.set(name, {}).get(name), find);
    return modules.get(name);
  }
  return find("./users.controller");
}

const documentOf = (app: object, version = "3.0.0") =>
  JSON.parse(
    JSON.stringify(
      SwaggerModule.createDocument(
        app,
        new DocumentBuilder().setOpenAPIVersion(version).addBearerAuth().build(),
      ),
    ),
  );

test("the controller compiles", () => {
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
});

const TEAM = { name: null, size: 2, teams: [{ name: "Inner", size: 1, teams: [] }] };
const ADA = { headers: { authorization: "ada", "content-type": "application/json" } };
const [POST, DELETE] = [{ method: "POST" }, { method: "DELETE" }];

const REQUESTS: [status: number, route: string, target: string, body?: unknown, init?: RequestInit][] = [
  [200, "get /{id}", "/1"],
  [404, "get /{id}", "/7"],
  [400, "get /{id}", "/x"],
  [200, "get /badges", "/badges"],
  [403, "get /secret", "/secret"],
  [201, "post ", "", { email: "eve@example.com" }],
  [409, "post ", "", { email: "ada@example.com" }],
  [400, "post ", "", { email: "eve" }],
  [400, "post ", "", "{"],
  [200, "post /count", "/count", undefined, POST],
  [202, "post /import", "/import", undefined, POST],
  [204, "delete /{id}", "/1", undefined, DELETE],
  [404, "delete /{id}", "/7", undefined, DELETE],
  [201, "post /{id}/teams", "/1/teams", TEAM, ADA],
  [404, "post /{id}/teams", "/7/teams", TEAM, ADA],
  [400, "post /{id}/teams", "/1/teams", { ...TEAM, size: 0 }, ADA],
  [401, "post /{id}/teams", "/1/teams", TEAM],
];

describe.each<[string, Platform, "problem" | "envelope"]>([
  ["with", "Express", "problem"],
  ["without", "Fastify", "problem"],
  ["with", "Fastify", "envelope"],
  ["without", "Express", "envelope"],
])("%s the CLI plugin, on %s, in the format %s", (plugin, platform, format) => {
  let server: Awaited<ReturnType<typeof serve>>;
  let document: ReturnType<typeof documentOf>;
  const operation = (route: string) =>
    document.paths[`/api/users${route.split(" ")[1]}`][route.split(" ")[0]!];
  const fits = (schema: object, body: unknown) =>
    new Ajv({ strict: false, validateFormats: false }).validate(
      { ...schema, components: document.components },
      body,
    );

  beforeAll(async () => {
    const { UsersController, guards } = compile(plugin === "with");
    server = await serve(platform, {
      controllers: [UsersController],
      options: { format, guards },
      prepare: (app) =>
        (document = documentOf(app.setGlobalPrefix("api").useGlobalPipes(new ValidationPipe()))),
    });
  });

  test("the document is valid as OpenAPI 3.0 and as 3.1, and the same when it is made again", async () => {
    const { Validator } = await importValidator();
    expect(documentOf(server.app)).toEqual(document);
    for (const version of ["3.0.0", "3.1.0"])
      expect(await new Validator().validate(documentOf(server.app, version))).toEqual({ valid: true });
  });

  test.each(REQUESTS)("the %d of %s fits it (%s)", async (...[status, route, target, body, init]) => {
    const response = await server.send(`/api/users${target}`, body, init);
    expect(response.status).toBe(status);
    const { content } = operation(route).responses[status];
    if (status === 204) expect(content).toBeUndefined();
    else
      expect([response.body, fits(content[response.type!].schema, response.body)]).toEqual([
        response.body,
        true,
      ]);
  });

  test("each route has one success, which is the one that it sends", () => {
    for (const [status, route] of REQUESTS.filter(([status]) => status < 400))
      expect(Object.keys(operation(route).responses).filter((each) => Number(each) < 400)).toEqual([
        String(status),
      ]);
  });

  test("a response does not fit the schema of another code, nor of another DTO", async () => {
    const { body, type } = await server.send("/api/users/7");
    expect(fits(operation("post ").responses[409].content[type!].schema, body)).toBe(false);
    const list = operation("get /badges").responses[200].content["application/json"].schema;
    expect(JSON.stringify(list)).toContain("#/components/schemas/Badge");
    expect(fits(list, (await server.send("/api/users/1")).body)).toBe(false);
    expect(Object.keys(document.components.schemas.UserDto.properties)).toEqual(
      plugin === "with" ? ["id", "email"] : [],
    );
  });

  test("a contract has its parameters, body and security, and the app's own decorators are kept", () => {
    expect(operation("post /{id}/teams")).toMatchObject({
      operationId: "UsersController_addTeam",
      summary: "Adds a team",
      description: "The app's own words",
      security: [{ bearer: [] }],
      parameters: [
        { name: "id", in: "path", required: true, schema: { type: "integer" } },
        { name: "dry", in: "query", required: false, schema: { type: "boolean" } },
      ],
      responses: { 429: { description: "Slow down" } },
    });
    const { schema } = operation("post /{id}/teams").requestBody.content["application/json"];
    expect([TEAM, { ...TEAM, teams: [{ ...TEAM, size: 0 }] }].map((team) => fits(schema, team))).toEqual([
      true,
      false,
    ]);
    expect(operation("get /badges").responses[200].description).toBe("All badges");
  });

  test("a status that a result sets and the document lacks is named once in a warning", async () => {
    const warn = jest.spyOn(console, "warn").mockImplementation();
    for (const target of ["unlisted", "unlisted", "count", "import"])
      await server.send(`/api/users/${target}`, undefined, POST);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("unlisted responded with 201")]]);
    warn.mockRestore();
  });
});

test("an app in preview mode is described too", async () => {
  @Module({ controllers: [compile(false).UsersController] })
  class App {}
  const { paths } = documentOf(await NestFactory.create(App, { preview: true, logger: false }));
  expect(paths["/users/{id}"].get.responses[404].description).toContain("User.NotFound");
});

test("a schema with no JSON Schema serves, and is refused only by a document that would hold it", async () => {
  const contract = defineEndpoint({ method: "GET", path: "/", output: v.number(), errors: [] });
  @Controller()
  class Listed {
    @Implement(contract) one() {
      return Result.success(1);
    }
  }
  @Controller()
  class Excluded {
    @ApiExcludeEndpoint() @Implement(contract) one() {
      return Result.success(1);
    }
  }
  const { app, send } = await serve("Express", { controllers: [Listed] });
  expect((await send("/")).body).toBe(1);
  expect(() => documentOf(app)).toThrow("toStandardJsonSchema");
  expect(documentOf((await serve("Express", { controllers: [Excluded] })).app).paths).toEqual({});
});
