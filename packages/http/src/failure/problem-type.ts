import type { DomainError, ResultStatus } from "@resultant/errors";

const toRfcUrl = (number: number, section: string): string =>
  `https://www.rfc-editor.org/rfc/rfc${number}#section-${section}`;

/** The definitions of the error statuses whose section in RFC 9110 cannot be computed, or that are in another RFC. */
const OTHER_STATUS_DEFINITIONS: Readonly<Record<number, string>> = {
  421: toRfcUrl(9110, "15.5.20"),
  422: toRfcUrl(9110, "15.5.21"),
  423: toRfcUrl(4918, "11.3"),
  424: toRfcUrl(4918, "11.4"),
  425: toRfcUrl(8470, "5.2"),
  426: toRfcUrl(9110, "15.5.22"),
  428: toRfcUrl(6585, "3"),
  429: toRfcUrl(6585, "4"),
  431: toRfcUrl(6585, "5"),
  451: toRfcUrl(7725, "3"),
  506: toRfcUrl(2295, "8.1"),
  507: toRfcUrl(4918, "11.5"),
  508: toRfcUrl(5842, "7.2"),
  510: toRfcUrl(2774, "7"),
  511: toRfcUrl(6585, "6"),
};

/** A cache, because statuses such as 404 are frequent. The index is the status minus 400. */
const cachedTypes: string[] = [];

/** Returns a problem's default `type`: the URL of the RFC section that defines its status. */
export const getProblemTypeForStatus = (status: number): string =>
  (cachedTypes[status - 400] ??= findStatusDefinition(status));

function findStatusDefinition(status: number): string {
  if (status <= 417) return toRfcUrl(9110, `15.5.${status - 399}`);
  if (status >= 500 && status <= 505) return toRfcUrl(9110, `15.6.${status - 499}`);
  return OTHER_STATUS_DEFINITIONS[status] ?? "about:blank";
}

/** Returns a problem's `type` when the `typeBase` option is set. */
export const getProblemTypeForCode = (typeBase: string, code: string): string => typeBase + encodeURI(code);

/** Matches dots, underscores and the boundaries between the words of a camel-case name. */
const WORD_BOUNDARY = /[._]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;
const ACRONYM = /^\p{Lu}{2,}\d*$/u;

/** Returns the title from the error's catalog, or derives one from its code: `User.NotFound` becomes "User not found". */
export function getErrorTitle(
  { code, title }: Pick<DomainError, "code" | "title">,
  status: ResultStatus,
): string {
  if (title !== undefined) return title;
  if (code.startsWith("Error.")) return status.description;
  const words = code.split(WORD_BOUNDARY).filter(Boolean);
  const sentence = words.map((word) => (ACRONYM.test(word) ? word : word.toLowerCase())).join(" ");
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}
