import { guests } from "#lib/server/guest-store";
import { valueOrErrorPage } from "#lib/server/results";
import type { PageServerLoad } from "./$types";

export const load: PageServerLoad = async ({ params, request }) => {
  const { name, seats } = valueOrErrorPage(await guests.find(params.name), request);
  return { name, seats };
};
