/** A result's errors as "path code", without the entity `Validation`. */
export const faults = (result): string[] =>
  result.errors.map((error) => `${error.path.join(".")} ${error.code.replace("Validation.", "")}`.trim());

/** A schema that accepts anything as it is. */
export const anything = schemaOf((value) => ({ value }));

/** A schema that always faults `elsewhere`, so that rules get no full parse. */
export const failingElsewhere = schemaOf(() => ({ issues: [{ message: "No", path: ["elsewhere"] }] }));

export function schemaOf(validate) {
  return { "~standard": { version: 1 as const, vendor: "test", validate } };
}
