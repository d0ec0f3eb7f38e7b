import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { type Harness, json } from "../harness";

export function successes({ answer }: Harness) {
  describe("a success", () => {
    const user = { id: "7", name: "Zoë" };

    test.each([
      ["a Result", () => Result.success(user)],
      ["a promise of one", async () => Result.success(user)],
      ["an AsyncResult", () => AsyncResult.from(Result.success(user))],
    ])("is JSON when the handler gives %s", async (_, handle) => {
      expect(await answer(handle)).toEqual(json(200, user));
    });
  });
}
