// Runs no-lost-result on programs that use the real types of other libraries.

import { lint, suggested, testMarks } from "../../packages/eslint-plugin/test/lint";
import { installTools } from "../package/tools";

const RULE = "no-lost-result";

describe("with the modules of NestJS, and with routers", () => {
  const setup = { file: "tools/lint/main.ts" };
  beforeAll(() => void installTools("lint"));

  testMarks(
    RULE,
    {
      "scheduled methods and event listeners are reported, under any name": `
        import { OnEvent } from "@nestjs/event-emitter";
        import * as schedule from "@nestjs/schedule";
        import { Cron as Nightly, Interval, Timeout } from "@nestjs/schedule";
        class Jobs {
          @Nightly("0 0 * * *") a() { return «saveAsync()»; }
          @Interval(1) b() { return «saveLater()»; }
          @Timeout(1) c() { return «save()»; }
          @schedule.Timeout(1) d() { return «save()»; }
          @OnEvent("saved") async e() { return «save()»; }
        }`,
      "a worker's process is reported, and its other methods are not": `
        import { Processor, WorkerHost } from "@nestjs/bullmq";
        @Processor("mail")
        class Mail extends WorkerHost { async process() { return «this.send()»; } send() { return saveAsync(); } }`,
      "handleRequest is reported, but not the methods that the adapter checks": `
        import { AuthGuard, PassportStrategy } from "@nestjs/passport";
        import { Strategy } from "passport-jwt";
        class Guard extends AuthGuard("jwt") {
          handleRequest(_error: any, user: any) { return user || «Result.unauthorized()»; }
          canActivate(): any { return save(); }
        }
        class Jwt extends PassportStrategy(Strategy) { validate() { return saveAsync(); } }`,
      "React Router's loaders and actions are reported": `
        import { type ActionFunctionArgs, createBrowserRouter, data } from "react-router";
        export const loader = () => data({ user: «save()» });
        export async function action(_: ActionFunctionArgs) { return { saved: «await saveLater()» }; }
        createBrowserRouter([{ path: "/", loader: () => ({ user: «save()» }), children: [{ action() { return «save()»; } }] }]);`,
      "SvelteKit's load is reported": `
        import type { ServerLoad } from "@sveltejs/kit";
        export const load = (async ({ params }) => ({ params, user: «saveAsync()» })) satisfies ServerLoad;`,
    },
    setup,
  );

  test.each([
    [
      "async process() { return saveAsync(); }",
      "async process() { return (await saveAsync()).throwIfFailure().value; }",
    ],
    [
      "async process(): Promise<ReturnType<typeof save>> { return save(); }",
      "async process(): Promise<ReturnType<typeof save>> { return save().throwIfFailure(); }",
    ],
  ])("for the worker %s it suggests %s", (method, fixed) => {
    const toProgram = (text: string) =>
      `import { WorkerHost } from "@nestjs/bullmq"; class Mail extends WorkerHost { ${text} }`;
    expect(suggested(RULE, toProgram(method), setup)).toEqual([toProgram(fixed)]);
  });

  test("for handleRequest it suggests throwing the failure", () => {
    const toProgram = (failure: string) => `
      import { AuthGuard } from "@nestjs/passport";
      import { Result } from "resultant";
      class Guard extends AuthGuard("jwt") { handleRequest(_: any, user: any) { return user || ${failure}; } }`;
    expect(suggested(RULE, toProgram("Result.unauthorized()"), setup)).toEqual([
      toProgram("Result.unauthorized().throwIfFailure()"),
    ]);
  });

  test("for handleRequest it warns of Passport's false, and does not suggest unwrapping a success", () => {
    const program = `
      import { AuthGuard } from "@nestjs/passport";
      import { Result } from "resultant";
      class Guard extends AuthGuard("jwt") {
        handleRequest(_: any, user: any): any { return Result.fromNullable(user, () => errors.Gone); }
      }`;
    expect(lint(RULE, program, setup).map(({ message }) => message)).toEqual([
      expect.stringMatching(/rejects a failure.*`false` for no user/),
    ]);
    expect(suggested(RULE, program, setup)).toEqual([]);
  });
});

describe("with database libraries", () => {
  beforeAll(() => void installTools("postgres"));

  testMarks(
    RULE,
    {
      "Drizzle's transaction is reported, unless it is rolled back by hand": `
        import type { NodePgDatabase } from "drizzle-orm/node-postgres";
        declare const db: NodePgDatabase;
        use(db.transaction(async (tx) => «tx.transaction(async () => 1).then(() => save())»));
        use(db.transaction(async (tx) => { const r = save(); if (r.isFailure) tx.rollback(); return r; }));`,
      "Kysely's transaction is reported, and its single connection is not": `
        import type { Kysely } from "kysely";
        declare const db: Kysely<object>;
        use(db.transaction().setIsolationLevel("serializable").execute(async () => «save()»));
        use(db.connection().execute(async () => save()));`,
      "the transactions of TypeORM and MikroORM are reported": `
        import type { EntityManager } from "@mikro-orm/core";
        import type { DataSource } from "typeorm";
        declare const source: DataSource, em: EntityManager;
        use(source.transaction("SERIALIZABLE", () => «saveAsync()»), source.manager.transaction(() => «saveLater()»));
        use(em.transactional(() => «save()»));`,
      "the transaction of postgres.js is reported": `
        import type { Sql } from "postgres";
        declare const sql: Sql;
        use(sql.begin(() => «saveLater()»), sql.begin(async (tx) => void (await tx.savepoint(() => «saveLater()»))));`,
      "a custom repository's own methods pass": `
        import { Repository } from "typeorm";
        class Users extends Repository<object> { register() { return saveAsync(); } }`,
    },
    { file: "tools/postgres/main.ts" },
  );
});

describe("with nestjs-cls", () => {
  beforeAll(() => void installTools("nest"));

  testMarks(
    RULE,
    {
      "withTransaction is reported, and a method with @Transactional is not": `
        import { Transactional, type TransactionHost } from "@nestjs-cls/transactional";
        declare const host: TransactionHost;
        use(host.withTransaction(async () => «save()»));
        class Users { @Transactional() async add() { return save(); } }`,
    },
    { file: "tools/nest/main.ts" },
  );
});
