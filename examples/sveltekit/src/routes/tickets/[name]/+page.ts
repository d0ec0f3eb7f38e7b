import { error } from "@sveltejs/kit";
import { createClient, formErrors } from "resultant/client";
import { getGuest } from "#lib/contracts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ fetch, params }) => {
  const result = await createClient({ getGuest }, { baseUrl: "/api", fetch }).getGuest({ params });
  if (result.isFailure) error(result.status.code, formErrors(result).form.join(" "));
  return result.value;
};
