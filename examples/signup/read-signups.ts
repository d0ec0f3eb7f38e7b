import { readFileSync } from "node:fs";
import { defineErrors, Result } from "resultant";

const reasonOf = (thrown: unknown) => (thrown instanceof Error ? thrown.message : String(thrown));

const FileErrors = defineErrors("File", {
  Unreadable: { description: (d: { reason: string }) => `cannot be read (${d.reason})` },
  NotUnicode: { description: "is neither UTF-8 nor UTF-16 text; save it as UTF-8" },
  NotJson: { description: (d: { reason: string }) => `is not JSON (${d.reason})` },
  NotAnArray: { description: 'must hold an array, like [{ "name": "…", "email": "…" }]' },
});

/** The rows of a JSON file. `Result.try` turns what Node throws into errors of our own. */
export const readSignups = Result.fn(function* (file: string) {
  const bytes = yield* Result.try(
    () => readFileSync(file),
    (thrown) => FileErrors.Unreadable({ reason: reasonOf(thrown) }),
  );
  const text = yield* Result.try(
    () => new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes),
    () => FileErrors.NotUnicode,
  );
  return Result.try(
    (): unknown => JSON.parse(text),
    (thrown) => FileErrors.NotJson({ reason: reasonOf(thrown) }),
  ).ensure((json): json is unknown[] => Array.isArray(json), FileErrors.NotAnArray);
});

/** UTF-16 starts with a byte-order mark or, since JSON starts with ASCII, has a zero in its first two bytes. */
function encodingOf([first, second]: Uint8Array) {
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return "utf-8";
}
