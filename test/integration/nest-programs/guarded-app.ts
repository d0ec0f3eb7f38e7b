// Prints the status of a request whose guard returns a failure, or the error with which the app does not start.

import { Controller, Get, Module, UseGuards } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Result } from "resultant";
import { ResultsModule } from "resultant/nestjs";

@Controller()
class Routes {
  @Get() @UseGuards({ canActivate: () => Result.forbidden() as never }) guarded() {}
}

@Module({ imports: [ResultsModule.forRoot()], controllers: [Routes] })
class App {}

async function main() {
  const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
  try {
    await app.listen(0, "127.0.0.1");
    return (await fetch(await app.getUrl())).status;
  } finally {
    await app.close();
  }
}

void main()
  .catch(String)
  .then((outcome) => console.log(JSON.stringify(outcome)));
