import { PGlite } from "@electric-sql/pglite";
import { createDispatcher, transactional } from "../../src";
import { ok } from "../fixtures";

/** One database for the calling file, emptied before each test. */
export function useDatabase() {
  const db = new PGlite();
  beforeAll(() =>
    db.exec(`
      create table users (name text primary key);
      create table seats (name text unique deferrable initially deferred);`),
  );
  beforeEach(() => db.exec("truncate users, seats"));
  afterAll(() => db.close());

  const run = (work) => db.transaction(work);
  return {
    db,
    run,
    rows: async () => (await db.query("select name from users order by name")).rows.map(({ name }) => name),
    senderOf: (handlers, behaviors = [transactional(run)], options = {}) =>
      createDispatcher({ handlers, behaviors, ...options }).send,
  };
}

/** A command that inserts its input, and then goes on with `rest`. */
export const inserting = (rest = ok, hooks = {}) => ({
  ...hooks,
  async handle(name, context) {
    await context.transaction.query("insert into users values ($1)", [name]);
    return rest(context, name);
  },
});
