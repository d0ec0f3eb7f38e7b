import { applyDecorators, type DynamicModule, Get } from "@nestjs/common";
import { CommandBus, EventBus, QueryBus } from "@nestjs/cqrs";
import type { Request } from "express";
import type { AsyncResult, Result } from "resultant";
import { DisconnectSignal, ResultOptions, ResultsModule } from "resultant/nestjs";
import type { Observable } from "rxjs";
import { type NotFound, typeOf, type User } from "./fixtures";

typeOf(ResultsModule.forRoot()).is<DynamicModule>();
typeOf(DisconnectSignal()).is<ParameterDecorator>();

ResultsModule.forRoot({ format: "plain", cqrs: [CommandBus, QueryBus] });
// @ts-expect-error -- it has no `execute`
ResultsModule.forRoot({ cqrs: [EventBus] });
// @ts-expect-error -- an option of one route
ResultsModule.forRoot({ status: 201 });
ResultsModule.forRoot<Request>({ onError: (_, { request }) => typeOf(request!.native).is<Request>() });

declare class Log {
  write(code: string): void;
}
ResultsModule.forRootAsync({
  inject: [Log],
  useFactory: (log: Log) => ({ format: "plain", onError: (error) => log.write(error.code) }),
});
// @ts-expect-error -- no such format
ResultsModule.forRootAsync({ useFactory: () => ({ format: "xml" }) });

// This is how the compiler applies a decorator to a method that returns `Returned`.
declare const method: <Returned>() => TypedPropertyDescriptor<(id: string) => Returned>;
export const asName = ResultOptions({
  dto: (user: User) => user.name,
  location: (user) => `/users/${user.id}`,
});

asName({}, "route", method<Result<User, NotFound>>());
asName({}, "route", method<Promise<Result<User & { age: number }>>>());
asName({}, "route", method<AsyncResult<User, NotFound>>());
asName({}, "route", method<Observable<Result<User>>>());
// @ts-expect-error -- `dto` needs a user
asName({}, "route", method<Result<string>>());
// @ts-expect-error -- `dto` needs a user
asName({}, "route", method<AsyncResult<{ id: string }, NotFound>>());
// @ts-expect-error -- `dto` would never run on a value that is in no Result
asName({}, "route", method<Promise<User>>());

// Options that do not look at the value fit any route, and any route's own decorator.
ResultOptions({ format: "plain" })({}, "route", method<string>());
export const Plain = () => applyDecorators(Get(), ResultOptions({ format: "plain" }));
export const Named = (): MethodDecorator => applyDecorators(Get(), asName as MethodDecorator);
