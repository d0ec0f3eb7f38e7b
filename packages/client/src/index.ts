export type { ErrorFormat } from "@resultant/endpoints/contract";
export { type FetchOptions, fetchResult } from "./fetch-result";
export { fromResponse } from "./from-response";
export type { ReadError, ReadOptions } from "./read/read-options";
export type { CallOptions, Client } from "./client-types";
export { type ClientOptions, createClient } from "./create-client";
export { formErrors, type FormErrors, type FormErrorsOptions } from "./form/form-errors";
export { type ResultMutationOptions, type ResultQueryOptions, toMutation, toQuery } from "./to-query";
