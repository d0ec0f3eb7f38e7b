// One NestJS app: `server.js <platform> <style>`. Only the style "module" loads this library.

import "reflect-metadata";
import {
  Controller,
  Get,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  UseGuards,
  UseInterceptors,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { map, tap } from "rxjs";
import { listen } from "../http/listen.js";

const [platform, style] = process.argv.slice(2);
const user = { id: 1, name: "A user", email: "user@example.com" };
const rows = Array.from({ length: 200 }, (_, id) => ({ ...user, id, roles: ["reader"] }));

let imports = [];
let found = () => user;
let missing = (id) => {
  throw new NotFoundException(`No user has id ${id}`);
};
if (style === "module") {
  const { defineErrors, Result } = await import("../../dist/cjs/index.mjs");
  const { ResultsModule } = await import("../../dist/cjs/nestjs.mjs");
  const UserErrors = defineErrors("User", {
    NotFound: { category: "notFound", description: (d) => `No user has id ${d.id}` },
  });
  imports = [ResultsModule.forRoot()];
  found = () => Result.success(user);
  missing = (id) => Result.failure(UserErrors.NotFound({ id }));
}

const piping = (operator) => ({ intercept: (_, next) => next.handle().pipe(operator) });
const envelope = piping(map((data) => ({ data })));
const copyRows = piping(map((list) => list.map((row) => ({ ...row }))));
const guard = { canActivate: (context) => !context.switchToHttp().getRequest().headers.banned };

class Routes {}

/** JavaScript has no decorators yet, so they are applied by hand. */
function addRoute(path, handler, ...decorators) {
  Routes.prototype[path] = handler;
  for (const decorate of [Get(path), ...decorators]) decorate(Routes.prototype, path, { value: handler });
}

const idParameter = (target, key) => Param("id", new ParseIntPipe())(target, key, 0);
addRoute("bare", () => user);
addRoute("pipeline/:id", () => user, idParameter, UseGuards(guard), UseInterceptors(piping(tap()), envelope));
addRoute("list", () => rows, UseInterceptors(envelope));
addRoute("copied-list", () => rows, UseInterceptors(copyRows));
addRoute("found", () => found());
addRoute("missing", () => missing(7));
Controller()(Routes);

class App {}
Module({ imports, controllers: [Routes] })(App);

const adapter = platform === "express" ? new ExpressAdapter() : new FastifyAdapter();
const app = await NestFactory.create(App, adapter, { logger: false });
await app.init();
await listen(adapter.getInstance());
