import type { Schema } from "@resultant/domain-abstractions/internal";
import { getTypeTag } from "@resultant/errors/internal";
import { getShape } from "../reader/read-schema";
import { hasBranchType, schemaAccepts } from "../reader/shape";
import { findPreprocessBranch } from "../values/ambiguous-input";
import { TextFields, type UnvalidatedFields } from "./text-fields";

type Form = Iterable<[name: string, value: string | Blob]>;

/**
 * Reads a `FormData` or `URLSearchParams` into an object with the fields that `schema` declares. Returns `undefined`
 * if `input` is not a form, or if the schema should get the form itself.
 */
export function readForm(schema: Schema, input: unknown): UnvalidatedFields | undefined {
  const tag = getTypeTag(input);
  if (tag !== "FormData" && tag !== "URLSearchParams") return undefined;
  const form = input as Form;
  const fields = new TextFields(schema, true);
  // A class has fields, although the reader cannot see them or their types.
  if (!fields.declaresObject && schema["~standard"].vendor !== "class-validator") return undefined;
  if (fields.declaresObject && expectsFormItself(schema, form)) return undefined;
  // React adds "$ACTION_" fields to a form to identify its server action. A strict schema would reject them, and a
  // loose schema would keep them.
  return fields.read([...form].filter(([name]) => !name.startsWith("$ACTION_")));
}

/** Returns true if the schema has a branch that may be for the form itself, or a preprocess step that reads it. */
function expectsFormItself(schema: Schema, form: Form): boolean {
  const branches = getShape(schema, "input")();
  return findPreprocessBranch(branches) ? callsFormMethods(schema, form) : hasBranchType(branches, "unknown");
}

/**
 * Runs the schema on the form, and returns true if it called one of the form's methods. This is the only way to tell
 * a preprocess step for forms from one for plain objects, which would see a form as empty.
 */
function callsFormMethods(schema: Schema, form: Form): boolean {
  let wasCalled = false;
  const watchedForm = new Proxy(form, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function" || key === "constructor") return member;
      return (...args: unknown[]): unknown => {
        wasCalled = true;
        return member.apply(target, args);
      };
    },
  });
  schemaAccepts(schema, watchedForm);
  return wasCalled;
}
