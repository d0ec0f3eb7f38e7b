/**
 * The IANA registry of HTTP statuses from 200 up, without the two that it marks as unused. Each key is the code of
 * the first phrase in its array, and the other phrases have the codes that follow.
 */
export const STATUS_PHRASES: Readonly<Record<number, readonly string[]>> = {
  200: [
    "OK",
    "Created",
    "Accepted",
    "Non-Authoritative Information",
    "No Content",
    "Reset Content",
    "Partial Content",
    "Multi-Status",
    "Already Reported",
  ],
  226: ["IM Used"],
  300: ["Multiple Choices", "Moved Permanently", "Found", "See Other", "Not Modified", "Use Proxy"],
  307: ["Temporary Redirect", "Permanent Redirect"],
  400: [
    "Bad Request",
    "Unauthorized",
    "Payment Required",
    "Forbidden",
    "Not Found",
    "Method Not Allowed",
    "Not Acceptable",
    "Proxy Authentication Required",
    "Request Timeout",
    "Conflict",
    "Gone",
    "Length Required",
    "Precondition Failed",
    "Content Too Large",
    "URI Too Long",
    "Unsupported Media Type",
    "Range Not Satisfiable",
    "Expectation Failed",
  ],
  421: [
    "Misdirected Request",
    "Unprocessable Content",
    "Locked",
    "Failed Dependency",
    "Too Early",
    "Upgrade Required",
  ],
  428: ["Precondition Required", "Too Many Requests"],
  431: ["Request Header Fields Too Large"],
  451: ["Unavailable For Legal Reasons"],
  500: [
    "Internal Server Error",
    "Not Implemented",
    "Bad Gateway",
    "Service Unavailable",
    "Gateway Timeout",
    "HTTP Version Not Supported",
    "Variant Also Negotiates",
    "Insufficient Storage",
    "Loop Detected",
  ],
  510: ["Not Extended", "Network Authentication Required"],
};

/** Converts a phrase to the name of its static member in `ResultStatus`: "URI Too Long" becomes `UriTooLong`. */
export const toMemberName = (phrase: string): string =>
  phrase.toLowerCase().replace(/(?:^|\W)(.)/g, (_, initial: string) => initial.toUpperCase());
