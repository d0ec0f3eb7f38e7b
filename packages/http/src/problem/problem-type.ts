import type { DomainError, ResultStatus } from "@resultant/errors";

const rfc = (number: number, section: string): string =>
  `https://www.rfc-editor.org/rfc/rfc${number}#section-${section}`;

/** Where the error statuses are defined that do not follow RFC 9110's numbering. */
const DEFINED_ELSEWHERE: Readonly<Record<number, string>> = {
  421: rfc(9110, "15.5.20"),
  422: rfc(9110, "15.5.21"),
  423: rfc(4918, "11.3"),
  424: rfc(4918, "11.4"),
  425: rfc(8470, "5.2"),
  426: rfc(9110, "15.5.22"),
  428: rfc(6585, "3"),
  429: rfc(6585, "4"),
  431: rfc(6585, "5"),
  451: rfc(7725, "3"),
  506: rfc(2295, "8.1"),
  507: rfc(4918, "11.5"),
  508: rfc(5842, "7.2"),
  510: rfc(2774, "7"),
  511: rfc(6585, "6"),
};

/** The `type` of a problem that has none of its own: the definition of its status. */
export const typeOfStatus = (status: number): string => (types[status - 400] ??= definitionOf(status));

/** Kept, since a 404 is asked for often. */
const types: string[] = [];

function definitionOf(status: number): string {
  if (status <= 417) return rfc(9110, `15.5.${status - 399}`);
  if (status >= 500 && status <= 505) return rfc(9110, `15.6.${status - 499}`);
  return DEFINED_ELSEWHERE[status] ?? "about:blank";
}

/** The `type` of a problem under a `typeBase`. */
export const typeOfCode = (typeBase: string, code: string): string => typeBase + encodeURI(code);

/** The entry's title, or one made from its code: `User.NotFound` gives "User not found". */
export function titleOfCode(
  { code, title }: Pick<DomainError, "code" | "title">,
  status: ResultStatus,
): string {
  if (title !== undefined) return title;
  if (code.startsWith("Error.")) return status.description;
  const words = code.split(/[._]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter(Boolean);
  const text = words.map((word) => (/^\p{Lu}{2,}\d*$/u.test(word) ? word : word.toLowerCase())).join(" ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}
