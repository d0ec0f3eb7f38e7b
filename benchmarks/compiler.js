// What an API of 100 Zod endpoints costs the compiler, with their handlers and client calls, beside oRPC.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

const ENDPOINTS = 100;
const each = (line) => Array.from({ length: ENDPOINTS }, (_, e) => line(e)).join("\n");

const params = () => "z.object({ id: z.string() })";
const query = (e) => `z.object({ page${e}: z.number().optional() })`;
const output = (e) => `z.object({ id: z.string(), at: z.date(), inner: z.object({ name${e}: z.string() }) })`;
const value = (e, from) =>
  `{ id: ${from}params.id, at: new Date(), inner: { name${e}: ${from}body.name${e} } }`;

/** A body of two fields. The schemas are written in the contracts. */
const TWO_FIELDS = {
  files: {},
  imports: "",
  params,
  query,
  body: (e) => `z.object({ name${e}: z.string(), tags: z.array(z.string()) })`,
  output,
  call: (e) => `{ params: { id: "1" }, query: { page${e}: 1 }, body: { name${e}: "", tags: [] } }`,
};

/** A body of six fields, with an enum and an optional field. The schemas are in a module of their own. */
const SIX_FIELDS = {
  files: {
    schemas: `
      import { z } from "zod";
      ${each(
        (e) => `
        export const params${e} = ${params()};
        export const query${e} = ${query(e)};
        export const body${e} = z.object({
          name${e}: z.string(), tags: z.array(z.string()), count: z.number(), active: z.boolean(),
          kind: z.enum(["draft${e}", "final"]), note: z.string().optional(),
        });
        export const output${e} = ${output(e)};`,
      )}`,
  },
  imports: 'import * as schemas from "./schemas.js";',
  params: (e) => `schemas.params${e}`,
  query: (e) => `schemas.query${e}`,
  body: (e) => `schemas.body${e}`,
  output: (e) => `schemas.output${e}`,
  call: (e) =>
    `{ params: { id: "1" }, query: { page${e}: 1 }, ` +
    `body: { name${e}: "", tags: [], count: 1, active: true, kind: "final" } }`,
};

// Each has a line that must not compile, which shows that its types have not collapsed to `any`.
const programs = ({ files, imports, params, query, body, output, call }) => ({
  Resultant: {
    ...files,
    contracts: `
      import { defineErrors } from "resultant";
      import { defineEndpoint } from "resultant/http";
      import { z } from "zod";
      ${imports}
      ${each(
        (e) => `
        export const Errors${e} = defineErrors("R${e}", {
          NotFound: { category: "notFound", description: (d: { id: string }) => d.id },
          Taken: { category: "conflict", description: "Taken" },
        });
        export const e${e} = defineEndpoint({
          method: "PUT", path: "/r${e}/:id", params: ${params(e)}, query: ${query(e)},
          body: ${body(e)}, output: ${output(e)}, errors: [Errors${e}],
        });`,
      )}`,
    server: `
      import { Result } from "resultant";
      import type { Implementation } from "resultant/http";
      import * as api from "./contracts.js";
      export const endpoints: Implementation[] = [${each(
        (e) => `
        api.e${e}.implement(async ({ params, query, body }) => {
          if (query.page${e} === 0) return Result.failure(api.Errors${e}.NotFound({ id: params.id }));
          if (!body.tags.length) return Result.failure(api.Errors${e}.Taken);
          return Result.success(${value(e, "")});
        }),`,
      )}];
      // @ts-expect-error
      api.e0.implement(() => Result.failure(api.Errors1.Taken));`,
    client: `
      import { createClient } from "resultant/client";
      import * as api from "./contracts.js";
      const client = createClient(api, { baseUrl: "/" });
      ${each(
        (e) => `
        export async function call${e}(): Promise<string> {
          const result = await client.e${e}(${call(e)});
          if (result.isSuccess) return result.value.inner.name${e};
          return result.error.code === "R${e}.NotFound" ? result.error.data.id : "";
        }`,
      )}
      // @ts-expect-error
      client.e0(${call(1)});`,
  },
  oRPC: {
    ...files,
    contracts: `
      import { oc } from "@orpc/contract";
      import { z } from "zod";
      ${imports}
      export const contract = {${each(
        (e) => `
        e${e}: oc
          .route({ method: "PUT", path: "/r${e}/{id}", inputStructure: "detailed" })
          .errors({ NOT_FOUND: { data: z.object({ id: z.string() }) }, CONFLICT: { message: "Taken" } })
          .input(z.object({ params: ${params(e)}, query: ${query(e)}, body: ${body(e)} }))
          .output(${output(e)}),`,
      )}};`,
    server: `
      import { implement } from "@orpc/server";
      import { contract } from "./contracts.js";
      const os = implement(contract);
      export const router = os.router({${each(
        (e) => `
        e${e}: os.e${e}.handler(async ({ input, errors }) => {
          if (input.query.page${e} === 0) throw errors.NOT_FOUND({ data: { id: input.params.id } });
          if (!input.body.tags.length) throw errors.CONFLICT();
          return ${value(e, "input.")};
        }),`,
      )}});
      // @ts-expect-error
      os.e0.handler(({ errors }) => { throw errors.GONE(); });`,
    client: `
      import { isDefinedError, safe } from "@orpc/client";
      import type { ContractRouterClient } from "@orpc/contract";
      import type { contract } from "./contracts.js";
      declare const client: ContractRouterClient<typeof contract>;
      ${each(
        (e) => `
        export async function call${e}(): Promise<string> {
          const result = await safe(client.e${e}(${call(e)}));
          if (result.isSuccess) return result.data.inner.name${e};
          return isDefinedError(result.error) && result.error.code === "NOT_FOUND" ? result.error.data.id : "";
        }`,
      )}
      // @ts-expect-error
      client.e0(${call(1)});`,
  },
});

/** The type instantiations of each file. They are a count, so they are the same on every machine. */
function instantiations(files) {
  const folder = path.join(import.meta.dirname, ".cache");
  const pathOf = (name) => path.join(folder, `${name}.mts`);
  mkdirSync(folder, { recursive: true });
  try {
    for (const [name, text] of Object.entries(files))
      writeFileSync(pathOf(name), text.replaceAll('.js"', '.mjs"'));
    const program = ts.createProgram(Object.keys(files).map(pathOf), {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      types: [],
      paths: { resultant: ["../../dist/cjs/index.d.ts"], "resultant/*": ["../../dist/cjs/*.d.ts"] },
      pathsBasePath: folder,
    });
    const counts = Object.keys(files).map((name) => {
      const before = program.getInstantiationCount();
      const [fault] = program.getSemanticDiagnostics(program.getSourceFile(pathOf(name)));
      if (fault) throw new Error(`${name}: ${ts.flattenDiagnosticMessageText(fault.messageText, "\n")}`);
      return [name, program.getInstantiationCount() - before];
    });
    return { ...Object.fromEntries(counts), total: counts.reduce((sum, [, count]) => sum + count, 0) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [title, shape] of Object.entries({ "Two fields": TWO_FIELDS, "Six fields": SIX_FIELDS })) {
  const rows = Object.fromEntries(
    Object.entries(programs(shape)).map(([name, files]) => [name, instantiations(files)]),
  );
  for (const row of Object.values(rows)) row["of oRPC's"] = Number((row.total / rows.oRPC.total).toFixed(2));
  console.log(title);
  console.table(rows);
}
