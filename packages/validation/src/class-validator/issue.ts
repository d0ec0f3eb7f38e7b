import type { PathSegment } from "@resultant/errors";

/** A Standard Schema issue whose path is plain keys. */
export interface Issue {
  readonly message: string;
  readonly path: readonly PathSegment[];
}
