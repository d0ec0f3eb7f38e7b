// These programs use the libraries that the root has. test/integration/lint-libraries.test.ts has the others.

import { lint, marked, suggested, testMarks } from "../lint";

const RULE = "no-lost-result";
const CRON = "declare const Cron: () => MethodDecorator;";

testMarks(RULE, {
  "each returned result that can fail is reported": `${CRON}
    declare const untyped: any;
    class Jobs {
      @Cron() settled() { if (flag) return «Result.failure(errors.Gone)»; return Result.success(); }
      @Cron() pending() { return flag ? «saveAsync()» : «saveLater()»; }
      @Cron() async awaited(): Promise<unknown> { return «await saveLater()»; }
      @Cron() several() { return «Promise.all(ids.map(saveLater))»; }
      @Cron() hiddenByAny() { return untyped || («save()» as any); }
      @Cron() optional() { return flag && «repository?.save()»; }
    }`,
  "a result that was checked passes": `${CRON}
    class Jobs {
      @Cron() thrown() { return saveAsync().throwIfFailure(); }
      @Cron() matched() { return save().match(use, use); }
      @Cron() recovered() { return save().recover(() => 0); }
      @Cron() narrowed() { const r = save(); if (r.isFailure) throw new Error(); return r; }
      @Cron() statement() { const r = save(); r.throwIfFailure(); return r; }
      @Cron() inner() { const run = () => save(); use(run); }
      plain() { return save(); }
    }`,
  "a check that may not have run does not count": `${CRON}
    class Jobs {
      @Cron() sometimes() { const r = save(); if (flag) r.throwIfFailure(); return «r»; }
      @Cron() inBlock() { const r = save(); if (flag) { r.throwIfFailure(); } return «r»; }
      @Cron() later() { const r = save(); if (flag) return «r»; r.throwIfFailure(); return 1; }
      @Cron() replaced() { let r = save(); r.throwIfFailure(); r = save(); return «r»; }
    }`,
  "the app's own decorator with a common name passes": `
    declare const Timeout: () => MethodDecorator, Get: () => MethodDecorator;
    class Service { @Timeout() run() { return save(); } @Get() read() { return { user: save() }; } }`,
  "a method of a library's base class is reported, also through a class of the app": `
    import { Writable } from "node:stream";
    class Sink extends Writable { _write() { return «save()»; } own() { return save(); } static _final() { return save(); } }
    class Generic<T> extends Writable { item?: T; _final(): unknown { return 1; } }
    class Leaf extends Generic<string> { _final() { return «save()»; } _destroy = () => «save()»; }
    use(class extends Writable { _write = AsyncResult.fn(async () => Result.success()); _final = «repository!.save» });`,
  "the app's own base class passes": `
    abstract class UseCase { abstract run(): unknown; }
    class Register extends UseCase { run() { return save(); } }`,
  "a library's generic class that was given a Result type passes": `
    class Cache extends Map<number, Result<number>> { get(id: number) { return super.get(id) ?? save(id); } }`,
  "a method that the NestJS adapter checks passes": `
    import { ValidationPipe } from "@nestjs/common";
    class Pipe extends ValidationPipe { async transform() { return save(); } }`,
  "the callback of a driver's transaction is reported": `
    import { PGlite } from "@electric-sql/pglite";
    const db = new PGlite(); const work = () => saveLater();
    use(db.transaction(async () => «save()»), db.transaction(«work»), db.transaction(«AsyncResult.fn(work)»));
    use(db.transaction(async () => save().throwIfFailure()), db.transaction(async () => { use(() => save()); }));`,
  "$transaction is reported even if the app's source declares it, as with a generated Prisma client": `
    declare const prisma: { $transaction<T>(work: () => Promise<T>): Promise<T> };
    use(prisma.$transaction(() => «saveLater()»));`,
  "a transaction that is rolled back by hand passes": `
    import { PGlite } from "@electric-sql/pglite";
    use(new PGlite().transaction(async (tx) => { const r = save(); if (r.isFailure) await tx.rollback(); return r; }));`,
  "inTransaction and the app's own transaction pass": `
    import { PGlite } from "@electric-sql/pglite";
    import { inTransaction } from "resultant";
    declare const unit: { transaction<T>(work: () => T): T };
    use(unit.transaction(() => save()), inTransaction((work) => new PGlite().transaction(work), () => save()));`,
  "a result in a field of a NestJS route's object is reported": `
    import { Get, Post } from "@nestjs/common";
    declare const partial: { user: Result };
    declare function page(): Promise<{ rows: { saved: Result }[] }>;
    class Users {
      @Get() literal() { const user = save(); return { «user», id: 1, more: { all: «ids.map(save)» }, list: [{ one: «saveAsync()» }] }; }
      @Post() indirect() { return flag ? «page()» : { ...«partial» }; }
    }`,
  "a result in an array that a route returns is reported": `
    import { Get } from "@nestjs/common"; import Fastify from "fastify";
    class Users {
      @Get() literal() { return [«save()», 1, Result.success(1), { user: «save()» }, ...«ids.map(save)»]; }
      @Get() mapped() { return «ids.map(save)»; }
      @Get() pending() { return «Promise.all(ids.map(saveLater))»; }
      @Get() combined() { return Result.combine(ids.map(save)); }
    }
    const handler = async () => [save()];
    Fastify().get("/", «handler»).put("/", (_, reply) => reply.send([«save()»]));`,
  "an array of results is reported only once": `
    export const loader = () => (flag ? «[save()]» : { users: «[save(), save()]» });`,
  "a Fastify hook is reported unless the plugin checks it": `
    import Fastify from "fastify";
    const start = async () => save();
    Fastify().addHook("onReady", async () => «save()»).addHook("onClose", «start»);
    Fastify().addHook("onReady", async () => save().throwIfFailure()).addHook("onRequest", async () => save());
    declare const own: { addHook(name: string, hook: () => unknown): void }; own.addHook("onReady", start);`,
  "a route that returns a whole result, or plain data, passes": `
    import { Get } from "@nestjs/common";
    import { serialize, settle } from "resultant";
    interface Tree { children: Tree[]; parent?: Tree; at: Date; name: string }
    class View { #last = save(); text = String(this.#last); } class Custom { last = save(); toJSON() { return 1; } }
    declare const tree: Tree;
    class Users {
      @Get() whole() { return Result.combine({ user: save() }); }
      @Get() pending() { return settle(ids, (id) => save(id)); }
      @Get() plain() { return { sure: Result.success(1), sent: serialize(save()), error: errors.Gone, run: () => save() }; }
      @Get() objects() { return [tree, new View(), new Custom()]; }
    }`,
  "a route that renders a template passes": `
    import { Get, Render } from "@nestjs/common";
    class Pages { @Get() @Render("user") show() { return { user: save() }; } }`,
  "the routes of Fastify, Hono and Express are checked": `
    import express from "express"; import Fastify from "fastify"; import { Hono } from "hono";
    const handler = async () => ({ user: save() });
    Fastify().get("/", async () => ({ user: «save()» })).put("/", {}, «handler»).post("/", () => save());
    Fastify().route({ method: "GET", url: "/", handler: (_, reply) => reply.send({ user: «save()» }) });
    new Hono().get("/", (c) => c.json({ user: «save()» }));
    express().get("/", (_, res) => res.json({ user: «save()» }));
    declare const cache: { get(key: string, create: () => unknown): void }; cache.get("/", handler);`,
  "an exported loader is reported for a field and for a whole result": `
    export async function loader() { return flag ? { user: «save()» } : «save()»; }
    export const GET = () => Response.json({ user: «save()» });`,
  "other functions with the name of a loader pass": `
    export const load = (id: number) => ({ user: save(id) }); export function action() { return save(); }
    function loader() { return save(); } use({ loader: () => save(), action: loader, handler: () => ({ user: save() }) });`,
});

test("load is a loader in a route file of SvelteKit", () => {
  const program = "export const load = () => ({ user: «save()» });";
  expect(marked(RULE, program, { file: "user/+page.server.ts" })).toBe(program);
});

test("the option adds decorators to the list", () => {
  const program = `${CRON} declare const Job: MethodDecorator;
    class Jobs { @Job own() { return «save()»; } @Cron() usual() { return «save()»; } }`;
  expect(marked(RULE, program, { ruleOptions: { decorators: ["Job"] } })).toBe(program);
  expect(() => lint(RULE, "", { ruleOptions: { decorators: ["@Job"] } })).toThrow(/"@Job" should match/);
});

test.each([
  ["run() { return save(); }", "run() { return save().throwIfFailure(); }"],
  ["run() { return saveAsync(); }", "run() { return saveAsync().throwIfFailure(); }"],
  ["async run() { return saveLater(); }", "async run() { return (await saveLater()).throwIfFailure(); }"],
  [
    "async run() { return await saveLater(); }",
    "async run() { return (await saveLater()).throwIfFailure(); }",
  ],
  ["run() { return saveLater(); }", undefined],
  ["run() { return cached(); }", undefined],
  ["run(): ReturnType<typeof saveAsync> { return saveAsync(); }", undefined],
  ["run() { try { return save(); } catch { return 0; } }", undefined],
])("for the job %s it suggests %s", (method, fixed) => {
  const toProgram = (text: string) => `${CRON} class Jobs { @Cron() ${text} }`;
  expect(lint(RULE, toProgram(method))).toHaveLength(1);
  expect(suggested(RULE, toProgram(method))).toEqual(fixed ? [toProgram(fixed)] : []);
});

test("for a transaction it names inTransaction, and suggests no throw", () => {
  const code = `import { PGlite } from "@electric-sql/pglite"; use(new PGlite().transaction(async () => save()));`;
  expect(lint(RULE, code)[0]!.message).toContain("`inTransaction`");
  expect(suggested(RULE, code)).toEqual([]);
});
