import { type CanActivate, Controller, Get, Injectable, Scope, UseGuards } from "@nestjs/common";
import { APP_GUARD } from "@nestjs/core";
import { AsyncResult, Result, ResultError } from "@resultant/domain-abstractions";
import { of } from "rxjs";
import { NOT_FOUND, problem } from "../../adapters/test/conformance/harness";
import { hidden, notFound, PLATFORMS, serve } from "./app";

const FORBIDDEN = problem(403, { code: "Error.Forbidden", detail: "Forbidden resource" });

function guarded(answer: () => unknown) {
  const ran = jest.fn(() => "guarded");
  @Injectable()
  class Guard implements CanActivate {
    canActivate = answer as () => boolean;
  }
  @Controller()
  class Routes {
    @Get() route() {
      return ran();
    }
  }
  return { ran, Guard, Routes };
}

type Place = (parts: ReturnType<typeof guarded>) => Parameters<typeof serve>[1] | void;

const PLACES: [string, Place][] = [
  ["APP_GUARD", ({ Guard }) => ({ providers: [{ provide: APP_GUARD, useClass: Guard }] })],
  [
    "a request-scoped APP_GUARD",
    ({ Guard }) => ({ providers: [{ provide: APP_GUARD, useClass: Guard, scope: Scope.REQUEST }] }),
  ],
  ["useGlobalGuards", ({ Guard }) => ({ prepare: (app) => app.useGlobalGuards(new Guard()) })],
  ["a controller", ({ Guard, Routes }) => void UseGuards(Guard)(Routes)],
  [
    "a method, as an instance",
    ({ Guard, Routes: { prototype } }) =>
      void UseGuards(new Guard())(prototype, "route", { value: prototype.route }),
  ],
];

describe.each(PLATFORMS)("on %s", (platform) => {
  async function ask(answer: () => unknown, place = PLACES[0]![1]) {
    const parts = guarded(answer);
    const { send, reported } = await serve(platform, { ...place(parts), controllers: [parts.Routes] });
    return { response: await send(), reported, runs: parts.ran.mock.calls.length };
  }

  test.each(PLACES)(
    "the hidden failure of a guard added through %s refuses, and is reported",
    async (_, place) => {
      expect(await ask(async () => hidden, place)).toEqual({
        response: problem(503, { code: "Db.Down" }),
        reported: [hidden.error],
        runs: 0,
      });
    },
  );

  test.each([
    ["a failure", notFound],
    ["an AsyncResult", () => AsyncResult.from(notFound())],
    ["an Observable of a failure", () => of(notFound())],
    ["a promise of an Observable of an AsyncResult", async () => of(AsyncResult.from(notFound()))],
    ["an error", () => notFound().error],
    ["a ResultError", () => new ResultError(notFound().error)],
    ["a failure that has been through JSON", () => JSON.parse(JSON.stringify(notFound()))],
    ["a list that holds a failure", () => Promise.all([Result.success(false), AsyncResult.from(notFound())])],
    ["a failure inside a success", () => Result.success(notFound())],
  ])("a guard that gives %s refuses with it", async (_, answer) => {
    expect(await ask(answer)).toEqual({ response: problem(404, NOT_FOUND), reported: [], runs: 0 });
  });

  test.each([
    [Result.success(false)],
    [Result.success(null)],
    [Result.success(false).toJSON()],
    [[Result.success(), Result.success(false)]],
  ])("a guard that gives %j refuses", async (answer) => {
    expect(await ask(() => answer)).toEqual({ response: FORBIDDEN, reported: [], runs: 0 });
  });

  test("a guard that gives a list of AsyncResults is a 500 that says what to do", async () => {
    const { response, reported, runs } = await ask(() => [AsyncResult.from(notFound())]);
    expect([response.status, runs]).toEqual([500, 0]);
    expect(reported[0]!.description).toMatch(/Await it/);
  });

  test.each([
    [Result.success()],
    [[Result.success(), Result.success(true)]],
    [Result.success(true)],
    [Result.success({ id: 1 })],
    [{ id: 1 }],
  ])("a guard that gives %j lets the request in", async (answer) => {
    expect(await ask(() => answer)).toMatchObject({ response: { status: 200, body: "guarded" }, runs: 1 });
  });
});
