// A large application, as source text: 500 codes, a chain of 30 steps, and 100 endpoints with a client.

const CATALOGS = 50;
const CODES = 10;
const STEPS = 30;
const ENDPOINTS = 100;

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Even entries are constants, and odd ones carry data. */
const entry = (index: number) =>
  index % 2
    ? `E${index}: { category: "notFound", description: (d: { id${index}: string }) => d.id${index} },`
    : `E${index}: { category: "conflict", description: "Text" },`;

const errors = `
  import { defineErrors, type ErrorOf } from "resultant";
  ${lines(CATALOGS, (c) => `export const C${c} = defineErrors("C${c}", { ${lines(CODES, entry)} });`)}
  export const all = [${lines(CATALOGS, (c) => `C${c},`)}];
  export const last: ErrorOf<typeof all>["code"] = "C${CATALOGS - 1}.E${CODES - 1}";
  // @ts-expect-error
  export const unknown: ErrorOf<typeof all>["code"] = "C${CATALOGS}.E0";
`;

/** Each step adds one code, and every third changes the value's type. */
const step = (s: number) =>
  [
    `.bind((v) => Result.fromNullable(maybe({ n: v.n, s${s}: true }), C${s}.E0))`,
    `.ensure((v) => v.n > ${s}, C${s}.E0)`,
    `.check((v) => Result.create(v.n < ${s}, C${s}.E0))`,
  ][s % 3]!;

const chain = `
  import { Result } from "resultant";
  import { ${lines(STEPS, (s) => `C${s},`)} } from "./errors";
  declare function maybe<T>(value: T): T | undefined;
  const chain = Result.success({ n: 1 })${lines(STEPS, step)};
  export const text: string = chain.matchCode((v) => v.n.toFixed(), {
    ${lines(STEPS, (s) => `"C${s}.E0": (error) => error.description,`)}
  });
  // @ts-expect-error
  chain.matchCode(String, { ${lines(STEPS - 1, (s) => `"C${s}.E0": String,`).replaceAll("\n", " ")} });
`;

const contract = (e: number) => `
  export const e${e} = defineEndpoint({
    method: "PUT",
    path: "/r${e}/:id",
    query: schema<{ page${e}?: number }>(),
    body: schema<{ name${e}: string; tags: string[] }>(),
    output: schema<{ id: string; at: Date; inner: { name${e}: string } }>(),
    errors: [errors.C${e % CATALOGS}, errors.C${(e + 1 + Math.floor(e / CATALOGS)) % CATALOGS}.E1],
  });`;

// The schemas are bare, so that the count is this library's and not a schema library's.
const contracts = `
  import { defineEndpoint } from "resultant/http";
  import * as errors from "./errors";
  interface Schema<T> {
    readonly "~standard": {
      readonly version: 1;
      readonly vendor: string;
      readonly validate: (value: unknown) => { readonly value: T };
      readonly types?: { readonly input: T; readonly output: T };
    };
  }
  declare function schema<T>(): Schema<T>;
  ${lines(ENDPOINTS, contract)}
`;

const implementation = (e: number) => `
  api.e${e}.implement(async ({ params, query, body }) =>
    Result.create(query.page${e} !== 0, errors.C${e % CATALOGS}.E0)
      .ensure(() => body.tags.length > 0, () => errors.C${e % CATALOGS}.E1({ id1: params.id }))
      .map(() => ({ id: params.id, at: new Date(), inner: { name${e}: body.name${e} } }))),`;

const server = `
  import { Result } from "resultant";
  import type { Implementation } from "resultant/http";
  import * as api from "./contracts";
  import * as errors from "./errors";
  export const endpoints: Implementation[] = [${lines(ENDPOINTS, implementation)}];
  // @ts-expect-error
  api.e0.implement(() => Result.failure(errors.C9.E0));
`;

const call = (e: number) => `
  client.e${e}({ params: { id: 1 }, body: { name${e}: "", tags: [] } }).matchCode(
    (value) => value.at + value.inner.name${e},
    { "C${e % CATALOGS}.E1": (error) => error.data.id1, _: (error) => error.code },
  ),`;

const client = `
  import { createClient } from "resultant/client";
  import * as api from "./contracts";
  const client = createClient(api, { baseUrl: "/" });
  export const texts: PromiseLike<string>[] = [${lines(ENDPOINTS, call)}];
  // @ts-expect-error
  client.e0({ params: { id: 1 }, body: { name1: "", tags: [] } });
`;

/** The application's files. The lines that must not compile show that no type has collapsed to `any`. */
export const LARGE_CONSUMER = {
  "errors.ts": errors,
  "chain.ts": chain,
  "contracts.ts": contracts,
  "server.ts": server,
  "client.ts": client,
};
