import type { OpenApiDocument } from "@resultant/endpoints";
import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020";
import importValidator from "./import-validator.cjs";

/** What a real OpenAPI validator finds wrong with a document. */
export async function faultsIn(document: OpenApiDocument) {
  const { Validator } = await importValidator();
  const { valid, errors } = await new Validator().validate(JSON.parse(JSON.stringify(document)));
  return valid ? [] : errors;
}

/** What is wrong with a response, by the document: nothing if its status, media type and body are described. */
export async function faultsOf(response: Response, document: OpenApiDocument, method: string, path: string) {
  const described = document.paths[path]![method]!.responses[response.status];
  if (!described) return [`status ${response.status} is not described`];
  const text = await response.clone().text();
  if (!text) return described.content ? ["a body is described, and none was sent"] : [];
  const type = response.headers.get("content-type")!.split(";")[0]!;
  const schema = (described.content?.[type] ?? described.content?.[type.replace(/\/.*/, "/*")])?.schema;
  if (!schema) return [`${type} is not described`];
  const ajv = addFormats(new Ajv({ strict: false }));
  const validate = ajv.compile({ ...schema, components: document.components });
  return parseBody(text, type).flatMap((value) => (validate(value) ? [] : validate.errors!));
}

/** Returns the values that the schema describes: each event of an event stream, or else the whole body. */
function parseBody(text: string, type: string): unknown[] {
  if (type !== "text/event-stream") return [type.includes("json") ? JSON.parse(text) : text];
  return Array.from(text.matchAll(/(?:event: (.*)\n)?data: (.*)\n\n/g), ([, event, data]) => ({
    ...(event && { event }),
    data: JSON.parse(data!),
  }));
}
