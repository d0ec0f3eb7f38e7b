import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import { addMember, findLead, Member, NewMember, Params, Query } from "./job.js";

const found = (reply, status, member, teamId) =>
  member
    ? void reply.code(status).send(member)
    : void reply.code(404).send({ code: "Team.NotFound", message: `No team has id ${teamId}` });

export const onFastify = () =>
  fastify()
    .setValidatorCompiler(validatorCompiler)
    .setSerializerCompiler(serializerCompiler)
    .post(
      "/teams/:teamId/members",
      { schema: { params: Params, querystring: Query, body: NewMember, response: { 201: Member } } },
      ({ params: { teamId }, body }, reply) => found(reply, 201, addMember(teamId, body), teamId),
    )
    .get(
      "/teams/:teamId/lead",
      { schema: { params: Params, response: { 200: Member } } },
      ({ params: { teamId } }, reply) => found(reply, 200, findLead(teamId), teamId),
    );
