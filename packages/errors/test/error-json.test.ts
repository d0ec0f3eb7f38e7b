import { DomainError } from "@resultant/errors";

const options = {
  data: { id: 7 },
  path: ["a", 0],
  title: "Title",
  numericCode: 12,
  cause: new Error("secret"),
};

describe("an error as JSON", () => {
  it("has every member but the cause", () => {
    expect(DomainError.rateLimited("A.B", "Text", options).toJSON()).toStrictEqual({
      code: "A.B",
      description: "Text",
      category: "rateLimited",
      status: 429,
      expose: true,
      transient: true,
      data: { id: 7 },
      path: ["a", 0],
      title: "Title",
      numericCode: 12,
    });
  });

  it("leaves out what is not set", () => {
    expect(Object.keys(new DomainError("A.B", "").toJSON())).toEqual([
      "code",
      "description",
      "category",
      "status",
      "expose",
      "transient",
    ]);
  });

  it("withholds the description and data of a hidden error", () => {
    const error = DomainError.unavailable("A.B", "secret", { ...options, data: "secret" });
    expect(error.toJSON().description).toBe("Service Unavailable");
    expect(JSON.stringify(error)).not.toContain("secret");
  });
});
