// The recipes of docs/nestjs-modules.md for jobs and events, on the real libraries.

import { EventEmitter, once } from "node:events";
import { Module, type ModuleMetadata } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { type Queue, QueueEvents } from "bullmq";
import { AsyncResult, DomainError, Result } from "resultant";
import { loadRecipe } from "../load-recipe";
import { load } from "./nest-app";
import { startRedis } from "./redis-server";

const sendMail = jest.fn((to: string) => {
  if (to === "ada@example.com") return AsyncResult.success({ id: "1" });
  const isAddress = to.includes("@");
  const error = isAddress
    ? DomainError.unavailable("Mail.Down", "Down")
    : DomainError.validation("Mail.BadAddress", "Bad");
  return AsyncResult.from(Result.failure(error));
});

/** Starts an app. `errors` emits what Nest's logger receives as an error. */
async function start(metadata: ModuleMetadata) {
  @Module(metadata)
  class App {}
  const errors = new EventEmitter();
  const logger = { log() {}, warn() {}, error: (message: unknown) => errors.emit("logged", String(message)) };
  return { app: await NestFactory.createApplicationContext(App, { logger, abortOnError: false }), errors };
}

test("a @Processor completes a success, retries a transient failure, and fails any other at once", async () => {
  const { BullModule, getQueueToken, Processor, WorkerHost } = load("@nestjs/bullmq");
  const { MailProcessor } = loadRecipe("nestjs-modules.md", "mail.processor.ts", {
    Processor,
    WorkerHost,
    sendMail,
  });
  const { connection, stop } = await startRedis();
  const events = new QueueEvents("mail", { connection });
  const { app } = await start({
    imports: [BullModule.forRoot({ connection }), BullModule.registerQueue({ name: "mail" })],
    providers: [MailProcessor as never],
  });
  async function runJob(to: string) {
    sendMail.mockClear();
    const job = await app.get<Queue>(getQueueToken("mail")).add("send", { to }, { attempts: 3 });
    const outcome = await job.waitUntilFinished(events).catch((thrown: Error) => thrown.message);
    return [await job.getState(), outcome, sendMail.mock.calls.length];
  }
  try {
    await events.waitUntilReady();
    expect(await runJob("ada@example.com")).toEqual(["completed", { id: "1" }, 1]);
    expect(await runJob("eve@example.com")).toEqual(["failed", "Mail.Down: Service Unavailable", 3]);
    expect(await runJob("eve")).toEqual(["failed", "Mail.BadAddress", 1]);
  } finally {
    await Promise.all([events.close(), app.close()]);
    await stop();
  }
});

test("the failures of a @Cron and an @OnEvent method are logged", async () => {
  const { Cron, ScheduleModule, SchedulerRegistry } = load("@nestjs/schedule");
  const { EventEmitter2, EventEmitterModule, OnEvent } = load("@nestjs/event-emitter");
  const { Tasks } = loadRecipe("nestjs-modules.md", "tasks.ts", { Cron, OnEvent, sendMail });
  const { app, errors } = await start({
    imports: [ScheduleModule.forRoot(), EventEmitterModule.forRoot()],
    providers: [Tasks as never],
  });
  const loggedAfter = async (action: () => unknown) =>
    (await Promise.all([once(errors, "logged"), action()]))[0];
  try {
    expect(await loggedAfter(() => app.get(SchedulerRegistry).getCronJob("report").fireOnTick())).toEqual([
      "ResultError: Mail.Down: Service Unavailable",
    ]);
    expect(await loggedAfter(() => app.get(EventEmitter2).emit("user.registered", { email: "eve" }))).toEqual(
      ["Mail.BadAddress: Bad"],
    );
  } finally {
    await app.close();
  }
});
