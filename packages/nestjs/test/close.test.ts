import { PassThrough } from "node:stream";
import { Controller, Get } from "@nestjs/common";
import { Result } from "@resultant/domain-abstractions";
import { stream } from "@resultant/http";
import { until } from "../../adapters/test/loopback";
import { serve } from "./app";

test("on Fastify, app.close() ends an open stream and closes its source", async () => {
  const source = new PassThrough();
  source.write("first");
  @Controller()
  class Events {
    @Get()
    follow() {
      return Result.success(stream(source));
    }
  }
  const { app, open, reported } = await serve("Fastify", { controllers: [Events] });
  const reading = (await open().response).toArray().catch(() => "cut off");
  await app.close();
  expect(await reading).toBe("cut off");
  await until(() => source.destroyed);
  expect(reported).toEqual([]);
});
