import {
  Body,
  Controller,
  Get,
  Post,
  UnauthorizedException,
  UploadedFile,
  UseInterceptors,
  ValidationPipe,
  ParseFilePipe,
} from "@nestjs/common";
import { APP_GUARD } from "@nestjs/core";
import { FileInterceptor } from "@nestjs/platform-express";
import Ajv from "ajv";
import { IsEmail } from "class-validator";
import { defineErrors, Result } from "resultant";
import { ApiResult } from "resultant/nestjs-swagger";
import { z } from "zod";
import { load, notFound, PLATFORMS, serve } from "./nest-app";

const { DocumentBuilder, SwaggerModule } = load("@nestjs/swagger");

const { Taken } = defineErrors("Name", {
  Taken: {
    category: "conflict",
    schema: z.object({ id: z.int() }),
    example: { id: 7 },
    description: "It is taken",
  },
});
const row = { id: 7, password: "hunter2" };

describe.each(PLATFORMS)("on %s", (platform) => {
  @Controller()
  class Names {
    @Get("nested") @ApiResult({ errors: [] }) nested() {
      return Result.success(notFound() as unknown);
    }
    @Get("returned") @ApiResult({ errors: [Taken] }) returned() {
      return Result.failure(Taken(row));
    }
    @Get("thrown") @ApiResult({ errors: [Taken] }) thrown() {
      return Result.success(this.returned().throwIfFailure() as unknown);
    }
  }
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => void (server = await serve(platform, { controllers: [Names] })));

  test("a failure inside a success is a 500, and is reported", async () => {
    expect((await server.send("/nested")).status).toBe(500);
    expect(server.reported).toMatchObject([
      { cause: { message: expect.stringContaining("contains a failure, User.NotFound") } },
    ]);
  });

  test.each(["/returned", "/thrown"])(
    "an error has only the data that its schema declares (%s)",
    async (target) => {
      const { status, body } = await server.send(target);
      expect([status, body.data]).toEqual([409, { id: 7 }]);
    },
  );

  test("an app with no guard has no 401 in its document", () => {
    const { paths } = SwaggerModule.createDocument(server.app, new DocumentBuilder().build());
    expect(Object.keys(paths["/returned"].get.responses)).toEqual(["200", "409", "500"]);
  });
});

describe("the document has the refusals of uploads, and of the app's pipes and guards", () => {
  class Signup {
    @IsEmail() email!: string;
  }
  @Controller()
  class Users {
    @Post("signup") @ApiResult({ errors: [] }) signup(@Body() input: object) {
      return Result.success(input);
    }
    @Post("photo")
    @UseInterceptors(FileInterceptor("photo", { limits: { fileSize: 3 } }))
    @ApiResult({ errors: [] })
    photo(@UploadedFile(new ParseFilePipe()) input: object) {
      return Result.success(input);
    }
  }
  const guard = {
    canActivate(context) {
      if (context.getArgByIndex(0).headers.stranger) throw new UnauthorizedException();
      return true;
    },
  };
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    const pipe = new ValidationPipe({ errorHttpStatusCode: 422, expectedType: Signup });
    server = await serve("Express", {
      controllers: [Users],
      providers: [{ provide: APP_GUARD, useValue: guard }],
      prepare: (app) => app.useGlobalPipes(pipe),
    });
  });

  const large = new FormData();
  large.set("photo", new File(["too large"], "photo.png"));

  test.each<[number, string, unknown, RequestInit]>([
    [422, "/signup", { email: "ada" }, {}],
    [401, "/signup", undefined, { headers: { stranger: "yes" } }],
    [400, "/photo", undefined, { body: new FormData() }],
    [413, "/photo", undefined, { body: large }],
  ])("the %d of %s", async (status, target, body, init) => {
    const response = await server.send(target, body, { method: "POST", ...init });
    expect(response.status).toBe(status);
    const { paths, components } = SwaggerModule.createDocument(server.app, new DocumentBuilder().build());
    const { schema } = paths[target].post.responses[status].content[response.type!];
    const ajv = new Ajv({ strict: false, validateFormats: false });
    expect([response.body, ajv.validate({ ...schema, components }, response.body)]).toEqual([
      response.body,
      true,
    ]);
  });
});
