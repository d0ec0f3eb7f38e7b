import { assertStandardSchema, type Schema } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import type { ProblemDetails, ProblemError } from "../message/problem-details";

/** A custom format for error bodies. Pass the same object as `format` to the server, `toOpenApi` and the client. */
export interface ErrorFormat {
  /** For example, `"application/json"`. If it is not a JSON type, the body must be a string. */
  readonly mediaType: string;
  /** Describes the body in the OpenAPI document. It is a Standard Schema or a JSON Schema. */
  readonly schema?: Schema | object | undefined;
  /** Creates the body from the problem that would otherwise be sent. Hidden details are already removed from it. */
  write(problem: ProblemDetails): unknown;
  /** Parses an error's body in the client. Returns `undefined` if the body is not in this format. */
  read?(body: unknown, response: Response): ProblemMembers | undefined;
}

/** The members of a problem that `read` found in a body. The status is always taken from the response. */
interface ProblemMembers {
  readonly code?: string | undefined;
  readonly detail?: string | undefined;
  /** A JSON Pointer, or a field's name such as `"items.0.sku"`. */
  readonly pointer?: string | undefined;
  readonly data?: unknown;
  /** Messages by field, or a list of errors. In a 400 or 422 without a `code`, they are read as validation errors. */
  readonly errors?:
    | Readonly<Record<string, string | readonly string[] | undefined>>
    | readonly { readonly [Name in keyof ProblemError]?: ProblemError[Name] | undefined }[]
    | undefined;
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+( *;[ -~]+)?$/;

/** Returns `format`, or throws a `TypeError` if it is not a valid `ErrorFormat`. */
export function checkFormat(format: ErrorFormat): ErrorFormat {
  const { mediaType, schema } = format;
  if (typeof mediaType !== "string" || !MEDIA_TYPE.test(mediaType))
    throwInvalidArgument('a media type, such as "application/json", as format.mediaType', mediaType);
  if (typeof format.write !== "function") throwInvalidArgument("a function as format.write", format);
  if (isStandardSchema(schema)) assertStandardSchema(schema);
  else if (schema !== undefined && getTypeTag(schema) !== "Object")
    throwInvalidArgument("a Standard Schema or a JSON Schema as format.schema", schema);
  return format;
}

export const isStandardSchema = (schema: unknown): schema is Schema => "~standard" in Object(schema);
