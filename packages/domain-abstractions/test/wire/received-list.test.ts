import { deserialize, ValidationResult } from "@resultant/domain-abstractions";
import { wrapUnlistedMembers } from "@resultant/domain-abstractions/internal";
import { NameRequired } from "../samples";

test("a received list is still known as received after it has been moved to another path", () => {
  const { error } = deserialize(ValidationResult.withErrors([NameRequired]).toJSON(), {
    errors: [NameRequired],
  });
  expect(wrapUnlistedMembers(error.at("user"), () => false).errors).toMatchObject([
    { code: "Remote.Error", path: ["user"] },
  ]);
});
