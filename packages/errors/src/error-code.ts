const CODE_PATTERN = /^([\p{IDS}_$][\p{IDC}$]*\.)+[\p{IDS}_$][\p{IDC}$]*$/u;

/** Returns true for a code of the form `<Entity>.<Type>`: two or more identifiers, joined by dots. */
export const isErrorCode = (code: unknown): code is string =>
  typeof code === "string" && CODE_PATTERN.test(code);

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

// prettier-ignore
type Punctuation =
  | " " | "\t" | "\r" | "\n" | "!" | '"' | "#" | "%" | "&" | "'" | "(" | ")" | "*" | "+" | "," | "-" | "/"
  | ":" | ";" | "<" | "=" | ">" | "?" | "@" | "[" | "\\" | "]" | "^" | "`" | "{" | "|" | "}" | "~";

/**
 * Matches a malformed code after a dot is added at each end, so that one pattern also covers the start and the end.
 * The pattern is inside an object because otherwise the compiler would rebuild the union for each code.
 */
type MalformedCode = { dotted: `${string}${Punctuation | ".." | `.${Digit}`}${string}` };

/**
 * Checks a code at compile time. It is `Valid` for a well-formed code, and otherwise a message that no argument
 * matches. A plain `string` passes, and is checked at run time.
 */
export type CheckCode<Code extends string, Valid = Code> = string extends Code
  ? Valid
  : { dotted: `.${Code}.` } extends MalformedCode
    ? InvalidCodeMessage<Code>
    : Code extends `${string}.${string}`
      ? Valid
      : InvalidCodeMessage<Code>;

type InvalidCodeMessage<Code extends string> =
  `'${Code}' is not a code: write <Entity>.<Type>, such as User.NotFound`;
