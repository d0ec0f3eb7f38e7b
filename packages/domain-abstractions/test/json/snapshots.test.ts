import { Result } from "@resultant/domain-abstractions";

const withMap = Result.success(new Map([["apples", 1]]));

test("a snapshot shows a value that JSON cannot represent", () => {
  expect(withMap).toMatchInlineSnapshot(`
    {
      "isFailure": false,
      "isSuccess": true,
      "value": Map {
        "apples" => 1,
      },
      "version": 1,
    }
  `);
});

test("such a value is printed through its own toJSON, so what that hides stays hidden", () => {
  const user = { password: "secret", toJSON: () => ({ id: 1n }) };
  const { value } = Result.success(user).toJSON() as { value: unknown };
  expect(value).toMatchInlineSnapshot(`
    {
      "id": 1n,
    }
  `);
});

test("such a value is never lost silently, even from a copy of what toJSON returns", () => {
  const message = "JSON cannot represent the Map at value.";
  expect(() => JSON.stringify(withMap)).toThrow(message);
  expect(() => JSON.stringify({ ...withMap.toJSON() })).toThrow(message);
  expect(() => structuredClone(withMap.toJSON())).toThrow("could not be cloned");
});
