"use server";

import { redirect, unstable_rethrow } from "next/navigation";
import { toAction } from "resultant/http";
import { validate } from "resultant/validation";
import * as z from "zod";
import { Guest } from "@/server/guest";
import { guests } from "@/server/guest-store";

const Booking = z.strictObject({ name: z.string(), email: z.string(), seats: z.number().default(1) });

export const join = toAction(
  (_previous: unknown, form: FormData) =>
    validate(Booking, form)
      .bind(Guest.create)
      .bindAsync(guests.add)
      .tap(() => redirect("/guests")),
  { rethrow: unstable_rethrow },
);
