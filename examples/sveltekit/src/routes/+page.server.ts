import { fail, redirect } from "@sveltejs/kit";
import { toAction } from "resultant/http";
import { validate } from "resultant/validation";
import * as z from "zod";
import { Guest } from "#lib/server/guest";
import { guests } from "#lib/server/guest-store";
import { rethrow } from "#lib/server/results";
import type { Actions } from "./$types";

const Booking = z.object({ name: z.string(), seats: z.int().positive().default(1) });

const join = toAction((form: FormData) => validate(Booking, form).bind(Guest.create).bindAsync(guests.add), {
  rethrow,
});

export const actions = {
  default: async ({ request }) => {
    const result = await join(await request.formData());
    if (result.isFailure) return fail(result.error.status, result);
    redirect(303, `/guests/${encodeURIComponent(result.value.name)}`);
  },
} satisfies Actions;
