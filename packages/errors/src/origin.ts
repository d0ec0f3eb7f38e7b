/** A place in the source. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

/**
 * Finds the caller's place in the source. It is a variable that `captureOrigins` sets, so that bundlers can drop
 * the stack parser.
 */
export let findOrigin: (() => Origin | undefined) | undefined;

/**
 * Makes errors created from now on record their `origin`. It costs a stack trace per error, so keep it
 * for debugging. It changes neither equality nor JSON.
 */
export function captureOrigins(enabled: boolean): void {
  findOrigin = enabled ? findCallSite : undefined;
}

/**
 * Returns the nearest stack frame outside the library. It relies on the build putting all the library's files in
 * one folder.
 */
function findCallSite(): Origin | undefined {
  const frames = String(new Error().stack).split("\n").flatMap(parseFrame);
  const folderOf = (frame: Origin): string => frame.file.replace(/[^\\/]*$/, "");
  return frames.find((frame) => folderOf(frame) !== folderOf(frames[0]!) && !frame.file.startsWith("node:"));
}

/** Reads `at name (file:1:2)` and `at file:1:2` (V8), and `name@file:1:2` (Firefox, Safari). */
function parseFrame(text: string): Origin[] {
  const match =
    /^\s*at .*? \((.+):(\d+):\d+\)$/.exec(text) ?? /^(?:\s*at (?:async )?|.*?@)(.+):(\d+):\d+$/.exec(text);
  return match ? [Object.freeze({ file: match[1]!, line: Number(match[2]) })] : [];
}
