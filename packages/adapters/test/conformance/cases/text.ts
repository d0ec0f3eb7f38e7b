import { Result } from "@resultant/domain-abstractions";
import { file } from "@resultant/http";
import { parse } from "content-disposition";
import { type Harness, json, NOT_FOUND, problem, UserErrors, whole } from "../harness";

export function text({ answer }: Harness) {
  describe("text stays text", () => {
    test.each([
      ["/a\r\nSet-Cookie: b=1", "/a%0D%0ASet-Cookie:%20b=1"],
      ["/städte/東京?q=😀", "/st%C3%A4dte/%E6%9D%B1%E4%BA%AC?q=%F0%9F%98%80"],
      ["/a%20b/100%", "/a%20b/100%25"],
      ["/\0\ud800", "/%00%EF%BF%BD"],
    ])("in the location %j", async (given, location) => {
      expect(await answer(() => Result.redirect(given))).toEqual(whole(302, { location }));
    });

    test.each(["Übersicht 東京 😀.pdf", 'a"; filename="b.exe', "a\r\nSet-Cookie: b=1", "100%25 a\\b.txt"])(
      "in the file name %j, which arrives intact",
      async (name) => {
        const received = await answer(() => Result.success(file("x", { name })));
        const disposition = expect.stringMatching(/^[ -~]+$/);
        expect(received).toEqual(
          whole(200, { "content-type": "application/octet-stream", "content-disposition": disposition }, "x"),
        );
        expect(parse(received.headers["content-disposition"]!).parameters.filename).toBe(name);
      },
    );

    test("in a header from the options or from a mapper", async () => {
      const headers = { "x-note": "é\r\nSet-Cookie: b=1" };
      const sent = { "x-note": "%C3%A9%0D%0ASet-Cookie: b=1" };
      expect(await answer(() => Result.success(1), { options: { headers } })).toEqual(json(200, 1, sent));
      expect(
        await answer(() => Result.failure(UserErrors.NotFound({ id: "7" })), {
          adapter: { mappers: [() => ({ headers })] },
        }),
      ).toEqual(problem(404, NOT_FOUND, sent));
    });
  });
}
