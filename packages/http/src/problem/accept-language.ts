/** Browsers send a handful. The rest of a longer header is ignored. */
const MAX_RANGES = 32;

const RANGE = /^(\*|[a-z]{1,8}(?:-[a-z\d]{1,8}){0,8})(?:;q=(\d(?:\.\d*)?))?$/;

/**
 * The languages among `available` (in lower case) that `header` accepts, the most wanted first. `de-AT` falls
 * back to `de`, then to any other German. `*` ends the list, since the default will do from there.
 */
export function acceptedLanguages(header: string, available: readonly string[]): string[] {
  const ranges = header.split(",", MAX_RANGES).flatMap((part) => {
    const match = RANGE.exec(part.replace(/[ \t]/g, "").toLowerCase());
    return match ? [{ range: match[1]!, weight: Number(match[2] ?? 1) }] : [];
  });
  const refused = ranges.filter(({ weight }) => weight === 0).map(({ range }) => range);
  const wanted = ranges.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  const accepted = new Set<string>();
  for (const { range } of wanted) {
    if (range === "*") break;
    const fallbacks = available.filter((tag) => covers(tag, range)).sort((a, b) => b.length - a.length);
    const relatives = available.filter((tag) => covers(range.split("-")[0]!, tag));
    for (const tag of [...fallbacks, ...relatives]) {
      if (tag === range || !refused.some((each) => covers(each, tag))) accepted.add(tag);
    }
  }
  return [...accepted];
}

const covers = (range: string, tag: string): boolean => tag === range || tag.startsWith(`${range}-`);
