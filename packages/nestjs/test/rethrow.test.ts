import { Controller, Get, HttpException, Inject } from "@nestjs/common";
import { CommandBus, CommandHandler, CqrsModule } from "@nestjs/cqrs";
import { Result } from "@resultant/domain-abstractions";
import { throwing, UserErrors } from "../../adapters/test/conformance/harness";
import { turns } from "../../adapters/test/loopback";
import { PLATFORMS, serve } from "./app";

const steering = new HttpException("For Nest", 418);

class Leave {}

@CommandHandler(Leave)
class LeaveHandler {
  execute = throwing(steering);
}

@Controller()
class Routes {
  constructor(@Inject(CommandBus) private readonly commands: CommandBus) {}

  @Get("read") read() {
    return this.commands.execute(new Leave());
  }

  @Get("unread") async unread() {
    await this.commands.execute(new Leave());
    return Result.success();
  }
}

describe.each(PLATFORMS)("rethrow on %s", (platform) => {
  const start = (rethrow = (thrown: unknown): void => throwing(thrown)()) =>
    serve(platform, {
      imports: [CqrsModule.forRoot()],
      providers: [LeaveHandler],
      controllers: [Routes],
      options: { cqrs: [CommandBus], rethrow },
    });

  test.each(["/read", "/unread"])(
    "hands Nest what the cqrs option would catch, unreported (%s)",
    async (path) => {
      const { send, reported } = await start();
      expect(await send(path)).toMatchObject({
        status: 418,
        body: { statusCode: 418, message: "For Nest" },
      });
      await turns();
      expect(reported).toEqual([]);
    },
  );

  test("may throw a failure, which does not come back to it without end", async () => {
    const { send } = await start(
      (thrown) => void Result.failure(UserErrors.EmailExists.withCause(thrown)).throwIfFailure(),
    );
    expect((await send("/read")).status).toBe(500);
  });
});
