// Each driver behind one interface, set up as docs/database-drivers.md says.

import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { RunInTransaction } from "resultant";
import {
  fromDrizzle,
  fromKysely,
  fromPg,
  fromPrisma,
  fromTypeOrm,
  type PostgresOptions,
} from "resultant/postgres";
import { root } from "../compiler";
import { installTools, withToolsLock } from "../package/tools";

export const tools = path.dirname(installTools("postgres"));
export const load = createRequire(path.join(tools, "package.json"));

/**
 * Writes the client for schema.prisma, if it is missing or older than the schema. That needs no schema engine, so any
 * path keeps Prisma from fetching one.
 */
export function generatePrismaClient(): void {
  const changedAt = (file: string) =>
    statSync(path.join(tools, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const env = { ...process.env, CHECKPOINT_DISABLE: "1", PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  const args = ["node_modules/prisma/build/index.js", "generate"];
  withToolsLock("postgres", () => {
    if (changedAt("node_modules/.prisma/client/index.js") < changedAt("schema.prisma"))
      execFileSync(process.execPath, args, { cwd: tools, env, stdio: "pipe" });
  });
}

/** Small, so that a connection which is not given back soon stalls the suite. */
export const POOL_SIZE = 4;

/** Options for pg's pool. postgres.js has no timeouts like these. */
export interface PoolOptions {
  max?: number;
  query_timeout?: number;
  connectionTimeoutMillis?: number;
}

export const openPool = (url: string, options?: PoolOptions) =>
  new (load("pg").Pool)({ connectionString: url, max: POOL_SIZE, ...options }).on("error", () => {});

export const getSocketFolder = (url: string) => new URLSearchParams(url.split("?")[1]).get("host")!;

/** Statements are not prepared, so that the relay can read each one. */
const openPostgresJs = (url: string) =>
  load("postgres")({
    host: getSocketFolder(url),
    port: 5432,
    user: "postgres",
    database: "postgres",
    max: POOL_SIZE,
    prepare: false,
    backoff: () => 0,
    onnotice() {},
  });

export interface Driver {
  runWith(options?: PostgresOptions): RunInTransaction<unknown>;
  query(transaction: unknown, sql: string): Promise<Record<string, unknown>[]>;
  /** Adds a user in the driver's usual way, which in an ORM has errors of its own. */
  addUser(transaction: unknown, email: string): Promise<unknown>;
  close(): Promise<unknown>;
}

const userEntity = { name: "User", tableName: "users" };

function wrapKysely(dialect: unknown): Driver {
  const { Kysely, sql } = load("kysely");
  const db = new Kysely({ dialect });
  return {
    runWith: (options) => fromKysely(db, options),
    query: async (transaction, text) => (await sql.raw(text).execute(transaction)).rows,
    addUser: (transaction, email) => transaction.insertInto("users").values({ email }).execute(),
    close: () => db.destroy(),
  };
}

export function wrapDrizzle(db): Driver {
  const { pgTable, text } = load("drizzle-orm/pg-core");
  const users = pgTable("users", { email: text() });
  return {
    runWith: (options) => fromDrizzle(db, options),
    query: (transaction, sql) => transaction.execute(sql).then((answer) => answer.rows ?? [...answer]),
    addUser: async (transaction, email) => transaction.insert(users).values({ email }),
    close: () => db.$client.end(),
  };
}

export const DRIVERS: Record<string, (url: string, options?: PoolOptions) => Driver | Promise<Driver>> = {
  pg(url, poolOptions) {
    const pool = openPool(url, poolOptions);
    return {
      runWith: (options) => fromPg(pool, options),
      query: async (client, sql) => (await client.query(sql)).rows,
      addUser: (client, email) => client.query("insert into users values ($1)", [email]),
      close: () => pool.end(),
    };
  },

  Kysely(url, poolOptions) {
    const pool = openPool(url, poolOptions).on("connect", (client) => client.on("error", () => {}));
    return wrapKysely(new (load("kysely").PostgresDialect)({ pool }));
  },

  "Kysely on postgres.js"(url) {
    const postgres = openPostgresJs(url);
    const driver = wrapKysely(new (load("kysely-postgres-js").PostgresJSDialect)({ postgres }));
    return { ...driver, close: () => postgres.end({ timeout: 0 }) };
  },

  Drizzle: (url, poolOptions) =>
    wrapDrizzle(load("drizzle-orm/node-postgres").drizzle(openPool(url, poolOptions))),

  "Drizzle on postgres.js"(url) {
    const postgres = openPostgresJs(url);
    const driver = wrapDrizzle(load("drizzle-orm/postgres-js").drizzle(postgres));
    return { ...driver, close: () => postgres.end({ timeout: 0 }) };
  },

  async TypeORM(url, poolOptions) {
    const { DataSource, EntitySchema } = load("typeorm");
    const User = new EntitySchema({ ...userEntity, columns: { email: { type: "text", primary: true } } });
    const dataSource = await new DataSource({
      type: "postgres",
      host: getSocketFolder(url),
      port: 5432,
      username: "postgres",
      database: "postgres",
      poolSize: POOL_SIZE,
      extra: poolOptions,
      entities: [User],
    }).initialize();
    return {
      runWith: (options) => fromTypeOrm(dataSource, options),
      query: (manager, sql) => manager.query(sql),
      addUser: (manager, email) => manager.insert(User, { email }),
      close: () => dataSource.destroy(),
    };
  },

  Prisma(url, poolOptions) {
    generatePrismaClient();
    const client = new (load("@prisma/client").PrismaClient)({
      adapter: new (load("@prisma/adapter-pg").PrismaPg)({
        connectionString: url,
        max: POOL_SIZE,
        ...poolOptions,
      }),
      transactionOptions: { maxWait: 60_000, timeout: 60_000 },
    });
    return {
      runWith: (options) => fromPrisma(client, options),
      query: (transaction, sql) => transaction.$queryRawUnsafe(sql),
      addUser: async (transaction, email) => transaction.user.create({ data: { email } }),
      close: () => client.$disconnect(),
    };
  },
};

/** Returns the `run` that the manual defines under `heading`. `names` has what the recipe takes from the app. */
export function loadRecipe(heading: string, names: Record<string, unknown>): RunInTransaction<unknown> {
  const manual = ["transactions.md", "database-drivers.md"]
    .map((page) => readFileSync(path.join(root, "docs", page), "utf8"))
    .join("\n");
  const [, recipe] = new RegExp(`## ${heading}\n[^]*?\`\`\`js\n([^]*?)\`\`\``).exec(manual)!;
  return new Function(...Object.keys(names), `${recipe}; return run;`)(...Object.values(names));
}

/** MikroORM, through the recipe as it stands in the manual. It takes no options. */
export async function openMikroOrm(url: string): Promise<Driver> {
  const { EntitySchema, MikroORM } = load("@mikro-orm/postgresql");
  const User = new EntitySchema({ ...userEntity, properties: { email: { type: "text", primary: true } } });
  const orm = await MikroORM.init({
    entities: [User],
    dbName: "postgres",
    driverOptions: { connection: { connectionString: url } },
    pool: { min: 0, max: POOL_SIZE },
    ensureDatabase: false,
  });
  const run = loadRecipe("Use MikroORM", { orm });
  return {
    runWith: () => run,
    query: (em, sql) => em.execute(sql),
    addUser: (em, email) => em.insert(User, { email }),
    close: () => orm.close(),
  };
}
