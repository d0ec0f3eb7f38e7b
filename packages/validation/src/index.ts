export type { SchemaError } from "./run-schema";
