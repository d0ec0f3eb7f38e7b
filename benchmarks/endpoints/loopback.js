// Requests per second of an endpoint beside the same route by hand, and beside the framework's usual library for Zod.

import { compareRates } from "../http/rates.js";
import { CASES } from "./job.js";

await compareRates(new URL("server.js", import.meta.url), ["resultant", "by-hand", "peer"], CASES);
