// Requests per second of an endpoint beside the same route by hand, and beside the framework's usual library for Zod.
// The style "no-contract" is the route by hand with our adapter, which shows what the adapter alone costs.

import { compareRates } from "../http/rates.js";
import { CASES } from "./job.js";

await compareRates(
  new URL("server.js", import.meta.url),
  ["resultant", "by-hand", "peer", "no-contract"],
  CASES,
);
