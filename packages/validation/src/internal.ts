export { ByteBuffer } from "./input/byte-buffer";
export {
  DEFS_PREFIX as DEFS,
  getDefinitionName as defName,
  type JsonSchema,
  resolveSchemaRef as resolve,
} from "./reader/json-schema";
export { convertToJsonSchema as jsonSchemaOf, getShape as shapeOf } from "./reader/read-schema";
export { hasBranchType as has, schemaAccepts as accepts, type SchemaSide as Side } from "./reader/shape";
export { assertRules as checkRules } from "./rules/apply-rules";
export type { AnyRule } from "./rules/rule-types";
export { runSchema, runSchemaOnFields as runFields } from "./run-schema";
export { convertText as readText, NOT_CONVERTIBLE as UNREADABLE } from "./text/convert-text";
export { TextFields } from "./text/text-fields";
export { createNestedResultFinder as swallowedFinder } from "./values/find-nested-result";
export { createResponseSchema as asArrived } from "./values/response-schema";
export { createBodyReviver as bodyReviver } from "./values/revive";
export {
  createStrippingParser as declaredOnly,
  stripUndeclaredFields as withoutUndeclared,
} from "./values/strip-undeclared";
