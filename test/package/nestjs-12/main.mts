import { NestFactory } from "@nestjs/core";
import { EventBus, UnhandledExceptionBus } from "@nestjs/cqrs";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { firstValueFrom } from "rxjs";
import { AppModule, reported } from "./app.mjs";

const adapter = process.argv[2] === "Fastify" ? new FastifyAdapter() : new ExpressAdapter();
const app = await NestFactory.create(AppModule, adapter, { logger: false, abortOnError: false });
await app.listen(0, "127.0.0.1");
const base = await app.getUrl();

async function send(path: string, body?: string) {
  const sending = body ? { method: "POST", headers: { "content-type": "application/json" }, body } : {};
  const response = await fetch(base + path, sending);
  const { status, headers } = response;
  return {
    status,
    type: headers.get("content-type"),
    location: headers.get("location"),
    body: await response.json(),
  };
}

const unhandled = firstValueFrom(app.get(UnhandledExceptionBus));
app.get(EventBus).publish({});

console.log(
  JSON.stringify({
    found: await send("/users/1"),
    missing: await send("/users/7"),
    created: await send("/users", '{"email":"ada@example.com"}'),
    invalid: await send("/users", '{"email":"ada"}'),
    badJson: await send("/users", '{"password": hunter2'),
    noRoute: await send("/nowhere?token=hunter2"),
    signal: await send("/signal"),
    crash: await send("/crash"),
    fromSaga: String((await unhandled).exception),
    reported,
  }),
);
await app.close();
