export { checkRules } from "./rules/apply-rules";
export type { AnyRule } from "./rules/rule-types";
export { runSchema } from "./run-schema";
