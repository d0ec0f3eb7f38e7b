export { runSchema } from "./run-schema";
