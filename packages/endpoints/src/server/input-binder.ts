import { Result, ValidationResult } from "@resultant/domain-abstractions";
import {
  type Awaitable,
  type Schema,
  type StandardSchemaResult,
  toValidationError,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { copyError } from "@resultant/errors/internal";
import type { Exchange } from "@resultant/http/internal";
import { assertRules, hasBranchType, runSchemaOnFields, TextFields } from "@resultant/validation/internal";
import type { EndpointDefinition } from "../contract/definition";
import type { UnvalidatedBody } from "./body-formats";
import { parseCookies } from "./cookies";
import { createPathParamsReader, type PathParamsReader, type RouterParams } from "./path-params";
import type { RequestBody } from "./request-body";
import { whenReady } from "./when-ready";

/**
 * The parts of a request that an adapter supplies in addition to the exchange. The methods are called only if the
 * contract needs them.
 */
export interface RequestParts {
  /**
   * The path and query string that the router matched, after any rewrite. The exchange has the URL that the client
   * sent.
   */
  readonly target: string;
  /**
   * The path parameters as the router decoded them, if it rejects invalid percent-encoding. They take precedence
   * over `target`.
   */
  readonly params?: RouterParams | undefined;
  headerNames(): Iterable<string>;
  body(): RequestBody;
}

export interface ParsedUrl {
  /** The decoded path parameters. The name of an array parameter is repeated for each item. */
  readonly params: [name: string, value: string][];
  /** The query string with its `?`, or an empty string. */
  readonly query: string;
}

const INPUT_LOCATIONS = ["params", "query", "headers", "cookies", "body"] as const;

type InputLocation = (typeof INPUT_LOCATIONS)[number];

/** The validated inputs of a request. */
export type Inputs = Record<InputLocation, unknown>;

/** What the client sent in each location that has a schema. */
type UnvalidatedInputs = Record<InputLocation, StandardSchemaResult<unknown> | undefined>;

/** The results of the schemas that have run so far. */
interface ValidationProgress {
  readonly inputs: Inputs;
  readonly errors: DomainError[];
  /** The number of errors that were left out because of `maxErrors`. */
  omitted: number;
}

/** Collects the inputs of one endpoint from a request, and validates them with the contract's schemas. */
export class InputBinder {
  readonly #locationsWithSchema: readonly InputLocation[];
  readonly #readPathParams: PathParamsReader;
  readonly #paramFields: TextFields | undefined;
  readonly #queryFields: TextFields | undefined;
  readonly #headerFields: TextFields | undefined;
  readonly #cookieFields: TextFields | undefined;

  constructor(
    private readonly definition: EndpointDefinition,
    private readonly maxErrors: number,
  ) {
    const toFields = (schema: Schema | undefined): TextFields | undefined => schema && new TextFields(schema);
    this.#locationsWithSchema = INPUT_LOCATIONS.filter((location) => definition[location]);
    this.#paramFields = toFields(definition.params);
    this.#readPathParams = createPathParamsReader(definition.path, this.#paramFields);
    this.#queryFields = toFields(definition.query);
    this.#headerFields = toFields(definition.headers);
    this.#cookieFields = toFields(definition.cookies);
    if (definition.rules) assertRules(definition.rules);
  }

  /** Returns the path parameters and the query string, or `undefined` if a parameter has invalid percent-encoding. */
  parseUrl(parts: RequestParts): ParsedUrl | undefined {
    const [path, query] = splitTarget(parts.target);
    const params = this.#readPathParams(path, parts.params);
    return params && { params, query };
  }

  /** Returns the validated inputs, or one failure with the validation errors of all locations. */
  bind(
    exchange: Exchange,
    parts: RequestParts,
    url: ParsedUrl,
    body: UnvalidatedBody | undefined,
  ): Awaitable<Result<Inputs>> {
    const unvalidated: UnvalidatedInputs = {
      params: this.#paramFields?.read(url.params),
      query: this.#queryFields?.read(new URLSearchParams(url.query)),
      headers: this.#headerFields?.read(pickHeaders(this.#headerFields, exchange, parts)),
      cookies: this.#cookieFields?.read(pickCookies(this.#cookieFields, exchange)),
      body,
    };
    const inputs: Inputs = {
      // Without a schema, the handler gets the path parameters as strings.
      params: this.#paramFields ? undefined : Object.fromEntries(url.params),
      query: undefined,
      headers: undefined,
      cookies: undefined,
      body: undefined,
    };
    return this.#validateFrom(0, unvalidated, { inputs, errors: [], omitted: 0 });
  }

  /**
   * Runs the schemas in order, starting at `index`. It recurses instead of looping, so that it waits only for an
   * async schema.
   */
  #validateFrom(
    index: number,
    unvalidated: UnvalidatedInputs,
    progress: ValidationProgress,
  ): Awaitable<Result<Inputs>> {
    const { inputs, errors } = progress;
    const location = this.#locationsWithSchema[index];
    if (!location) {
      if (errors.length) return new ValidationResult(toValidationError(errors, progress.omitted));
      return Result.success(inputs);
    }
    const rules = location === "body" ? this.definition.rules : undefined;
    const validation = runSchemaOnFields(
      this.definition[location]!,
      unvalidated[location]!,
      rules,
      this.maxErrors,
    );
    return whenReady(validation, (result) => {
      if (result.isSuccess) {
        inputs[location] = result.value;
      } else {
        for (const error of result.errors) errors.push(addInputLocation(error, location));
        progress.omitted += result.error.omitted;
      }
      return this.#validateFrom(index + 1, unvalidated, progress);
    });
  }
}

/** Returns the path, and the query string with its `?`. A fragment is dropped. */
function splitTarget(target: string): [path: string, query: string] {
  const url = target.includes("#") ? target.slice(0, target.indexOf("#")) : target;
  const queryStart = url.indexOf("?");
  return queryStart < 0 ? [url, ""] : [url.slice(0, queryStart), url.slice(queryStart)];
}

function pickHeaders(fields: TextFields, exchange: Exchange, parts: RequestParts): [string, string][] {
  return pickDeclaredFields(
    fields,
    () => parts.headerNames(),
    (name) => exchange.header(name),
  );
}

function pickCookies(fields: TextFields, exchange: Exchange): [string, string][] {
  const cookies = parseCookies(exchange.header("cookie"));
  return pickDeclaredFields(
    fields,
    () => Object.keys(cookies),
    (name) => cookies[name],
  );
}

/**
 * Returns the headers or cookies that a schema declares, with the names spelled as in the schema. The rest are left
 * out because browsers and proxies add their own, unless the schema may read names that it does not declare.
 */
function pickDeclaredFields(
  fields: TextFields,
  getSentNames: () => Iterable<string>,
  getValue: (name: string) => string | undefined,
): [string, string][] {
  const names = fields.mayReadOtherNames ? [...new Set([...fields.names, ...getSentNames()])] : fields.names;
  return names.flatMap((name): [string, string][] => {
    const value = getValue(name);
    if (value === undefined) return [];
    const isArray = hasBranchType(fields.getFieldBranches(name), "array");
    return isArray ? value.split(",").map((item) => [name, item.trim()]) : [[name, value]];
  });
}

/**
 * Records the location of a validation error in its `data.in`. An error from a catalog is unchanged, because its
 * data has a declared type.
 */
export function addInputLocation(error: DomainError, location: InputLocation): DomainError {
  if (!error.code.startsWith("Validation.")) return error;
  return copyError(error, { data: { ...(error.data as object), in: location } });
}
