import type { Schema } from "@resultant/domain-abstractions/internal";
import { converterOf } from "../endpoint/json-schema";

/**
 * A schema that checks a received `output`, if `output` itself can. The server sends what that schema gives, as
 * JSON. Where it gives something other than it takes, or a `Date`, it would refuse a correct response.
 */
export function arrivalCheck(output: Schema): Schema | undefined {
  try {
    const converter = converterOf(output);
    const [takes, gives] = [converter?.input, converter?.output].map((convert) =>
      // The sides may differ in what is allowed or filled in, since a sent value has passed through already.
      JSON.stringify(convert?.({ target: "draft-2020-12" }), (key, value: unknown) =>
        ["additionalProperties", "required", "default"].includes(key) && !isSchema(value) ? undefined : value,
      ),
    );
    // ArkType writes what it cannot describe as an empty schema, or as no more than its version.
    const isOpen = /[:[,]{}|^{"\$schema":"[^"]*"}$/.test(takes ?? "");
    return takes && takes === gives && !isOpen ? keepingValue(output) : undefined;
  } catch {
    return undefined;
  }
}

const isSchema = (value: unknown): boolean => typeof value === "object" && !!value && "type" in value;

/** Judges a value as `schema` does, and leaves it as it came. */
const keepingValue = ({ "~standard": standard }: Schema): Schema => ({
  "~standard": {
    version: 1,
    vendor: standard.vendor,
    async validate(value) {
      const outcome = await standard.validate(value);
      return outcome.issues ? outcome : { value };
    },
  },
});
