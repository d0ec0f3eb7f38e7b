export { matchers } from "./matchers";
export type { ResultMatchers } from "./runner-types";
