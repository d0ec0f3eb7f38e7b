// Contracts, implementations, clients, rules and translations that are exported with inferred types.

import { defineErrors, Result } from "resultant";
import { createClient, fetchResult, fromResponse } from "resultant/client";
import {
  content,
  defineEndpoint,
  type Endpoint,
  type EndpointDefinition,
  file,
  mapperFor,
  stream,
  toOpenApi,
  toProblemDetails,
  toResponse,
  type Translations,
} from "resultant/http";
import {
  dateRange,
  greaterThan,
  lessThan,
  requiredIf,
  requiredIfEmpty,
  rule,
  sameAs,
  validate,
  validateAsync,
} from "resultant/validation";

export interface Standard<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => { readonly value: T };
    readonly types?: { readonly input: T; readonly output: T };
  };
}
export declare const Stay: Standard<{ from: Date; to: Date; guests: number; beds: number; note?: string }>;
export declare const Page: Standard<{ page?: number }>;

export const StayErrors = defineErrors("Stay", {
  Full: { category: "conflict", description: "Full" },
  NotFound: { category: "notFound", description: (d: { id: string }) => d.id },
  Broken: { category: "internal", description: (d: { host: string }) => d.host },
});

export const rules = [
  dateRange("from", "to"),
  greaterThan("beds", "guests", "Too few beds"),
  lessThan("guests", "beds", StayErrors.Full),
  sameAs("beds", "guests", () => StayErrors.NotFound({ id: "bed" })),
  requiredIf("note", "guests", 9),
  requiredIfEmpty("note", "to"),
  rule(["guests"], ({ guests }: { guests: number }) => guests < 9, StayErrors.Full),
] as const;
export const validated = [validate(Stay, {}, { rules }), validateAsync(Stay, {}, { rules })] as const;
export const faults = validated[0].errors;
export const parse = <T,>(schema: Standard<T>) => validate(schema, {});

export const getStay = defineEndpoint({
  method: "GET",
  path: "/stays/:id",
  query: Page,
  output: Stay,
  errors: [StayErrors],
});
export const book = defineEndpoint({
  method: "POST",
  path: "/stays",
  body: Stay,
  rules,
  errors: [StayErrors],
});
export const receipt = defineEndpoint({ method: "GET", path: "/receipt", produces: "text/csv", errors: [] });
export const { url, implement, definition } = getStay;
export const spread = { ...book };

export const implementations = [
  getStay.implement(({ params }) => Result.failure(StayErrors.NotFound(params))),
  book.implement(async () => Result.noContent(), { middleware: [() => 1] }),
  receipt.implement(() => Result.success(content("a,b", "text/csv"))),
];
export const { options, handler } = implementations[0]!;
export const inputOf = (...[input]: Parameters<Parameters<typeof implement>[0]>) => ({ ...input });
export const document = toOpenApi({ getStay, book }, { info: { title: "Stays", version: "1" } });
export const { paths, components, info } = document;

export const client = createClient({ getStay, book, receipt }, { baseUrl: "/" });
export const { getStay: call, book: callBook } = client;
export const calls = { ...client };
export const called = client.getStay({ params: { id: 7 } });
export const callErrors = called.then((result) => result.errors);
export const clientOf = <D extends EndpointDefinition>(endpoint: Endpoint<D>) =>
  createClient({ endpoint }, { baseUrl: "/" });

export const fetched = [
  fetchResult("/"),
  fetchResult("/", {}, { as: "blob" }),
  fetchResult("/", {}, { errors: [StayErrors], schema: Stay }),
  fromResponse(new Response(), { errors: [StayErrors.Full] }),
] as const;
export const fetchErrors = fetched[2].then((result) => [result.error, result.errors] as const);
export const get = <T,>(schema: Standard<T>) => fetchResult("/", {}, { schema, errors: [StayErrors] });

export const annotated: Translations<[typeof StayErrors]> = { de: { "Stay.NotFound": (d) => d.id } };
export const german = annotated.de;
export const sentence = german?.["Stay.NotFound"];
export const translations = {
  de: { "Stay.NotFound": (d, error) => d.id + error.code, "Stay.Full": { title: "Voll" } },
} satisfies Translations<[typeof StayErrors]>;

export const mappers = [
  mapperFor(StayErrors.NotFound, (error) => ({ headers: { "X-Id": error.data.id } })),
  mapperFor("Stay.Full", { status: 422 }),
];
export const mapping = (...given: Parameters<(typeof mappers)[0]>) => ({ ...mappers[0]!(...given) });
export const bodies = [file(new Uint8Array()), stream(new ReadableStream()), content("", "text/plain")];
export const problem = { ...toProblemDetails(Result.failure(StayErrors.Full), { translations, mappers }) };
export const responseOptions = (given: NonNullable<Parameters<typeof toResponse>[1]>) => ({ ...given });
export const again = { createClient, defineEndpoint, fetchResult, fromResponse, mapperFor, rule, validate };
