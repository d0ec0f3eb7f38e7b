import { findNonBlankString } from "./json-object";

const HTML_ENTITIES: Readonly<Record<string, string>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&apos;": "'",
  "&nbsp;": " ",
};

/**
 * Returns the message in a body that is not JSON: the plain text itself, or the heading of an HTML or XML page.
 * Returns `undefined` for malformed JSON and for binary data.
 */
export function extractMessage(text: string, contentType: string): string | undefined {
  const isJsonOrBinary = /^\s*(\{|\[\s*[[{"])|\0/.test(text);
  if (isJsonOrBinary) return undefined;
  if (!isMarkup(text, contentType)) return findNonBlankString(text);

  // Neither part of the pattern reads past the next "<", so the search takes linear time.
  const [title, ...otherTexts] = ["title", "message", "h1", "pre"].map(
    (tag) => new RegExp(`<${tag}(?:\\s[^<>]*)?>([^<]*)`, "i").exec(text)?.[1],
  );
  // Express gives every error page the title "Error". Its message is the first line of the <pre>, above the stack.
  const message = findNonBlankString(title === "Error" ? undefined : title, ...otherTexts);
  return message?.replace(/&#?\w{1,8};/g, decodeEntity);
}

/** Express labels any string as HTML, so the content type alone is not enough: the text must contain a tag too. */
function isMarkup(text: string, contentType: string): boolean {
  const tagPattern = /html|xml/i.test(contentType) ? /<[a-z!?/]/i : /^\s*<|<\/[a-z]/i;
  return tagPattern.test(text);
}

function decodeEntity(entity: string): string {
  // With a leading zero, `Number` reads both the decimal form (`&#39;`) and the hexadecimal form (`&#x27;`).
  const codePoint = entity[1] === "#" ? Number(`0${entity.slice(2, -1)}`) : NaN;
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : (HTML_ENTITIES[entity] ?? entity);
}
