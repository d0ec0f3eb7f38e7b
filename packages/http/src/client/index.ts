export { type FetchOptions, fetchResult } from "./fetch-result";
export { fromResponse } from "./from-response";
export type { ReadOptions } from "./read-options";
