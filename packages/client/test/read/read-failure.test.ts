import { serialize } from "@resultant/domain-abstractions";
import { defineErrors } from "@resultant/errors";
import { fromResponse } from "../../src";
import { answer, said, serve } from "../servers";

const JSON_TYPE = "application/json";
const PROBLEM = "application/problem+json";
const errors = [defineErrors("Order", { Closed: { description: "Closed" } })];

describe("problem details", () => {
  test("keep their extensions, and the status is the response's", async () => {
    const problem = { type: "/credit", title: "No credit", detail: "You have 30", status: 200, balance: 30 };
    const data = await said(answer(403, PROBLEM, problem));
    expect(data).toEqual({ status: 403, description: "You have 30", problem });
  });

  test("lose the members of the wrong type", async () => {
    const problem = {
      type: 1,
      title: "No credit",
      detail: { message: "x" },
      status: "403",
      instance: [],
      a: 1,
    };
    const data = await said(answer(403, PROBLEM, problem));
    expect(data).toEqual({ status: 403, description: "No credit", problem: { title: "No credit", a: 1 } });
  });

  test("with ASP.NET's map give a path for each spelling of a key", async () => {
    const errors = {
      Name: ["Required", "Too short"],
      "Items[0].Sku": ["Unknown"],
      "$.items[12].qty": ["Not a number"],
      "$['a.b']": ["Odd"],
      $: ["Not JSON"],
      "": ["Empty"],
    };
    const data = await said(
      answer(400, PROBLEM, { title: "One or more validation errors occurred.", errors }),
    );
    expect(data.description).toBe("One or more validation errors occurred.");
    expect(data.errors!.map(({ path, description }) => [description, ...path])).toEqual([
      ["Required", "Name"],
      ["Too short", "Name"],
      ["Unknown", "Items", 0, "Sku"],
      ["Not a number", "items", 12, "qty"],
      ["Odd", "a.b"],
      ["Not JSON"],
      ["Empty"],
    ]);
  });
});

test.each([
  ["a nested error", { error: { message: "Declined", code: "card" } }, "Declined", "card"],
  ["a numeric code", { error: { message: "Denied", code: 7 } }, "Denied", "7"],
  ["OAuth", { error: "invalid_grant", error_description: "Expired" }, "Expired", "invalid_grant"],
  ["OAuth with no description", { error: "invalid_client" }, "invalid_client", "invalid_client"],
  ["an error that is text", { error: "No such user" }, "No such user", undefined],
  ["a list of texts", { errors: ["One", "Two"] }, "One; Two", undefined],
  ["a bare list", [{ message: "One" }], "One", undefined],
  ["a nested detail", { detail: { message: "Locked" } }, "Locked", undefined],
  ["a JSON string", '"Locked"', "Locked", undefined],
  ["a blank message", { message: " \n", title: "Locked" }, "Locked", undefined],
  ["an empty object", {}, "Bad Request", undefined],
  ["null", "null", "Bad Request", undefined],
  ["broken JSON", '{"message":"Lo', "Bad Request", undefined],
  ["nothing", "", "Bad Request", undefined],
])("the best message is found in %s", async (_, body, description, code) => {
  const data = await said(answer(400, JSON_TYPE, body));
  expect([data.status, data.description, data.code]).toEqual([400, description, code]);
});

test.each([
  ["a pointer", { errors: [{ detail: "Bad", pointer: "#/a%20b/0/c~1d~01" }] }, ["a b", 0, "c/d~1"]],
  ["a pointer with a stray percent sign", { errors: [{ detail: "Bad", pointer: "#/5%" }] }, ["5%"]],
  ["a source", { errors: [{ detail: "Bad", source: { pointer: "/data/%20" } }] }, ["data", "%20"]],
  ["a field", { errors: [{ message: "Bad", field: "a[1].b" }] }, ["a", 1, "b"]],
  ["a path", { errors: [{ message: "Bad", path: ["a", 1, null] }] }, ["a", 1]],
  ["a loc", { detail: [{ msg: "Bad", loc: ["body", "a"] }] }, ["body", "a"]],
  ["invalid-params", { "invalid-params": [{ name: "age", reason: "Bad" }] }, ["age"]],
  ["a map of single messages", { errors: { age: "Bad", other: null } }, ["age"]],
])("a field error is found by %s", async (_, body, path) => {
  const data = await said(answer(422, "application/vnd.api+json", body));
  expect(data.errors).toEqual([{ path, description: "Bad" }]);
});

test.each([
  ["its title", "<html><head><TITLE>502 Bad\r\n Gateway</TITLE></head><h1>Oops</h1>", "502 Bad Gateway"],
  ["its heading", '<body><h1 class="big">Down &amp; out &#x2014; &#233;</h1></body>', "Down & out — é"],
  ["the message of XML", "<?xml version='1.0'?><Error><Message>Slow down</Message></Error>", "Slow down"],
  ["the status, when it has neither", "<div><script>alert(1)</script>Sorry</div>", "Bad Gateway"],
  ["the status, when text leads the markup", "Warning: <b>failed</b>", "Bad Gateway"],
  ["an entity that names no character", "<title>&#x110000; &foo;</title>", "&#x110000; &foo;"],
])("a proxy's page gives %s", async (_, page, description) => {
  for (const type of ["text/html", JSON_TYPE, ""])
    expect(await said(answer(502, type, page))).toEqual({ status: 502, description });
});

test("bytes are no message", async () => {
  const data = await said(answer(500, "image/png", Buffer.from([137, 80, 0, 0, 1])));
  expect(data.description).toBe("Internal Server Error");
});

test("a stranger's text becomes one short line, and the problem keeps all of it", async () => {
  const message = `a\r\n\u001b[2Jb\u2028\u202ec ${"😀".repeat(5000)}`;
  const { error } = await answer(400, JSON_TYPE, { message, errors: [message] });
  expect(error.description).toBe(`a [2Jb c ${"😀".repeat(145)}…`);
  expect(error.data).toMatchObject({ problem: { message }, errors: [{ description: error.description }] });
  const halved = await said(answer(400, "text/plain", "😀".repeat(5000)));
  expect(halved.description).toBe(`${"😀".repeat(149)}…`);
});

test("a Remote.Error is a hidden 502, and transient when the status is", async () => {
  const transient = [];
  for (let status = 400; status < 600; status++) {
    const { error } = await fromResponse(new Response(null, { status }));
    expect(error).toMatchObject({ expose: false, status: { code: 502 }, data: { status } });
    if (error.transient) transient.push(status);
  }
  expect(transient).toEqual([408, 429, 502, 503, 504]);
});

test("a status past 599 is a Remote.Error, whatever the code", async () => {
  expect(await said(answer(999, "", ""))).toEqual({ status: 999, description: "Status 999" });
  expect(await said(answer(999, PROBLEM, { code: "Order.Closed" }, { errors }))).toMatchObject({
    status: 999,
  });
});

test("a validation problem with nothing in its list is a Remote.Error", async () => {
  const data = await said(answer(400, PROBLEM, { code: "Validation.Error", errors: [null, {}] }));
  expect(data.code).toBe("Validation.Error");
});

test("an error's body that breaks off still gives the status", async () => {
  const origin = await serve((_, response) => {
    response.writeHead(503).write('{"message":', () => response.destroy());
  });
  const { error } = await fromResponse(await fetch(origin));
  expect(error).toMatchObject({ code: "Remote.Error", transient: true, data: { status: 503 } });
  expect(error.description).toMatch(/^Service Unavailable\. The body could not be read to the end/);
  expect(error.cause).toBeDefined();
});

describe("limits", () => {
  const nested = (depth: number) => `{"message":"Deep","data":${"[".repeat(depth)}${"]".repeat(depth)}}`;

  test("data may nest 64 levels, or as many as maxDepth says", async () => {
    // Two of the levels are the error's data itself and the problem in it.
    const deepest = await answer(400, JSON_TYPE, nested(62));
    expect(serialize(deepest, { trusted: true })).toMatchObject({ error: { description: "Deep" } });
    expect((await said(answer(400, JSON_TYPE, nested(63), { maxDepth: 65 }))).description).toBe("Deep");
  });

  test.each([63, 400_000])(
    "%d levels give a failure that names the limit, and none of them",
    async (depth) => {
      const description = "Bad Request. The body nests deeper than maxDepth (64).";
      expect(await said(answer(400, JSON_TYPE, nested(depth)))).toEqual({ status: 400, description });
    },
  );

  test("a listed error is held to the same depth", async () => {
    const read = (depth: number) =>
      answer(400, JSON_TYPE, { ...JSON.parse(nested(depth)), code: "Order.Closed" }, { errors });
    expect((await read(64)).error.code).toBe("Order.Closed");
    expect((await said(read(65))).description).toContain("maxDepth (64)");
  });

  test("1,000 errors are listed, and the rest counted", async () => {
    const data = await said(answer(400, JSON_TYPE, { errors: Array(1200).fill("Bad") }));
    expect([data.errors!.length, data.omitted]).toEqual([1000, 200]);
  });

  // A quadratic search would need many minutes for each of these.
  test.each(["<", "<title", "<title ", "<h1 a", "<pre>&", "<!--", " ", "[ "])(
    "a megabyte of %j is read to its end",
    async (piece) => {
      const { status } = await said(answer(500, "text/html", piece.repeat(2 ** 20 / piece.length)));
      expect(status).toBe(500);
    },
  );

  test("a key with endless segments is not split once for each of its messages", async () => {
    const key = "a.".repeat(200_000);
    const body = { code: "Validation.Error", errors: { [key]: Array(1000).fill("Bad") } };
    expect((await answer(400, JSON_TYPE, body)).errors[999]!.path).toEqual([key]);
  });
});
