import type { Schema } from "@resultant/domain-abstractions/internal";
import type { ErrorSource, ResultStatus } from "@resultant/errors";
import { toStatus, withoutUndefined } from "@resultant/errors/internal";
import { forbidsBody, type Settings } from "@resultant/http/internal";
import { schemaAccepts, type JsonSchema, type SchemaSide } from "@resultant/validation/internal";
import {
  type EndpointDefinition,
  formatRoute,
  getDefaultStatus,
  getEventSchema,
  methodOf,
} from "../contract/definition";
import { getParamNames } from "../contract/route-path";
import { type ComponentRegistry, requireJsonSchema, type SchemaImporter } from "./components";
import { describeErrorResponses } from "./error-responses";
import { createErrorSamples } from "./error-samples";
import { describeCommonProperties, describeEnvelope } from "./error-schemas";
import { describeFormEncoding } from "./field-encoding";
import type { MediaTypeObject, OperationObject, ParameterObject, ResponseObject } from "./openapi-document";
import { describeParameters } from "./parameters";

/** The members of a contract that hold a schema. */
type SchemaKey = "params" | "query" | "headers" | "cookies" | "body" | "output" | "responseHeaders";

/** Builds the OpenAPI Operation Object of one endpoint. */
export class OperationBuilder {
  constructor(
    private readonly operationId: string,
    private readonly definition: EndpointDefinition,
    private readonly settings: Settings,
    private readonly components: ComponentRegistry,
    /** The errors that any endpoint can respond with. */
    private readonly sharedErrors: readonly ErrorSource[] = [],
  ) {}

  /** If `includes401` is true, the operation gets a 401 response even though the contract lists no such error. */
  describe(includes401: boolean): OperationObject {
    const { summary, description, tags, security, deprecated } = this.definition;
    const parameters = [
      ...this.#describePathParameters(),
      ...this.#describeParameters("query", "query"),
      ...this.#describeParameters("headers", "header"),
      ...this.#describeParameters("cookies", "cookie"),
    ];
    const errors = this.#describeErrors(includes401);
    const successes = this.#listSuccessStatuses().map(
      (status) => [status.code, this.#describeSuccess(status)] as const,
    );
    return withoutUndefined<OperationObject>({
      operationId: this.operationId,
      summary,
      description,
      tags,
      security,
      deprecated,
      parameters: parameters.length ? parameters : undefined,
      requestBody: this.#describeRequestBody(),
      responses: Object.fromEntries([...errors, ...successes]),
    });
  }

  #describePathParameters(): ParameterObject[] {
    const declared = this.#describeParameters("params", "path");
    return getParamNames(this.definition.path).map((name) => ({
      ...(declared.find((parameter) => parameter.name === name) ?? {
        name,
        in: "path",
        schema: { type: "string" },
      }),
      required: true,
    }));
  }

  #describeParameters(key: SchemaKey, location: ParameterObject["in"]): ParameterObject[] {
    const schema = this.definition[key];
    if (!schema) return [];
    const { root, importSchema } = this.#convertSchema(key);
    return describeParameters(schema, root, location, importSchema);
  }

  #describeRequestBody(): OperationObject["requestBody"] {
    const { body, consumes } = this.definition;
    if (!body) return undefined;
    const mediaType = withoutUndefined<MediaTypeObject>({
      schema: this.#describeSchema("body"),
      encoding: consumes && describeFormEncoding(body),
    });
    return { required: !isOptional(body), content: { [consumes ?? "application/json"]: mediaType } };
  }

  #describeErrors(includes401: boolean): Map<number, ResponseObject> {
    const samples = createErrorSamples(this.definition, this.settings, includes401, this.sharedErrors);
    const responses = describeErrorResponses(samples, this.settings, this.components);
    const unauthorized = responses.get(401);
    if (unauthorized && this.definition.guards?.some((guard) => guard.definition.challenge))
      unauthorized.headers = { ...unauthorized.headers, "WWW-Authenticate": { schema: { type: "string" } } };
    return responses;
  }

  #listSuccessStatuses(): ResultStatus[] {
    const { definition, settings } = this;
    if (settings.status && settings.status.code < 400) return [settings.status];
    const { output, produces } = definition;
    const otherDeclared = [definition.status ?? []].flat().slice(1).map(toStatus);
    const statuses = [getDefaultStatus(definition, !output && !produces)];
    if (output && isOptional(output)) statuses.push(getDefaultStatus(definition, true));
    return [...statuses, ...otherDeclared];
  }

  #describeSuccess(status: ResultStatus): ResponseObject {
    const hasLocation =
      status.code === 201 ||
      status.code === 202 ||
      (status.isRedirect && status.code !== 304) ||
      this.settings.location;
    const declaredHeaders = this.#describeParameters("responseHeaders", "header").map(
      ({ name, required, description, schema }) =>
        [name, withoutUndefined({ required, description, schema })] as const,
    );
    const headers = {
      ...(hasLocation && { Location: { schema: { type: "string", format: "uri-reference" } } }),
      ...Object.fromEntries(declaredHeaders),
    };
    return withoutUndefined<ResponseObject>({
      description: status.description,
      headers: Object.keys(headers).length ? headers : undefined,
      content: status.isSuccess && !forbidsBody(status.code) ? this.#describeSuccessBody() : undefined,
    });
  }

  #describeSuccessBody(): ResponseObject["content"] {
    const { output, produces } = this.definition;
    if (produces) return { [produces]: { schema: { type: "string", contentMediaType: produces } } };
    const schema = output ? this.#describeSchema("output") : {};
    if (getEventSchema(output)) {
      const problem = describeCommonProperties({ ...this.settings, format: "problem" }, this.components);
      return { "text/event-stream": { schema: describeServerSentEvent(schema, problem) } };
    }
    if (this.settings.format === "envelope") {
      const result = output && isOptional(output) ? { anyOf: [schema, { type: "null" }] } : schema;
      return { "application/json": { schema: describeEnvelope(result) } };
    }
    return output || methodOf(this.definition) === "GET" ? { "application/json": { schema } } : undefined;
  }

  /** Returns one of the contract's schemas as it appears in the document. */
  #describeSchema(key: SchemaKey): JsonSchema {
    const { root, importSchema } = this.#convertSchema(key);
    return importSchema(root);
  }

  /**
   * Converts one of the contract's schemas to JSON Schema: its input side for the request, and its output side for
   * the response.
   */
  #convertSchema(key: SchemaKey): { root: JsonSchema; importSchema: SchemaImporter } {
    const side: SchemaSide = key === "output" || key === "responseHeaders" ? "output" : "input";
    const schema = this.definition[key]!;
    const root = requireJsonSchema(
      getEventSchema(schema) ?? schema,
      side,
      `the ${key} of ${formatRoute(this.definition)}`,
    );
    return { root, importSchema: this.components.createImporter(root, `${this.operationId}_${key}`) };
  }
}

/**
 * JSON Schema cannot express that a whole body or output is optional, so this validates `undefined` with the
 * original schema.
 */
const isOptional = (schema: Schema): boolean => schemaAccepts(schema, undefined) === true;

/** OpenAPI 3.1 cannot describe a sequence, so the schema is that of one event, with its `data` already parsed. */
function describeServerSentEvent(data: JsonSchema, problem: JsonSchema): JsonSchema {
  const describeEvent = (name: string, description: string, dataSchema: JsonSchema): JsonSchema => ({
    type: "object",
    description,
    properties: { event: { type: "string", enum: [name] }, data: dataSchema },
    required: name === "message" ? ["data"] : ["event", "data"],
  });
  return {
    description:
      "One server-sent event. Its data is JSON. A complete stream ends with an end or error event.",
    oneOf: [
      describeEvent("message", "An item of the stream", data),
      describeEvent("end", "The stream has ended successfully", { type: "null" }),
      describeEvent("error", "The stream has failed, with one of the operation's errors", problem),
    ],
  };
}
