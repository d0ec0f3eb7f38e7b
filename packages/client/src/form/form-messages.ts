import type { RemoteErrorData } from "@resultant/domain-abstractions";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { type PathSegment, ResultStatus } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { toObject } from "../body/json-object";

/** Why a form failed: an HTTP status, `"offline"` if there was no response, or `"other"`. */
export type FormFailureKind = number | "offline" | "other";

/** The members that a `DomainError` shares with its serialized form. */
export interface DomainErrorOrJson {
  readonly code: string;
  readonly description: string;
  readonly status: number | { readonly code: number };
  readonly expose: boolean;
  readonly path?: readonly PathSegment[];
  readonly data?: unknown;
  readonly cause?: unknown;
  readonly errors?: readonly DomainErrorOrJson[];
}

/** One message for a form. If there is no `text`, the form shows the general sentence for `kind`. */
interface FormMessage {
  readonly path: readonly PathSegment[];
  readonly text?: string | undefined;
  readonly kind?: FormFailureKind;
}

/** Returns the messages for the end user, from any of the values that `formErrors` accepts. */
export function collectMessages(failure: unknown): FormMessage[] {
  const { isSuccess, error = failure } = Object(failure) as { isSuccess?: unknown; error?: unknown };
  if (failure === null || failure === undefined || isSuccess === true) return [];
  if (isDomainErrorOrJson(error)) return getErrorMessages(error);
  if (isThenable(failure)) throwInvalidArgument("a failure (await it first)", failure);
  return [{ path: [] }];
}

const isDomainErrorOrJson = (value: unknown): value is DomainErrorOrJson =>
  typeof toObject(value).code === "string" && typeof toObject(value).expose === "boolean";

function getErrorMessages(error: DomainErrorOrJson): FormMessage[] {
  const { code, description, expose, path = [], data, cause, errors } = error;
  if (errors?.length) return errors.flatMap(getErrorMessages);

  // A `Remote.*` error has no data when it comes from a server action. It then means that a request made by the
  // server failed, not one made by the browser, so it is treated like any other hidden error.
  if (code === "Remote.Unreachable" && data) return [{ path: [], kind: "offline" }];
  if (code === "Remote.Error" && data) {
    if (isDomainErrorOrJson(cause)) return getErrorMessages(copyWithPath(cause, path));
    return getRemoteMessages(data as RemoteErrorData, path);
  }

  const status = typeof error.status === "number" ? error.status : error.status.code;
  const hasOwnText = expose && description !== ResultStatus.fromCode(status).description;
  return [{ path, text: hasOwnText ? description : undefined, kind: status }];
}

/** Copies the members one by one, because a `DomainError` has getters that a spread would not copy. */
const copyWithPath = (
  { code, description, status, expose }: DomainErrorOrJson,
  path: readonly PathSegment[],
): DomainErrorOrJson => ({ code, description, status, expose, path });

function getRemoteMessages(remote: RemoteErrorData, path: readonly PathSegment[]): FormMessage[] {
  const { status, description, errors = [] } = remote;
  // Messages in these responses are written for programmers: "jwt expired", "upstream connect error".
  const isTechnical =
    [401, 408, 413, 429].includes(status) || status >= 500 || remote.code === "Error.NotFound";
  const fieldMessages = errors
    .map((error) => ({ path: toFormPath(error.path, remote), text: error.description }))
    .filter((message) => status < 500 && (message.path.length || !isTechnical));
  if (fieldMessages.length) return fieldMessages;
  if (isTechnical) return [{ path: [], kind: status }];
  return [{ path, text: omitStatusPhrase(description, status), kind: status }];
}

/** Returns the text, unless it only names the status, as with a proxy's error page or an empty response. */
function omitStatusPhrase(text: string, status: number): string | undefined {
  const phrase = ResultStatus.fromCode(status).description;
  return `${text}.`.startsWith(`${phrase}.`) || text.startsWith(`${status} `) ? undefined : text;
}

/** Removes the prefix that some servers put before the name of a field, since a form's names do not have it. */
function toFormPath(path: readonly PathSegment[], { problem }: RemoteErrorData): readonly PathSegment[] {
  // FastAPI's `loc` starts with the part of the request, as in `["body", "name"]`.
  const isFastApi = firstEntryHas(problem?.detail, "loc");
  if (isFastApi && /^(body|query|path|header|cookie)$/.test(String(path[0]))) return path.slice(1);

  // A JSON:API pointer starts at the root of the document, as in `/data/attributes/name`.
  const isJsonApi = firstEntryHas(problem?.errors, "source") && path[0] === "data";
  if (isJsonApi && (path.length === 1 || /^(attributes|relationships)$/.test(String(path[1]))))
    return path.slice(2);
  return path;
}

const firstEntryHas = (list: unknown, member: string): boolean =>
  Array.isArray(list) && member in toObject(list[0]);
