// Added to the example for its test: an endpoint whose size limit is higher than SvelteKit's own.

import { Result } from "resultant";
import { defineEndpoint, toFetchHandler } from "resultant/http";
import * as z from "zod";

const upload = defineEndpoint({ method: "POST", path: "/upload", body: z.string(), errors: [] });
const handler = toFetchHandler([upload.implement(() => Result.success())]);

export const POST = ({ request }: { request: Request }) => handler(request);
