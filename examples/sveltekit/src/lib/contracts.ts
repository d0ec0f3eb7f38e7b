import { defineEndpoint } from "resultant/http";
import * as z from "zod";
import { GuestErrors } from "./guest-errors";

export const getGuest = defineEndpoint({
  method: "GET",
  path: "/guests/:name",
  output: z.object({ name: z.string(), seats: z.number() }),
  errors: [GuestErrors.NotFound],
});
