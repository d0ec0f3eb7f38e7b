import { Body, Controller, Post, ValidationPipe } from "@nestjs/common";
import { Type } from "class-transformer";
import { ArrayMinSize, IsString, ValidateNested } from "class-validator";
import { PLATFORMS, serve } from "./app";

const REQUIRED = { message: "Required" };

class Line {
  @IsString(REQUIRED) sku!: string;
  @IsString(REQUIRED) unit!: string;
}

class Order {
  @IsString(REQUIRED) name!: string;
  @ArrayMinSize(3, REQUIRED) @ValidateNested() @Type(() => Line) lines!: Line[];
  @IsString(REQUIRED) note!: string;
}

@Controller()
class Orders {
  @Post() add(@Body(new ValidationPipe({ expectedType: Order })) order: unknown) {
    return order;
  }
}

test.each(PLATFORMS)("on %s, fields that share a message each get their own pointer", async (platform) => {
  const { send } = await serve(platform, { controllers: [Orders] });
  const { body } = await send("/", { method: "POST", body: '{"lines":[{"sku":"a","unit":"kg"},{}]}' });
  expect(body).toMatchObject({
    errors: [
      { detail: "Required", pointer: "#/name" },
      { detail: "lines.1.Required", pointer: "#/lines/1/sku" },
      { detail: "lines.1.Required", pointer: "#/lines/1/unit" },
      { detail: "Required", pointer: "#/note" },
    ],
  });
});
