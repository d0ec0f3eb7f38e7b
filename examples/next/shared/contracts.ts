import { defineEndpoint } from "resultant/http";
import * as z from "zod";
import { GuestErrors } from "./guest-errors";

export const listGuests = defineEndpoint({
  method: "GET",
  path: "/guests",
  output: z.array(z.object({ id: z.string(), name: z.string(), seats: z.number() })),
  errors: [GuestErrors.Unavailable],
});

export const removeGuest = defineEndpoint({
  method: "DELETE",
  path: "/guests/:id",
  params: z.object({ id: z.hash("sha256") }),
  errors: [GuestErrors.NotFound, GuestErrors.Unavailable],
});
