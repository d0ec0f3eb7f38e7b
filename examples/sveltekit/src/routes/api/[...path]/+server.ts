import { toFetchHandler } from "resultant/http";
import { getGuest } from "#lib/contracts";
import { guests } from "#lib/server/guest-store";
import { rethrow } from "#lib/server/results";
import type { RequestHandler } from "./$types";

const handler = toFetchHandler([getGuest.implement(({ params }) => guests.find(params.name))], {
  prefix: "/api",
  rethrow,
});

export const fallback: RequestHandler = ({ request }) => handler(request);
