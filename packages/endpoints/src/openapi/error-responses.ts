// Groups an endpoint's error samples by status and media type, into OpenAPI Response Objects.

import { ResultStatus } from "@resultant/errors";
import { groupBy } from "@resultant/errors/internal";
import type { ErrorFormat } from "@resultant/http";
import { isStandardSchema, type Settings } from "@resultant/http/internal";
import { schemaAccepts, type JsonSchema } from "@resultant/validation/internal";
import type { ComponentRegistry } from "./components";
import type { ErrorSample } from "./error-samples";
import {
  describeBuiltInFormat,
  describeCustomFormat,
  describeErrorData,
  type ErrorDataSchema,
  getCodeProperty,
} from "./error-schemas";
import type { MediaTypeObject, ResponseObject } from "./openapi-document";

/** Returns the error responses of an endpoint, by status code. */
export function describeErrorResponses(
  allSamples: ErrorSample[],
  settings: Settings,
  components: ComponentRegistry,
): Map<number, ResponseObject> {
  const samplesByStatus = groupBy(allSamples, ({ status }) => status);
  const responses = new Map<number, ResponseObject>();
  for (const [status, samples] of samplesByStatus)
    responses.set(status, describeResponse(status, samples, settings, components));
  return responses;
}

function describeResponse(
  status: number,
  samples: ErrorSample[],
  settings: Settings,
  components: ComponentRegistry,
): ResponseObject {
  const codes = samples.filter(({ isHypothetical }) => !isHypothetical).map(({ code }) => `\`${code}\``);
  const headers = describeHeaders(samples);
  const samplesWithBody = samples.filter(({ mediaType }) => mediaType);
  const content = Array.from(
    groupBy(samplesWithBody, ({ mediaType }) => mediaType!),
    ([mediaType, group]) => [mediaType, describeBody(group, settings, components)] as const,
  );
  return {
    description: ResultStatus.fromCode(status).description + (codes.length ? `: ${codes.join(", ")}` : ""),
    ...(Object.keys(headers).length > 0 && { headers }),
    ...(content.length > 0 && { content: Object.fromEntries(content) }),
  };
}

function describeHeaders(samples: ErrorSample[]): Record<string, { schema: JsonSchema }> {
  const names = samples.flatMap(({ headerNames }) => headerNames);
  // This reads the declaration, because a sample lacks the header if `retryAfter` is a function and the error has no
  // example data to call it with.
  const hasRetryAfter = samples.some(({ declaration }) => declaration?.retryAfter !== undefined);
  const retryAfterSchema = { type: "integer", minimum: 0, description: "How many seconds to wait" };
  return {
    ...Object.fromEntries(names.map((name) => [name, { schema: { type: "string" } }])),
    ...(hasRetryAfter && { "retry-after": { schema: retryAfterSchema } }),
  };
}

/** Returns the schema and the examples for samples that have the same status and media type. */
function describeBody(
  samples: ErrorSample[],
  settings: Settings,
  components: ComponentRegistry,
): MediaTypeObject {
  const { format } = settings;
  const formatted = samples.filter(({ usesFormat }) => usesFormat);
  const schemas: JsonSchema[] = [];
  let canBeExample: (sample: ErrorSample) => boolean;

  if (typeof format === "string") {
    const dataByCode = describeDataByCode(formatted, settings, components);
    if (formatted.length) schemas.push(describeBuiltInFormat(dataByCode, settings, components));
    // If the schema requires data and the error has no example of it, the sample would contradict the schema.
    canBeExample = (sample) =>
      !dataByCode.get(getSentCode(sample, settings))?.isRequired || sample.declaration?.example !== undefined;
  } else {
    if (formatted.length) schemas.push(describeCustomFormat(format, components));
    canBeExample = (sample) => checkCustomFormatExample(sample, format);
  }
  if (formatted.length < samples.length) schemas.push({ description: "A body of the server's own" });

  // Hypothetical samples are used as examples only if there are no others.
  const knownSamples = samples.filter(({ isHypothetical }) => !isHypothetical);
  const examples = (knownSamples.length ? knownSamples : samples).filter(canBeExample);
  return {
    schema: schemas.length > 1 ? { anyOf: schemas } : schemas[0]!,
    examples: Object.fromEntries(examples.map(({ code, body }) => [code, { value: body }])),
  };
}

/** Maps each code that is sent to the schema of its data, or to `undefined` if no single schema describes that data. */
function describeDataByCode(
  samples: ErrorSample[],
  settings: Settings,
  components: ComponentRegistry,
): Map<string, ErrorDataSchema | undefined> {
  const dataByCode = new Map<string, ErrorDataSchema | undefined>();
  for (const [code, group] of groupBy(samples, (sample) => getSentCode(sample, settings))) {
    const declaration = group.length === 1 && settings.format !== "plain" ? group[0]!.declaration : undefined;
    dataByCode.set(code, declaration && describeErrorData(declaration, components));
  }
  return dataByCode;
}

/** Returns the code in the response body. It can differ from the error's code, because `customize` may change it. */
function getSentCode({ code, body }: ErrorSample, settings: Settings): string {
  const sentCode = (Object(body) as Record<string, unknown>)[getCodeProperty(settings)];
  return typeof sentCode === "string" ? sentCode : code;
}

/**
 * Returns true if the sample can be shown as an example of a custom format, and false if the format failed on a sample
 * that is hypothetical or lacks its data. Throws if it failed on any other sample, because the document would be wrong.
 */
function checkCustomFormatExample(
  { code, body, usesFormat, isHypothetical, declaration }: ErrorSample,
  { schema }: ErrorFormat,
): boolean {
  const isValid = body !== undefined && !(isStandardSchema(schema) && schemaAccepts(schema, body) === false);
  if (isValid || !usesFormat) return true;
  const lacksExampleData = declaration?.hasData && declaration.example === undefined;
  if (isHypothetical || lacksExampleData) return false;
  throw new TypeError(
    body === undefined
      ? `The format's write function returned no body for ${code}. It must return one for every problem, even one without a detail.`
      : `The format's write function returned ${JSON.stringify(body)} for ${code}, which does not match the format's schema.`,
  );
}
