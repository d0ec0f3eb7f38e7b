/** Browsers send only a few language ranges. The rest of a longer header is ignored. */
const MAX_RANGES = 32;

/** Captures a language range and its optional weight, as in `de-at;q=0.8`. */
const WEIGHTED_RANGE = /^(\*|[a-z]{1,8}(?:-[a-z\d]{1,8}){0,8})(?:;q=(0(?:\.\d*)?|1(?:\.0*)?))?$/;

interface WeightedRange {
  readonly range: string;
  /** From 0 to 1. A weight of 0 means that the client does not accept the language. */
  readonly weight: number;
}

/**
 * Returns the tags in `available` that an `Accept-Language` header accepts, the most preferred first. The tags must
 * be in lower case.
 *
 * As in RFC 4647, `de-AT` matches `de`, and `de` matches `de-CH`. Another variant of a requested language, such as
 * `de-CH` for `de-AT`, comes after every match. `*` matches the languages that the header does not name.
 */
export function getAcceptedLanguages(header: string, available: readonly string[]): string[] {
  const ranges = parseRanges(header);
  const rejected = ranges.filter(({ weight }) => weight === 0).map(({ range }) => range);
  const preferred = ranges.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  const accepted = new Set<string>();

  // A tag that the client asks for exactly is accepted even if a broader range rejects it.
  const acceptTags = (range: string, tags: readonly string[]): void => {
    for (const tag of tags) {
      if (tag === range || !rejected.some((rejectedRange) => rangeIncludes(rejectedRange, tag)))
        accepted.add(tag);
    }
  };
  const acceptOtherVariants = (requested: readonly WeightedRange[]): void => {
    for (const { range } of requested) {
      const language = range.split("-")[0]!;
      const variants = available.filter((tag) => rangeIncludes(language, tag));
      acceptTags(range, variants);
    }
  };

  for (const [index, { range }] of preferred.entries()) {
    if (range === "*") {
      acceptOtherVariants(preferred.slice(0, index));
      const unnamed = available.filter((tag) => !ranges.some((named) => rangeIncludes(named.range, tag)));
      acceptTags(range, unnamed);
    } else {
      const broader = available
        .filter((tag) => rangeIncludes(tag, range))
        .sort((a, b) => b.length - a.length);
      const narrower = available.filter((tag) => rangeIncludes(range, tag));
      acceptTags(range, [...broader, ...narrower]);
    }
  }
  acceptOtherVariants(preferred);
  return [...accepted];
}

/** Malformed parts of the header are skipped. */
function parseRanges(header: string): WeightedRange[] {
  return header.split(",", MAX_RANGES).flatMap((part) => {
    const match = WEIGHTED_RANGE.exec(part.replace(/[ \t]/g, "").toLowerCase());
    return match ? [{ range: match[1]!, weight: Number(match[2] ?? 1) }] : [];
  });
}

/** Returns true if `tag` is `range` or a more specific form of it, as `de-ch` is of `de`. */
const rangeIncludes = (range: string, tag: string): boolean => tag === range || tag.startsWith(`${range}-`);
