import { brand, kindOf } from "./brand";
import { throwInvalidArgument, throwOutOfRange } from "./invalid-argument";
import { toMemberName, STATUS_PHRASES } from "./status-phrases";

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
      throwOutOfRange("a status from 200 to 599", code);
    }
    this.code = code;
    this.description = description;
    Object.freeze(this);
  }

  /** Returns the registered status with this code, or a generic one. Throws a `RangeError` outside 200 to 599. */
  static fromCode(code: number): ResultStatus {
    return registry.get(code) ?? new ResultStatus(code, CLASS_NAMES[Math.floor(code / 100) - 2]!);
  }

  /** Creates a status with your own description. It is not registered, so `fromCode` and `all` do not change. */
  static custom(code: number, description: string): ResultStatus {
    if (typeof description !== "string" || !description) throwInvalidArgument("a description", description);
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

  /** 200 */ declare static readonly Ok: ResultStatus;
  /** 201 */ declare static readonly Created: ResultStatus;
  /** 202 */ declare static readonly Accepted: ResultStatus;
  /** 203 */ declare static readonly NonAuthoritativeInformation: ResultStatus;
  /** 204 */ declare static readonly NoContent: ResultStatus;
  /** 205 */ declare static readonly ResetContent: ResultStatus;
  /** 206 */ declare static readonly PartialContent: ResultStatus;
  /** 207 */ declare static readonly MultiStatus: ResultStatus;
  /** 208 */ declare static readonly AlreadyReported: ResultStatus;
  /** 226 */ declare static readonly ImUsed: ResultStatus;
  /** 300 */ declare static readonly MultipleChoices: ResultStatus;
  /** 301 */ declare static readonly MovedPermanently: ResultStatus;
  /** 302 */ declare static readonly Found: ResultStatus;
  /** 303 */ declare static readonly SeeOther: ResultStatus;
  /** 304 */ declare static readonly NotModified: ResultStatus;
  /** 305 */ declare static readonly UseProxy: ResultStatus;
  /** 307 */ declare static readonly TemporaryRedirect: ResultStatus;
  /** 308 */ declare static readonly PermanentRedirect: ResultStatus;
  /** 400 */ declare static readonly BadRequest: ResultStatus;
  /** 401 */ declare static readonly Unauthorized: ResultStatus;
  /** 402 */ declare static readonly PaymentRequired: ResultStatus;
  /** 403 */ declare static readonly Forbidden: ResultStatus;
  /** 404 */ declare static readonly NotFound: ResultStatus;
  /** 405 */ declare static readonly MethodNotAllowed: ResultStatus;
  /** 406 */ declare static readonly NotAcceptable: ResultStatus;
  /** 407 */ declare static readonly ProxyAuthenticationRequired: ResultStatus;
  /** 408 */ declare static readonly RequestTimeout: ResultStatus;
  /** 409 */ declare static readonly Conflict: ResultStatus;
  /** 410 */ declare static readonly Gone: ResultStatus;
  /** 411 */ declare static readonly LengthRequired: ResultStatus;
  /** 412 */ declare static readonly PreconditionFailed: ResultStatus;
  /** 413 */ declare static readonly ContentTooLarge: ResultStatus;
  /** 414 */ declare static readonly UriTooLong: ResultStatus;
  /** 415 */ declare static readonly UnsupportedMediaType: ResultStatus;
  /** 416 */ declare static readonly RangeNotSatisfiable: ResultStatus;
  /** 417 */ declare static readonly ExpectationFailed: ResultStatus;
  /** 421 */ declare static readonly MisdirectedRequest: ResultStatus;
  /** 422 */ declare static readonly UnprocessableContent: ResultStatus;
  /** 423 */ declare static readonly Locked: ResultStatus;
  /** 424 */ declare static readonly FailedDependency: ResultStatus;
  /** 425 */ declare static readonly TooEarly: ResultStatus;
  /** 426 */ declare static readonly UpgradeRequired: ResultStatus;
  /** 428 */ declare static readonly PreconditionRequired: ResultStatus;
  /** 429 */ declare static readonly TooManyRequests: ResultStatus;
  /** 431 */ declare static readonly RequestHeaderFieldsTooLarge: ResultStatus;
  /** 451 */ declare static readonly UnavailableForLegalReasons: ResultStatus;
  /** 500 */ declare static readonly InternalServerError: ResultStatus;
  /** 501 */ declare static readonly NotImplemented: ResultStatus;
  /** 502 */ declare static readonly BadGateway: ResultStatus;
  /** 503 */ declare static readonly ServiceUnavailable: ResultStatus;
  /** 504 */ declare static readonly GatewayTimeout: ResultStatus;
  /** 505 */ declare static readonly HttpVersionNotSupported: ResultStatus;
  /** 506 */ declare static readonly VariantAlsoNegotiates: ResultStatus;
  /** 507 */ declare static readonly InsufficientStorage: ResultStatus;
  /** 508 */ declare static readonly LoopDetected: ResultStatus;
  /** 510 */ declare static readonly NotExtended: ResultStatus;
  /** 511 */ declare static readonly NetworkAuthenticationRequired: ResultStatus;

  /** Every registered status, by ascending code. */
  static readonly all: readonly ResultStatus[] = Object.freeze(
    Object.entries(STATUS_PHRASES).flatMap(([first, phrases]) =>
      phrases.map((phrase, index) => new this(Number(first) + index, phrase)),
    ),
  );
}

for (const status of ResultStatus.all) {
  registry.set(status.code, status);
  Object.defineProperty(ResultStatus, toMemberName(status.description), { value: status, enumerable: true });
}
brand(ResultStatus, "status");

const isStatus = (value: unknown): value is ResultStatus => kindOf(value) === "status";

export const toStatus = (status: StatusLike): ResultStatus =>
  isStatus(status) ? status : ResultStatus.fromCode(status);

export function toErrorStatus(given: StatusLike): ResultStatus {
  const status = toStatus(given);
  return status.code < 400
    ? throwInvalidArgument("a status from 400 to 599 for an error", status.code)
    : status;
}
