import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  HttpCode,
  Module,
  Param,
  Post,
  SerializeOptions,
  StandardSchemaSerializerInterceptor,
  UseInterceptors,
  ValidationPipe,
} from "@nestjs/common";
import { APP_INTERCEPTOR } from "@nestjs/core";
import {
  Command,
  CommandBus,
  CommandHandler,
  CqrsModule,
  type ICommandHandler,
  QueryBus,
  Saga,
} from "@nestjs/cqrs";
import { Exclude } from "class-transformer";
import { IsEmail } from "class-validator";
import { defineErrors, Result } from "resultant";
import { DisconnectSignal, ResultOptions, ResultsModule } from "resultant/nestjs";
import { map, type Observable } from "rxjs";
import { z } from "zod";

const UserErrors = defineErrors("User", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
});

export class User {
  id = "1";
  @Exclude() password = "hunter2";
}

export class Signup {
  @IsEmail() email!: string;
}

class Crash extends Command<Result> {}

@CommandHandler(Crash)
class CrashHandler implements ICommandHandler<Crash> {
  @Saga() onAnyEvent = (events: Observable<unknown>) => events.pipe(map(() => new Crash()));

  async execute(): Promise<Result> {
    throw new Error("password=hunter2");
  }
}

@Controller()
export class Routes {
  constructor(private readonly commands: CommandBus) {}

  @Get("users/:id")
  find(@Param("id") id: string) {
    return Result.fromNullable(id === "1" ? new User() : null, () => UserErrors.NotFound({ id }));
  }

  @Post("users")
  @HttpCode(201)
  @ResultOptions<User>({ location: (user) => `/users/${user.id}` })
  add(@Body(new ValidationPipe({ errorFormat: "grouped" })) signup: Signup) {
    return Result.success(signup).map(() => new User());
  }

  @Get("signal")
  @UseInterceptors(StandardSchemaSerializerInterceptor)
  @SerializeOptions({ schema: z.object({ aborted: z.boolean() }) })
  signal(@DisconnectSignal() signal: AbortSignal) {
    return Result.success({ aborted: signal.aborted, secret: "hunter2" });
  }

  @Get("crash")
  async crash() {
    return (await this.commands.execute(new Crash())).withStatus(503);
  }
}

export const reported: string[] = [];

@Module({
  imports: [
    CqrsModule.forRoot(),
    ResultsModule.forRoot({
      cqrs: [CommandBus, QueryBus],
      onError: (error) => reported.push(String(error.cause)),
    }),
  ],
  controllers: [Routes],
  providers: [CrashHandler, { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }],
})
export class AppModule {}
