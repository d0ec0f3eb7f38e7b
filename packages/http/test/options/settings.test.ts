import { toSettings } from "../../src/options/settings";

test.each<[unknown, RegExp]>([
  [null, /an object of options/],
  [{ format: "xml" }, /problem or plain or envelope as format/],
  [{ validationStatus: 409 }, /400 or 422 as validationStatus/],
  [{ validationFormat: "table" }, /list or map as validationFormat/],
  [{ typeBase: new URL("https://errors.example") }, /string as typeBase/],
  [{ includeExceptionDetails: "false" }, /boolean as includeExceptionDetails/],
  [{ onError: console }, /function as onError/],
  [{ mappers: () => undefined }, /an array of mappers/],
  [{ mappers: [{ status: 404 }] }, /a function as a mapper/],
  [{ titles: { 404: "Gone" } }, /\{ title, type \} in titles/],
  [{ titles: { 404: { title: 1n } } }, /a string as a title/],
  [{ translations: { "de\r\n": {} } }, /a language tag/],
  [{ translations: { de: { NotFound: "Fehlt" } } }, /a code like/],
  [{ headers: { "two words": "1" } }, /a valid header name/],
  [{ maxErrors: 0 }, /as maxErrors/],
  [{ maxDepth: 1.5 }, /as maxDepth/],
  [{ status: 99 }, /99/],
])("the options %p are refused with a message that names the mistake", (options, message) => {
  expect(() => toSettings(options as never)).toThrow(message);
});

test("a call's options replace the adapter's, except that undefined changes nothing and mappers add up", () => {
  const [first, second] = [jest.fn(), jest.fn()];
  const base = toSettings({ format: "plain", typeBase: "a:", mappers: [second], translations: { de: {} } });
  const settings = toSettings({ format: undefined, typeBase: "b:", mappers: [first] }, base);
  expect(settings).toMatchObject({ format: "plain", typeBase: "b:", mappers: [first, second] });
  expect(settings.languages?.byTag.has("de")).toBe(true);
  expect(base.mappers).toEqual([second]);
});
