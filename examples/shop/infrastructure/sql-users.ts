import { Result } from "resultant";
import type { Users } from "../application/ports";
import { UserErrors } from "../domain/errors";
import { User } from "../domain/user";
import { insertUnique, type Sql } from "./sql";

export const sqlUsers = (sql: Sql): Users => ({
  async get(id) {
    const { rows } = await sql.query<{ name: string; email: string }>("select * from users where id = $1", [
      id,
    ]);
    return Result.fromNullable(rows[0], () => UserErrors.NotFound({ id })).map(
      (row) => new User(id, row.name, row.email),
    );
  },

  add: ({ id, name, email }) =>
    insertUnique(
      sql.query("insert into users values ($1, $2, $3)", [id, name, email]),
      UserErrors.EmailExists.at("email"),
    ),
});
