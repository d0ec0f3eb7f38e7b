import { hasBranchType, type TextFields } from "@resultant/validation/internal";

interface PathParameter {
  readonly name: string;
  /** The segment's position is counted from the end of the path, because the app may be mounted under a prefix. */
  readonly indexFromEnd: number;
  readonly isArray: boolean;
}

/** The path parameters that the framework's router has decoded, by name. */
export type RouterParams = Readonly<Record<string, unknown>>;

/** Returns the names and decoded values of a path's parameters, or `undefined` if one has invalid percent-encoding. */
export type PathParamsReader = (
  path: string,
  routerParams: RouterParams | undefined,
) => [string, string][] | undefined;

/** Returns a reader for the paths that match `pattern`. It decodes the parameters that the router has not decoded. */
export function createPathParamsReader(pattern: string, fields: TextFields | undefined): PathParamsReader {
  const segments = pattern.split("/");
  const parameters = segments.flatMap((segment, index): PathParameter[] => {
    if (!segment.startsWith(":")) return [];
    const name = segment.slice(1);
    const branches = fields?.getFieldBranches(name) ?? [];
    const isArray = hasBranchType(branches, "array") && !hasBranchType(branches, "string");
    return [{ name, indexFromEnd: segments.length - 1 - index, isArray }];
  });

  return (path, routerParams) => {
    const pairs: [string, string][] = [];
    try {
      for (const { name, indexFromEnd, isArray } of parameters) {
        const fromRouter = routerParams?.[name];
        const value =
          typeof fromRouter === "string" ? fromRouter : percentDecode(getSegment(path, indexFromEnd));
        if (isArray) {
          for (const item of splitItems(value, getSegment(path, indexFromEnd))) pairs.push([name, item]);
        } else {
          pairs.push([name, value]);
        }
      }
    } catch {
      return undefined;
    }
    return pairs;
  };
}

const percentDecode = (encoded: string): string =>
  encoded.includes("%") ? decodeURIComponent(encoded) : encoded;

/**
 * Returns a segment of the path, where 0 is the last one. Empty segments do not count, because a router may ignore
 * extra slashes.
 */
function getSegment(path: string, indexFromEnd: number): string {
  let segmentsToSkip = indexFromEnd;
  let end = path.length;
  while (end > 0) {
    const start = path.lastIndexOf("/", end - 1) + 1;
    if (start < end) {
      if (segmentsToSkip === 0) return path.slice(start, end);
      segmentsToSkip--;
    }
    end = start - 1;
  }
  return "";
}

/**
 * Splits an array parameter at its commas. It splits the encoded segment, where a comma inside an item (`%2C`) still
 * differs from a separator. If that segment does not agree with the decoded value, it splits the decoded value.
 */
function splitItems(decoded: string, encoded: string): string[] {
  const items = encoded.split(",").map(percentDecode);
  return items.join(",") === decoded ? items : decoded.split(",");
}
