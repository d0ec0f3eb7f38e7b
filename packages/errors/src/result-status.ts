import { brand, kindOf } from "./kind";
import { expected, outOfRange } from "./misuse";

/** A status, or its number. */
export type StatusLike = ResultStatus | number;

const registry = new Map<number, ResultStatus>();
const CLASS_NAMES = ["Success", "Redirection", "Client Error", "Server Error"];

/** The status of a result, aligned with HTTP. Every IANA status from 200 up is a static member. */
export class ResultStatus {
  declare readonly code: number;
  declare readonly description: string;

  private constructor(code: number, description: string) {
    if (!Number.isInteger(code) || code < 200 || code > 599) {
      outOfRange("a status from 200 to 599", code);
    }
    this.code = code;
    this.description = description;
    Object.freeze(this);
  }

  /** The registered status with this code, or a generic one. Throws outside 200 to 599. */
  static fromCode(code: number): ResultStatus {
    return registry.get(code) ?? new ResultStatus(code, CLASS_NAMES[Math.floor(code / 100) - 2]!);
  }

  /** A status of your own. It is not registered: `fromCode` and `all` stay as they are. */
  static custom(code: number, description: string): ResultStatus {
    if (typeof description !== "string" || !description) expected("a description", description);
    return new ResultStatus(code, description);
  }

  /** 200 to 299. */
  get isSuccess(): boolean {
    return this.code < 300;
  }

  /** 300 to 399. */
  get isRedirect(): boolean {
    return this.code >= 300 && this.code < 400;
  }

  /** 400 to 499. */
  get isClientError(): boolean {
    return this.code >= 400 && this.code < 500;
  }

  /** 500 to 599. */
  get isServerError(): boolean {
    return this.code >= 500;
  }

  /** Statuses are equal when their codes are. */
  equals(other: StatusLike): boolean {
    return this.code === (isStatus(other) ? other.code : other);
  }

  toString(): string {
    return `${this.code} ${this.description}`;
  }

  static readonly Ok: ResultStatus = register(200, "OK");
  static readonly Created: ResultStatus = register(201, "Created");
  static readonly Accepted: ResultStatus = register(202, "Accepted");
  static readonly NonAuthoritativeInformation: ResultStatus = register(203, "Non-Authoritative Information");
  static readonly NoContent: ResultStatus = register(204, "No Content");
  static readonly ResetContent: ResultStatus = register(205, "Reset Content");
  static readonly PartialContent: ResultStatus = register(206, "Partial Content");
  static readonly MultiStatus: ResultStatus = register(207, "Multi-Status");
  static readonly AlreadyReported: ResultStatus = register(208, "Already Reported");
  static readonly ImUsed: ResultStatus = register(226, "IM Used");
  static readonly MultipleChoices: ResultStatus = register(300, "Multiple Choices");
  static readonly MovedPermanently: ResultStatus = register(301, "Moved Permanently");
  static readonly Found: ResultStatus = register(302, "Found");
  static readonly SeeOther: ResultStatus = register(303, "See Other");
  static readonly NotModified: ResultStatus = register(304, "Not Modified");
  static readonly UseProxy: ResultStatus = register(305, "Use Proxy");
  static readonly TemporaryRedirect: ResultStatus = register(307, "Temporary Redirect");
  static readonly PermanentRedirect: ResultStatus = register(308, "Permanent Redirect");
  static readonly BadRequest: ResultStatus = register(400, "Bad Request");
  static readonly Unauthorized: ResultStatus = register(401, "Unauthorized");
  static readonly PaymentRequired: ResultStatus = register(402, "Payment Required");
  static readonly Forbidden: ResultStatus = register(403, "Forbidden");
  static readonly NotFound: ResultStatus = register(404, "Not Found");
  static readonly MethodNotAllowed: ResultStatus = register(405, "Method Not Allowed");
  static readonly NotAcceptable: ResultStatus = register(406, "Not Acceptable");
  static readonly ProxyAuthenticationRequired: ResultStatus = register(407, "Proxy Authentication Required");
  static readonly RequestTimeout: ResultStatus = register(408, "Request Timeout");
  static readonly Conflict: ResultStatus = register(409, "Conflict");
  static readonly Gone: ResultStatus = register(410, "Gone");
  static readonly LengthRequired: ResultStatus = register(411, "Length Required");
  static readonly PreconditionFailed: ResultStatus = register(412, "Precondition Failed");
  static readonly ContentTooLarge: ResultStatus = register(413, "Content Too Large");
  static readonly UriTooLong: ResultStatus = register(414, "URI Too Long");
  static readonly UnsupportedMediaType: ResultStatus = register(415, "Unsupported Media Type");
  static readonly RangeNotSatisfiable: ResultStatus = register(416, "Range Not Satisfiable");
  static readonly ExpectationFailed: ResultStatus = register(417, "Expectation Failed");
  static readonly MisdirectedRequest: ResultStatus = register(421, "Misdirected Request");
  static readonly UnprocessableContent: ResultStatus = register(422, "Unprocessable Content");
  static readonly Locked: ResultStatus = register(423, "Locked");
  static readonly FailedDependency: ResultStatus = register(424, "Failed Dependency");
  static readonly TooEarly: ResultStatus = register(425, "Too Early");
  static readonly UpgradeRequired: ResultStatus = register(426, "Upgrade Required");
  static readonly PreconditionRequired: ResultStatus = register(428, "Precondition Required");
  static readonly TooManyRequests: ResultStatus = register(429, "Too Many Requests");
  static readonly RequestHeaderFieldsTooLarge: ResultStatus = register(
    431,
    "Request Header Fields Too Large",
  );
  static readonly UnavailableForLegalReasons: ResultStatus = register(451, "Unavailable For Legal Reasons");
  static readonly InternalServerError: ResultStatus = register(500, "Internal Server Error");
  static readonly NotImplemented: ResultStatus = register(501, "Not Implemented");
  static readonly BadGateway: ResultStatus = register(502, "Bad Gateway");
  static readonly ServiceUnavailable: ResultStatus = register(503, "Service Unavailable");
  static readonly GatewayTimeout: ResultStatus = register(504, "Gateway Timeout");
  static readonly HttpVersionNotSupported: ResultStatus = register(505, "HTTP Version Not Supported");
  static readonly VariantAlsoNegotiates: ResultStatus = register(506, "Variant Also Negotiates");
  static readonly InsufficientStorage: ResultStatus = register(507, "Insufficient Storage");
  static readonly LoopDetected: ResultStatus = register(508, "Loop Detected");
  static readonly NotExtended: ResultStatus = register(510, "Not Extended");
  static readonly NetworkAuthenticationRequired: ResultStatus = register(
    511,
    "Network Authentication Required",
  );

  /** Every registered status, by ascending code. */
  static readonly all: readonly ResultStatus[] = Object.freeze([...registry.values()]);

  static {
    brand(this, "status");
  }
}

function register(code: number, description: string): ResultStatus {
  const status = ResultStatus.custom(code, description);
  registry.set(code, status);
  return status;
}

const isStatus = (value: unknown): value is ResultStatus => kindOf(value) === "status";

export const toStatus = (status: StatusLike): ResultStatus =>
  isStatus(status) ? status : ResultStatus.fromCode(status);

export function toErrorStatus(given: StatusLike): ResultStatus {
  const status = toStatus(given);
  return status.code < 400 ? expected("a status from 400 to 599 for an error", status.code) : status;
}
