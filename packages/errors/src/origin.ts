/** A place in the source. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

/** Set while origins are captured. It is a hook so that bundlers can drop the stack parser. */
export let findOrigin: (() => Origin | undefined) | undefined;

/**
 * Makes errors created from now on record their `origin`. It costs a stack trace per error, so keep it
 * for debugging. It changes neither equality nor JSON.
 */
export function captureOrigins(enabled: boolean): void {
  findOrigin = enabled ? callSite : undefined;
}

/** The nearest caller outside the library, whose files all share one folder. */
function callSite(): Origin | undefined {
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
