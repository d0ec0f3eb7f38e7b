/** Escapes what a terminal would obey, so that text from a file cannot break a line or move the cursor. */
export const printable = (text: string) =>
  text.replace(
    /[\p{Control}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
