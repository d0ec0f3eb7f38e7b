import { ignoreRejection } from "@resultant/domain-abstractions/internal";
import type { DomainError, ErrorOf } from "@resultant/errors";
import { throwInvalidArgument, isErrorCode, getTypeTag } from "@resultant/errors/internal";
import { getAcceptedLanguages } from "./accept-language";

/** The translation of one error: either a description, or an object with a title and a description. */
export type Translation<E extends DomainError> =
  TranslatedDescription<E> | { readonly title?: string; readonly description?: TranslatedDescription<E> };

type TranslatedDescription<E extends DomainError> = string | ((data: E["data"], error: E) => string);

/** The codes of the errors that the library itself can send. */
type BuiltInCode = `${"Error" | "Validation" | "Remote" | "Operation" | "Transaction"}.${string}`;

/**
 * The type of the `translations` option for the given catalogs. A misspelled code does not compile, and a
 * description that is a function receives its error's typed data.
 *
 * @example
 * const translations: Translations<[typeof UserErrors]> = {
 *   de: { "User.NotFound": (d) => `Kein Benutzer hat die ID ${d.id}` },
 * };
 */
export type Translations<Catalogs> = {
  readonly [language: string]: { readonly [E in ErrorOf<Catalogs> as E["code"]]?: Translation<E> } & Readonly<
    Record<BuiltInCode, Translation<DomainError>>
  >;
};

type AnyDescription = string | ((data: never, error: never) => string);
type AnyTranslation = { readonly title?: string; readonly description?: AnyDescription };

export type AnyTranslations = Readonly<
  Record<string, Readonly<Record<string, AnyDescription | AnyTranslation | undefined>>>
>;

interface Language {
  /** The language tag, in the case that the user wrote it in. */
  readonly tag: string;
  readonly byCode: ReadonlyMap<string, AnyTranslation>;
}

/** The validated translations, indexed by lower-case language tag. */
export interface Languages {
  readonly byTag: ReadonlyMap<string, Language>;
  readonly default: Language;
}

export function indexTranslations(
  translations: AnyTranslations | undefined,
  defaultTag: string = "en",
): Languages | undefined {
  if (!translations) return undefined;
  const byTag = new Map<string, Language>();
  for (const [tag, table] of Object.entries({ [defaultTag]: {}, ...translations })) {
    if (!/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(tag))
      throwInvalidArgument('a language tag like "de" or "pt-BR"', tag);
    if (getTypeTag(table) !== "Object")
      throwInvalidArgument(`an object of translations by code for ${tag}`, table);
    const byCode = new Map<string, AnyTranslation>();
    for (const [code, entry] of Object.entries<AnyDescription | AnyTranslation | undefined>(table)) {
      if (!isErrorCode(code))
        throwInvalidArgument(`a code like "User.NotFound" in the translations for ${tag}`, code);
      if (entry !== undefined) byCode.set(code, typeof entry === "object" ? entry : { description: entry });
    }
    byTag.set(tag.toLowerCase(), { tag, byCode });
  }
  return { byTag, default: byTag.get(defaultTag.toLowerCase())! };
}

/** Translates the errors of one response, each into the client's most preferred language that has a translation. */
export class Translator {
  readonly #preferred: Language[];
  readonly #default: Language;
  readonly #used = new Set<Language>();

  constructor(languages: Languages, acceptLanguage: string | undefined) {
    const accepted = getAcceptedLanguages(acceptLanguage ?? "", [...languages.byTag.keys()]);
    const ranked = [...accepted.map((tag) => languages.byTag.get(tag)!), languages.default];
    // The catalogs have every message in the default language, so a less preferred language is never needed.
    this.#preferred = ranked.slice(0, ranked.indexOf(languages.default) + 1);
    this.#default = languages.default;
  }

  /** The value of `Content-Language`: the most preferred language that has supplied a translation so far. */
  get contentLanguage(): string {
    return (this.#preferred.find((language) => this.#used.has(language)) ?? this.#default).tag;
  }

  translateTitle(error: DomainError): string | undefined {
    return this.#translate(error, "title");
  }

  translateDescription(error: DomainError): string | undefined {
    return this.#translate(error, "description");
  }

  #translate(error: DomainError, part: keyof AnyTranslation): string | undefined {
    for (const language of this.#preferred) {
      const translation = language.byCode.get(error.code)?.[part];
      if (translation === undefined) continue;
      const text: unknown =
        typeof translation === "function" ? translation(error.data as never, error as never) : translation;
      if (typeof text !== "string") {
        ignoreRejection(text);
        return throwInvalidArgument(`a string as the ${language.tag} ${part} of ${error.code}`, text);
      }
      this.#used.add(language);
      return text;
    }
    return undefined;
  }
}
