import { Controller, createParamDecorator, Get, Query } from "@nestjs/common";
import { Result } from "@resultant/domain-abstractions";
import { NOT_FOUND, problem } from "../../adapters/test/conformance/harness";
import { notFound, PLATFORMS, serve } from "./app";

class User {}

describe.each(PLATFORMS)("on %s", (platform) => {
  describe.each([
    ["a pipe", (given: unknown) => Query({ transform: async () => given })],
    ["a custom decorator", (given: unknown) => createParamDecorator(() => given)()],
  ])("the Result of %s", (_, giving) => {
    async function ask(given: unknown, declared: unknown) {
      const ran = jest.fn();
      @Controller()
      class Routes {
        @Get() route(@giving(given) argument: unknown) {
          ran(argument);
        }
      }
      // What `emitDecoratorMetadata` records.
      Reflect.defineMetadata("design:paramtypes", [declared], Routes.prototype, "route");
      const response = await (await serve(platform, { controllers: [Routes] })).send();
      return { response, received: ran.mock.calls.flat() };
    }

    test.each([User, String])("refuses for a parameter of type %p, if it is a failure", async (type) => {
      expect(await ask(notFound(), type)).toEqual({ response: problem(404, NOT_FOUND), received: [] });
    });

    test("gives such a parameter the value of a success", async () => {
      expect((await ask(Result.success("Ada"), String)).received).toEqual(["Ada"]);
    });

    test("reaches a parameter that may be declared as a Result", async () => {
      for (const given of [notFound(), Result.success(1)])
        expect((await ask(given, Object)).received).toEqual([given]);
    });
  });
});
