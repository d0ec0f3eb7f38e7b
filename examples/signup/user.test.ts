import { User } from "./user";

const ada = User.create("Ada", "ada@example.com").throwIfFailure().value;

test("renaming gives the same user under the new name, and leaves the original as it was", () => {
  expect(ada.rename(" Countess ").throwIfFailure().value).toEqual({ ...ada, name: "Countess" });
  expect(ada.name).toBe("Ada");
});

test.each([
  [" ", "User.NameRequired"],
  [null, "User.NameRequired"],
  [7, "User.TextExpected"],
  ["x".repeat(51), "User.NameTooLong"],
])("renaming to %j fails with %s, under the field", (name, code) => {
  expect(ada.rename(name).error).toMatchObject({ code, path: ["name"] });
});

test("a name's length is counted in characters, not in UTF-16 units", () => {
  expect(ada.rename("𠮷".repeat(50)).isSuccess).toBe(true);
});
