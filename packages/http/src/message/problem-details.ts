/** An error response's body, as RFC 9457 defines it. `code` and the members after it are extensions. */
export interface ProblemDetails {
  type: string;
  title: string;
  /** Always equal to the response's status. */
  status: number;
  /** Absent for an error that is not exposed. */
  detail?: string;
  /** The request's path. */
  instance?: string;
  code: string;
  /** The location of a single error in the input, as a JSON Pointer fragment. */
  pointer?: string;
  data?: unknown;
  numericCode?: number;
  /** The validation errors, as a list or as messages by field. */
  errors?: ProblemError[] | Record<string, string[]>;
  /** The number of errors that were left out of `errors`. */
  omitted?: number;
  /** With the `requestId` option, a string. It has no narrower type, because `customize` may set it to anything. */
  requestId?: unknown;
  /** Present only with the `includeExceptionDetails` option. */
  exception?: { name?: string; message: string; stack?: string };
  [extension: string]: unknown;
}

/** One validation error in a problem's `errors`. */
export interface ProblemError {
  code: string;
  /** The error's description or, if the error is not exposed, the description of its status. */
  detail: string;
  /** Absent when the error concerns the whole input. */
  pointer?: string;
  data?: unknown;
  numericCode?: number;
}
