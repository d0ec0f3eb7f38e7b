import { execFileSync } from "node:child_process";
import path from "node:path";
import { INSTALL_TIMEOUT } from "../package/install";
import { installTools } from "../package/tools";

let outcomes: Record<string, { sent: string; errors: string[] }>;

beforeAll(() => {
  const args = ["--conditions=react-server", path.join(__dirname, "react-flight.mjs"), installTools("react")];
  const env = { ...process.env, NODE_ENV: "production" };
  outcomes = JSON.parse(execFileSync(process.execPath, args, { env, encoding: "utf8" }));
}, INSTALL_TIMEOUT);

describe("React's serializer", () => {
  test.each(["success", "failure", "list", "async"])(
    "does not send a result as a list, but reports what to do (%s)",
    (name) => {
      expect(outcomes[name]!.errors).toEqual([
        expect.stringMatching(/^TypeError: .*Convert it with serialize/),
      ]);
    },
  );

  test.each(["serialized", "nested"])("sends a failure in its wire form (%s)", (name) => {
    expect(outcomes[name]).toEqual({ sent: expect.stringContaining('"isFailure":true'), errors: [] });
  });

  test("sends nothing that is hidden", () => {
    expect(JSON.stringify(outcomes)).not.toContain("secret");
  });
});
