import { collectMessages, type DomainErrorOrJson, type FormFailureKind } from "./form-messages";

/** The messages that a form shows. */
export interface FormErrors<Name extends string = string> {
  /**
   * The messages of each field, under its dotted name, such as `"items.0.sku"`. A field with no error is
   * absent.
   */
  readonly fields: { readonly [Field in Name]?: [string, ...string[]] };
  /** The messages that belong to no single field. */
  readonly form: string[];
}

/** The options of `formErrors`. */
export interface FormErrorsOptions<Name extends string = string> {
  /**
   * The names of the fields that the form shows. Matching ignores case. A message for any other field goes to
   * `form`, so that it is not lost.
   */
  readonly fields?: readonly Name[] | undefined;
  /** Replaces the default English sentences, which are shown for an error that has no message for end users. */
  readonly sentences?: { readonly [Key in FormFailureKind]?: string } | undefined;
}

const INVALID_INPUT_SENTENCE = "Something in the form is not right. Check it and try again.";
const TIMEOUT_SENTENCE = "That took too long. Please try again.";

/** What a form shows for an error that has no message for end users. */
export const DEFAULT_SENTENCES: Readonly<Partial<Record<FormFailureKind, string>> & { other: string }> = {
  offline: "We cannot reach the server. Check your connection and try again.",
  400: INVALID_INPUT_SENTENCE,
  401: "You are not signed in. Sign in and try again.",
  403: "You do not have permission to do this.",
  404: "We cannot find that. It may have been removed.",
  408: TIMEOUT_SENTENCE,
  409: "This conflicts with another change. Reload the page and try again.",
  413: "That is too large to send.",
  422: INVALID_INPUT_SENTENCE,
  429: "There have been too many attempts. Wait a moment and try again.",
  504: TIMEOUT_SENTENCE,
  other: "Something went wrong on our side. Please try again later.",
};

/**
 * Returns the messages that a form should show for a failed Result, the plain failure that a server action returns,
 * a `ResultError` or an error. A success, `null` and `undefined` have no messages.
 *
 * The messages can include the text of another server's response, so use this function in the browser.
 *
 * @example
 * const { fields, form } = formErrors(state, { fields: ["name", "email"] });
 */
export function formErrors<const Name extends string = string>(
  failure: { readonly isSuccess: boolean } | DomainErrorOrJson | Error | null | undefined,
  { fields: fieldNames, sentences }: FormErrorsOptions<Name> = {},
): FormErrors<Name> {
  const fields = new Map<string, Set<string>>();
  const form = new Set<string>();
  for (const { path, text, kind = "other" } of collectMessages(failure)) {
    const message = text ?? getSentence(kind, sentences);
    const dottedPath = path.join(".");
    const name = fieldNames ? findClosestField(dottedPath, fieldNames) : dottedPath;
    if (name) fields.set(name, (fields.get(name) ?? new Set<string>()).add(message));
    else form.add(message);
  }
  const entries = Array.from(fields, ([name, messages]) => [name, [...messages]]);
  return { fields: Object.fromEntries(entries) as FormErrors<Name>["fields"], form: [...form] };
}

/** The caller's `other` sentence wins over every default, so that a translated form never shows English. */
const getSentence = (kind: FormFailureKind, sentences: FormErrorsOptions["sentences"]): string =>
  sentences?.[kind] ?? sentences?.other ?? DEFAULT_SENTENCES[kind] ?? DEFAULT_SENTENCES.other;

/** Returns the field with this path, or else its closest parent: an error in `files.0` is shown at `files`. */
function findClosestField(dottedPath: string, fieldNames: readonly string[]): string | undefined {
  if (fieldNames.includes(dottedPath)) return dottedPath;
  const matches = fieldNames.filter((name) =>
    `${dottedPath}.`.toLowerCase().startsWith(`${name.toLowerCase()}.`),
  );
  return matches.sort((a, b) => b.length - a.length)[0];
}
