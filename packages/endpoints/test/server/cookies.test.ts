import { parseCookies, serializeCookie } from "../../src/server/cookies";

const warn = jest.spyOn(console, "warn").mockImplementation(() => undefined);
afterEach(() => warn.mockClear());

it("removes only spaces and tabs around a cookie's name and value", () => {
  const cookies = parseCookies("x=1; \u00a0__Host-s=other;\t__Host-s = own\t; y=\u00a0; z= ");
  expect(cookies).toMatchObject({ x: "1", "__Host-s": "own", y: "\u00a0", z: "" });
});

it("sends expires and partitioned", () => {
  expect(serializeCookie({ name: "__Host-a", value: "1", expires: new Date(0), partitioned: true })).toBe(
    "__Host-a=1; Expires=Thu, 01 Jan 1970 00:00:00 GMT; Path=/; HttpOnly; Secure; SameSite=Lax; Partitioned",
  );
  expect(warn).not.toHaveBeenCalled();
});

it("throws for an invalid date", () => {
  expect(() => serializeCookie({ name: "a", value: "", expires: new Date(NaN) })).toThrow("a valid Date");
});

it.each([
  [{ name: "__Host-a", domain: "example.com" }, "cannot have a domain"],
  [{ name: "__host-a", path: "/api" }, 'must have the path "/"'],
  [{ name: "__Secure-a", secure: false }, "the prefix __Secure- requires a secure cookie"],
  [{ name: "a", sameSite: "None", secure: false }, 'sameSite: "None" requires a secure cookie'],
  [{ name: "a", partitioned: true, secure: false }, "partitioned requires a secure cookie"],
  [{ name: "a", priority: "high" }, "is sent without priority"],
] as const)("sends %j with one warning that names the cause", (attributes, cause) => {
  const cookie = { ...attributes, value: "secret" };
  expect(serializeCookie(cookie)).toBe(serializeCookie(cookie));
  expect(warn.mock.calls).toEqual([[expect.stringContaining(cause)]]);
  expect(warn.mock.calls[0]![0]).not.toContain("secret");
});
