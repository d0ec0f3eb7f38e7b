import { STATUS_CODES } from "node:http";
import { ResultStatus } from "@resultant/errors";
import { complaint } from "./complaint";

const named = Object.entries(ResultStatus).filter(([, member]) => member instanceof ResultStatus);

describe("the registry", () => {
  // Node's table has two codes that IANA does not assign, and two phrases that RFC 9110 renamed.
  const iana = Object.entries({ ...STATUS_CODES, 413: "Content Too Large", 422: "Unprocessable Content" })
    .map(([code, description]) => ({ code: Number(code), description }))
    .filter(({ code }) => code >= 200 && code !== 418 && code !== 509);

  it("lists every IANA status from 200 up, by ascending code", () => {
    expect(ResultStatus.all).toEqual(iana);
  });

  it("names each static after its description", () => {
    const nameFor = (description: string) =>
      description.toLowerCase().replace(/(?:^|[ -])(.)/g, (_, letter) => letter.toUpperCase());
    expect(named).toEqual(ResultStatus.all.map((status) => [nameFor(status.description), status]));
  });

  it("gives the same instance for a known code", () => {
    for (const [, status] of named) expect(ResultStatus.fromCode(status.code)).toBe(status);
  });

  it("cannot be changed", () => {
    expect([ResultStatus.all, ...ResultStatus.all].every(Object.isFrozen)).toBe(true);
  });
});

describe("fromCode", () => {
  it.each([
    [299, "Success"],
    [399, "Redirection"],
    [418, "Client Error"],
    [599, "Server Error"],
  ])("describes the unregistered %i as %s", (code, description) => {
    expect(ResultStatus.fromCode(code)).toEqual({ code, description });
  });

  it.each([199, 600, 404.5, NaN, Infinity])("refuses %p", (code) => {
    expect(complaint(() => ResultStatus.fromCode(code))).toBe(
      `RangeError: Expected a status from 200 to 599, but got ${code}.`,
    );
  });

  it("refuses a code given as text", () => {
    expect(complaint(() => ResultStatus.fromCode("404" as never))).toBe(
      'TypeError: Expected a status from 200 to 599, but got "404".',
    );
  });
});

describe("custom", () => {
  it("makes a frozen status and leaves the registry alone", () => {
    const status = ResultStatus.custom(499, "Client Closed Request");
    expect(status).toEqual({ code: 499, description: "Client Closed Request" });
    expect(Object.isFrozen(status)).toBe(true);
    expect(ResultStatus.fromCode(499).description).toBe("Client Error");
    ResultStatus.custom(404, "Nope");
    expect(ResultStatus.fromCode(404).description).toBe("Not Found");
  });

  it("needs a description and a code in range", () => {
    expect(complaint(() => ResultStatus.custom(499, ""))).toBe(
      'TypeError: Expected a description, but got "".',
    );
    expect(complaint(() => ResultStatus.custom(499, 5 as never))).toBe(
      "TypeError: Expected a description, but got 5.",
    );
    expect(() => ResultStatus.custom(600, "Beyond")).toThrow(RangeError);
  });
});

describe("a status", () => {
  it("belongs to exactly the class of its first digit", () => {
    for (let code = 200; code < 600; code++) {
      const { isSuccess, isRedirect, isClientError, isServerError } = ResultStatus.fromCode(code);
      expect([code, isSuccess, isRedirect, isClientError, isServerError]).toEqual([
        code,
        ...["2", "3", "4", "5"].map((digit) => String(code).startsWith(digit)),
      ]);
    }
  });

  it("equals a status or number with the same code", () => {
    const others = [ResultStatus.custom(404, "Nope"), 404, ResultStatus.Gone, 410, null as never];
    expect(others.map((other) => ResultStatus.NotFound.equals(other))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it("prints as a status line does", () => {
    expect(String(ResultStatus.NotFound)).toBe("404 Not Found");
  });

  it("is not mistaken for a plain object of the same shape", () => {
    expect({ ...ResultStatus.Ok }).not.toBeInstanceOf(ResultStatus);
  });
});
