// The routes by hand, except that they return Results. They send the same bodies as the endpoints, without a contract.

import fastify from "fastify";
import { Hono } from "hono";
import { fastifyResults } from "../../dist/cjs/fastify.mjs";
import { honoResults } from "../../dist/cjs/hono.mjs";
import { defineErrors, DomainError, Result, ValidationResult } from "../../dist/cjs/index.mjs";
import { addMember, findLead, Member, NewMember, Params, Query } from "./job.js";

const TeamErrors = defineErrors("Team", {
  NotFound: { category: "notFound", description: (d) => `No team has id ${d.teamId}` },
});

const invalid = (...parsed) =>
  ValidationResult.withErrors(
    parsed
      .flatMap(({ error }) => error?.issues ?? [])
      .map(({ path, message }) => DomainError.validation("Validation.Invalid", message, { path })),
  );

const found = (status, member, teamId) =>
  member ? Result.success(Member.parse(member), status) : Result.failure(TeamErrors.NotFound({ teamId }));

function post(givenParams, givenQuery, givenBody) {
  const params = Params.safeParse(givenParams);
  const query = Query.safeParse(givenQuery);
  const body = NewMember.safeParse(givenBody);
  if (!params.success || !query.success || !body.success) return invalid(params, query, body);
  return found(201, addMember(params.data.teamId, body.data), params.data.teamId);
}

function get(givenParams) {
  const params = Params.safeParse(givenParams);
  return params.success ? found(200, findLead(params.data.teamId), params.data.teamId) : invalid(params);
}

export function onHono() {
  const { handle } = honoResults();
  return new Hono()
    .post(
      "/teams/:teamId/members",
      handle(async (c) => post(c.req.param(), c.req.query(), await c.req.json())),
    )
    .get(
      "/teams/:teamId/lead",
      handle((c) => get(c.req.param())),
    );
}

export function onFastify() {
  const app = fastify();
  app.register(fastifyResults);
  app.register(async (scope) => {
    scope.post("/teams/:teamId/members", ({ params, query, body }) => post(params, query, body));
    scope.get("/teams/:teamId/lead", ({ params }) => get(params));
  });
  return app;
}
