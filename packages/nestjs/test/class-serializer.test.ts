import { ClassSerializerInterceptor, Controller, Get, SerializeOptions } from "@nestjs/common";
import { APP_INTERCEPTOR } from "@nestjs/core";
import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { hidden, serve } from "./app";

class Public {
  @Expose() id!: number;
  @Exclude() hash!: string;
}
class Batch {
  @Expose() @Type(() => Public) items!: unknown[];
}

async function ask(value: unknown, options: Parameters<typeof SerializeOptions>[0] = {}) {
  @Controller()
  class Routes {
    @Get() @SerializeOptions(options) route() {
      return value;
    }
  }
  const providers = [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }];
  const { send, reported } = await serve("Express", { controllers: [Routes], providers });
  const { status, body } = await send();
  return { status, body, reported };
}

const sent = (body: unknown) => ({ status: 200, body: JSON.parse(JSON.stringify(body)), reported: [] });
const items = [Result.success({ id: 1, hash: "hunter2" }), hidden, hidden.error];
const shown = [Result.success({ id: 1 }), hidden, hidden.error];

describe.each([{}, { excludeExtraneousValues: true }, { strategy: "excludeAll" as const }])(
  "with the options %j, a failure stays one, and a success's value is filtered by",
  (options) => {
    test("the route's type", async () => {
      expect(await ask(items, { ...options, type: Public })).toEqual(sent(shown));
    });

    test("the @Type of a field", async () => {
      expect(await ask(Result.success({ items }), { ...options, type: Batch })).toEqual(
        sent({ items: shown }),
      );
      expect(await ask(Object.assign(new Batch(), { items }), options)).toEqual(sent({ items: shown }));
    });
  },
);

test("a type that is written for Results gets them", async () => {
  class Row {
    @Expose() isSuccess!: boolean;
    @Expose() @Type(() => Public) value!: Public;
  }
  expect(await ask(items.slice(0, 2), { type: Row, excludeExtraneousValues: true })).toEqual(
    sent([{ isSuccess: true, value: { id: 1 } }, { isSuccess: false }]),
  );
});

test("a @Transform can read the Result in its field", async () => {
  class Job {
    @Transform(({ value }) => (value.isFailure ? value.error.code : "done")) outcome = hidden;
  }
  expect(await ask(new Job())).toEqual(sent({ outcome: "Db.Down" }));
});

test("an AsyncResult that nobody awaited is a reported 500, unless its field is excluded", async () => {
  const pending = AsyncResult.try(() => Promise.reject(new Error("hunter2")));
  for (const value of [[pending], { pending }]) {
    const { status, reported } = await ask(value);
    expect([status, reported[0]?.description]).toEqual([500, expect.stringContaining("Await it first")]);
  }
  expect(await ask(Object.assign(new Public(), { id: 1, hash: pending }))).toEqual(sent({ id: 1 }));
});
