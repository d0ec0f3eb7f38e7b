// Jest, Vitest and Bun all run this file, and the calling test reads the snapshots that they write.
/* global test, expect */

import { DomainError, Result } from "resultant";

test("plain data", () => {
  expect(Result.success({ at: new Date(0) })).toMatchSnapshot();
});

test("values that JSON cannot represent", () => {
  const results = [
    Result.success(new Map([["apples", 1]])),
    Result.success({ tags: new Set(["new"]) }),
    Result.success(12n),
    Result.success(Result.success(13n)),
    Result.failure(DomainError.conflict("Stock.Short", "Too few", { data: { missing: 14n } })),
  ];
  for (const result of results) {
    expect(result).toMatchSnapshot();
    expect(() => JSON.stringify(result)).toThrow("JSON cannot represent");
    expect(() => JSON.stringify({ ...result.toJSON() })).toThrow("JSON cannot represent");
  }
});
