export { ByteBuffer } from "./input/byte-buffer";
export { DEFS_PREFIX, getDefinitionName, type JsonSchema, resolveSchemaRef } from "./reader/json-schema";
export { convertToJsonSchema } from "./reader/read-schema";
export { getResponseShape } from "./reader/response-shape";
export {
  type Branch,
  hasBranchType,
  mayContainBranch,
  schemaAccepts,
  type SchemaSide,
  tryValidate,
} from "./reader/shape";
export { assertRules } from "./rules/apply-rules";
export type { AnyRule } from "./rules/rule-types";
export { runSchema, runSchemaOnFields } from "./run-schema";
export { convertText, NOT_CONVERTIBLE } from "./text/convert-text";
export { acceptsJson, listChildBranches } from "./text/json-field";
export { TextFields, type UnvalidatedFields } from "./text/text-fields";
export { createNestedResultFinder } from "./values/find-nested-result";
export { createResponseSchema } from "./values/response-schema";
export { createBodyReviver } from "./values/revive";
export { createStripper, createStrippingParser } from "./values/strip-undeclared";
