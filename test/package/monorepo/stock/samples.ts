// One value of each kind, made by this service's copy of the library. The shop assigns them to its own types.

import { defineErrors, Result } from "resultant";
import { createClient } from "resultant/client";
import { defineEndpoint, defineGuard, file, withHeaders } from "resultant/http";
import { z } from "zod";

export const Errors = defineErrors("Sample", {
  Gone: { status: 410, description: (data: { id: string }) => data.id },
});

export const guard = defineGuard({ name: "sample", errors: [Errors] }).provides<{ id: string }>();
export const guardImplementation = guard.implement(() => Result.success({ id: "1" }));

export const contract = defineEndpoint({
  method: "GET",
  path: "/samples/:id",
  guards: [guard],
  output: z.object({ id: z.string() }),
  responseHeaders: z.object({ etag: z.string() }),
  errors: [Errors],
});
export const download = defineEndpoint({ method: "GET", path: "/", produces: "text/csv", errors: [] });

export const value = withHeaders({ id: "1" }, { etag: "a" });
export const content = file("a,b");
export const implementation = contract.implement(() => Result.success(value));
export const client = createClient({ contract, download }, { baseUrl: "/" });
