export { constraintErrors } from "./constraint-errors";
export { DatabaseErrors, databaseErrors } from "./database-errors";
export { fromDrizzle } from "./drizzle";
export { fromKysely } from "./kysely";
export { fromPg } from "./pg";
export { fromPrisma } from "./prisma";
export type { PostgresOptions } from "./runner";
export { fromTypeOrm } from "./typeorm";
