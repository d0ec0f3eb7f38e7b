import { Controller, Get, Injectable, UseGuards } from "@nestjs/common";
import { Result } from "resultant";
import { load, PLATFORMS, serve } from "./nest-app";

const { AuthGuard, PassportModule, PassportStrategy } = load("@nestjs/passport");

@Injectable()
class Bearer extends PassportStrategy(load("passport-http-bearer").Strategy) {
  validate(token: string) {
    if (token === "banned") return Result.forbidden();
    if (token === "banned-later") return Promise.resolve([Result.forbidden(), {}]);
    return token === "ada" && { name: "Ada" };
  }
}

@Injectable()
class SignedIn extends AuthGuard("bearer") {
  handleRequest(error: unknown, user: unknown) {
    if (error) throw error;
    return user || Result.unauthorized();
  }
}

@Controller()
class Routes {
  @Get() @UseGuards(SignedIn) guarded() {
    return "guarded";
  }
}

describe.each(PLATFORMS)("on %s", (platform) => {
  test.each(["user", "account"])(
    "a failure from validate or handleRequest rejects, as request.%s",
    async (property) => {
      const { send } = await serve(platform, {
        imports: [PassportModule.register({ property })],
        controllers: [Routes],
        providers: [Bearer],
      });
      const statuses = [];
      for (const token of ["ada", "eve", "banned", "banned-later"])
        statuses.push((await send("/", undefined, { headers: { authorization: `Bearer ${token}` } })).status);
      expect(statuses).toEqual([200, 401, 403, 403]);
    },
  );
});
