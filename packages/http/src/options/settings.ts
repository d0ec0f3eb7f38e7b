import { MAX_DEPTH, MAX_ERRORS } from "@resultant/domain-abstractions/internal";
import type { ResultStatus } from "@resultant/errors";
import {
  assertArray,
  assertCount,
  throwInvalidArgument,
  getTypeTag,
  toStatus,
} from "@resultant/errors/internal";
import { checkFormat, type ErrorFormat } from "./error-format";
import { logToConsole } from "./log-to-console";
import type { AnyOptions, ResponseOptions } from "./options";
import { indexTranslations, type Languages } from "./translations";
import { toReplyHeaders } from "../message/headers";

type Options = ResponseOptions<unknown, unknown, ErrorFormat>;
type OptionWithDefault =
  "validationStatus" | "validationFormat" | "format" | "mappers" | "onError" | "maxErrors" | "maxDepth";

/** Options that have been validated, with their defaults filled in. */
export type Settings = Omit<Options, OptionWithDefault | "status"> & {
  readonly [Name in OptionWithDefault]: NonNullable<Options[Name]>;
} & { readonly status: ResultStatus | undefined; readonly languages: Languages | undefined };

/**
 * Validates `options` and merges them over `base`. An invalid option throws here, at startup, rather than while a
 * request is handled.
 */
export function toSettings(options: AnyOptions = {}, base?: Settings): Settings {
  if (getTypeTag(options) !== "Object") throwInvalidArgument("an object of options", options);
  const overrides = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as Options;
  const merged = { ...base, ...overrides };
  checkOptionTypes(overrides);
  return {
    ...merged,
    validationStatus: checkChoice("validationStatus", merged.validationStatus, 400, 422),
    validationFormat: checkChoice("validationFormat", merged.validationFormat, "list", "map"),
    format:
      typeof merged.format === "object" && merged.format
        ? checkFormat(merged.format)
        : checkChoice("format", merged.format, "problem", "plain", "envelope"),
    mappers: [...(overrides.mappers ?? []), ...(base?.mappers ?? [])],
    onError: merged.onError ?? logToConsole,
    maxErrors: assertCount("maxErrors", merged.maxErrors ?? MAX_ERRORS),
    maxDepth: assertCount("maxDepth", merged.maxDepth ?? MAX_DEPTH),
    status: merged.status === undefined ? undefined : toStatus(merged.status),
    languages:
      overrides.translations || overrides.defaultLanguage
        ? indexTranslations(merged.translations, merged.defaultLanguage)
        : base?.languages,
  };
}

const OPTION_TYPES = {
  typeBase: "string",
  titles: "object",
  translations: "object",
  defaultLanguage: "string",
  customize: "function",
  includeExceptionDetails: "boolean",
  mapThrown: "function",
  onError: "function",
  onFailure: "function",
  rethrow: "function",
  dto: "function",
  location: "function",
} as const;

function checkOptionTypes(options: Options): void {
  for (const [name, type] of Object.entries(OPTION_TYPES)) {
    const value = options[name as keyof typeof OPTION_TYPES];
    if (value !== undefined && (typeof value !== type || value === null))
      throwInvalidArgument(`a value of type ${type} as ${name}`, value);
  }
  const { mappers = [], titles = {}, headers, requestId = false } = options;
  if (typeof requestId !== "boolean" && typeof requestId !== "function")
    throwInvalidArgument("a boolean or a function of the request as requestId", requestId);
  assertArray("an array of mappers", mappers);
  for (const mapper of mappers)
    if (typeof mapper !== "function") throwInvalidArgument("a function as a mapper", mapper);
  for (const entry of Object.values(titles)) {
    if (getTypeTag(entry) !== "Object") throwInvalidArgument("{ title, type } in titles", entry);
    for (const text of [entry.title, entry.type])
      if (text !== undefined && typeof text !== "string")
        throwInvalidArgument("a string as a title or type in titles", text);
  }
  // The conversion throws for invalid headers. Its result is not needed here.
  if (typeof headers !== "function") toReplyHeaders(headers);
}

/** Returns `value`, or the first of `allowed` if it is undefined. Throws if it is not one of `allowed`. */
function checkChoice<const Choice>(
  name: string,
  value: Choice | undefined,
  ...allowed: [Choice, ...Choice[]]
): Choice {
  if (value === undefined) return allowed[0];
  return allowed.includes(value) ? value : throwInvalidArgument(`${allowed.join(" or ")} as ${name}`, value);
}
