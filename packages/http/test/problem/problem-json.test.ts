import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import fc from "fast-check";
import { toProblemDetails, toResponse } from "../../src";

const text = fc.string({ unit: fc.constantFrom("a", "é", '"', "\\", "\n", "\ud800", "😀", "}", "/") });
const maybe = <T>(some: fc.Arbitrary<T>) => fc.option(some, { nil: undefined });

const errors = fc
  .tuple(
    fc.constantFrom("User.NotFound", "Größe.Zu$Groß"),
    text,
    fc.record({
      status: fc.constantFrom(400, 404, 500),
      title: maybe(text),
      data: maybe(fc.jsonValue()),
      path: maybe(fc.array(text)),
      numericCode: maybe(fc.nat()),
      cause: maybe(text),
    }),
  )
  .map(([code, description, options]) => new DomainError<string, unknown>(code, description, options));

const failures = fc.oneof(
  errors.map((error) => Result.failure(error)),
  fc.array(errors, { minLength: 1, maxLength: 4 }).map((list) => ValidationResult.withErrors(list)),
);

const settings = fc.record({
  typeBase: maybe(text),
  validationFormat: fc.constantFrom("list", "map"),
  includeExceptionDetails: fc.boolean(),
  maxErrors: fc.constant(2),
  onError: fc.constant(() => undefined),
  request: maybe(text.map((path) => new Request(`http://localhost/${path}`))),
});

test("a response's body is, to the byte, what JSON.stringify makes of its problem", async () => {
  const property = fc.asyncProperty(failures, settings, async (failure, options) => {
    expect(await toResponse(failure, options).text()).toBe(
      JSON.stringify(toProblemDetails(failure, options)),
    );
  });
  await fc.assert(property, { seed: 8259, numRuns: 500 });
});
