import type { type as arkType } from "arktype" with { "resolution-mode": "import" };
import { type AsyncResult, type DomainError, type Result, type ValidationError } from "resultant";
import { type ClassInput, fromClass } from "resultant/class-validator";
import {
  dateRange,
  greaterThan,
  lessThan,
  requiredIf,
  requiredIfEmpty,
  rule,
  type Rule,
  sameAs,
  type SchemaError,
  validate,
  validateAsync,
} from "resultant/validation";
import * as v from "valibot";
import { z } from "zod";
import { type Banned, type NameRequired, type NotFound, typeOf, UserErrors } from "./fixtures";

declare const input: unknown;
declare const type: typeof arkType;
type Failing<E extends DomainError = never> = ValidationError<SchemaError | E>;
type Broken<Code extends string> = DomainError<Code, { readonly field: string; readonly other: string }>;

// The value is the schema's output, from each library.
const Age = z.object({ age: z.string().transform(Number) });
typeOf(validate(Age, input)).is<Result<{ age: number }, Failing>>();
typeOf(validateAsync(Age, input)).is<AsyncResult<{ age: number }, Failing>>();
typeOf(validate(Age, input).map(({ age }) => age)).is<Result<number, Failing>>();
typeOf(validate(v.pipe(v.string(), v.transform(Number)), input)).is<Result<number, Failing>>();
typeOf(validate(type({ age: "string.numeric.parse" }), input)).is<Result<{ age: number }, Failing>>();
// @ts-expect-error not a schema
validate({ parse: String }, input);

const Form = z.object({
  min: z.number(),
  max: z.bigint().optional(),
  from: z.iso.date(),
  to: z.date().nullable(),
  password: z.string(),
  confirm: z.string(),
  role: z.enum(["user", "admin"]),
  agreed: z.boolean(),
  tags: z.array(z.string()),
  price: z.object({ low: z.number(), high: z.number() }).optional(),
});
type Form = z.output<typeof Form>;

// Each rule adds its own error to the list's type, and nothing else.
const all = validate(Form, input, {
  rules: [
    greaterThan("max", "min"),
    lessThan("price.low", "price.high"),
    dateRange("from", "to"),
    sameAs("confirm", "password"),
    requiredIf("max", "role", "admin"),
    requiredIfEmpty("tags", "price"),
    rule(["min", "tags"], (form) => (typeOf(form).is<Form>(), form.min < 9), UserErrors.Banned),
  ],
});
typeOf(all).is<
  Result<
    Form,
    Failing<
      | Broken<"Validation.GreaterThan">
      | Broken<"Validation.LessThan">
      | Broken<"Validation.DateRange">
      | Broken<"Validation.SameAs">
      | Broken<"Validation.RequiredIf">
      | Broken<"Validation.RequiredIfEmpty">
      | Banned
    >
  >
>();

// A message keeps the code, and an error replaces it.
typeOf(
  validateAsync(Form, input, {
    rules: [
      greaterThan("max", "min", "Too low"),
      sameAs("confirm", "password", UserErrors.NameRequired),
      requiredIf("max", "agreed", true, () => UserErrors.NotFound({ id: "1" })),
      rule([], (form) => form.agreed, UserErrors.Banned),
    ],
  }),
).is<AsyncResult<Form, Failing<Broken<"Validation.GreaterThan"> | NameRequired | NotFound | Banned>>>();

validate(Form, input, {
  rules: [
    // @ts-expect-error no such field
    greaterThan("mx", "min"),
    // @ts-expect-error no such nested field
    lessThan("price.low", "price.top"),
    // @ts-expect-error a number against a date
    greaterThan("min", "to"),
    // @ts-expect-error booleans have no order
    lessThan("agreed", "agreed"),
    // @ts-expect-error a number against text
    sameAs("min", "password"),
    // @ts-expect-error arrays cannot be compared
    sameAs("tags", "tags"),
    // @ts-expect-error not one of the roles
    requiredIf("max", "role", "owner"),
    // @ts-expect-error no such field
    requiredIf("mx", "role", "admin"),
    // @ts-expect-error no such field
    requiredIfEmpty("max", "tags.length"),
    // @ts-expect-error no such field
    rule(["mn"], () => true, UserErrors.Banned),
    // @ts-expect-error a predicate is synchronous
    rule(["min"], async () => true, UserErrors.Banned),
    // @ts-expect-error the factory needs its data
    greaterThan("max", "min", UserErrors.NotFound),
  ],
});

// Rules declared on their own are checked where they are used.
const shared = [
  greaterThan("max", "min"),
  rule(["min"], (f: { min: number }) => f.min > 0, UserErrors.Banned),
];
typeOf(validate(Form, input, { rules: shared })).is<
  Result<Form, Failing<Broken<"Validation.GreaterThan"> | Banned>>
>();
// @ts-expect-error this schema has neither field
validate(Age, input, { rules: shared });

const annotated: Rule<Form, Banned>[] = [rule(["min"], (form) => form.min > 0, UserErrors.Banned)];
typeOf(validate(Form, input, { rules: annotated })).is<Result<Form, Failing<Banned>>>();

// The fields of any member of a union, of a recursive type and of a record can be named.
const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card"), from: z.date(), to: z.date() }),
  z.object({ kind: z.literal("cash"), note: z.string().optional() }),
]);
validate(Payment, input, { rules: [dateRange("from", "to"), requiredIf("note", "kind", "cash")] });
interface Tree {
  size: number;
  left?: Tree;
  right?: Tree;
}
declare const Tree: z.ZodType<Tree>;
validate(Tree, input, { rules: [greaterThan("size", "left.right.size")] });
validate(z.record(z.string(), z.number()), input, { rules: [greaterThan("a", "b")] });
validate(z.any(), input, { rules: [greaterThan("a", "b.c"), requiredIf("a", "b", 1)] });
validate(type({ a: "number", "b?": "number" }), input, { rules: [greaterThan("a", "b")] });
validate(v.object({ a: v.date(), b: v.string() }), input, { rules: [dateRange("a", "b")] });

// A function of your own can take a schema and its rules in one object.
declare function define<S extends z.ZodType, Rules extends readonly Rule<z.output<S>>[] = []>(definition: {
  input: S;
  rules?: Rules;
}): Rules[number]["~error"];
typeOf(
  define({
    input: Form,
    rules: [greaterThan("max", "min"), rule(["min"], (form) => form.min > 0, UserErrors.Banned)],
  }),
).is<Broken<"Validation.GreaterThan"> | Banned>();

// A class gives its instances, and takes their data.
declare class Stay {
  from: Date;
  to?: Date;
  guests: Stay[];
  nights(): number;
}
typeOf(validate(fromClass(Stay), input, { rules: [dateRange("from", "to")] })).is<
  Result<Stay, Failing<Broken<"Validation.DateRange">>>
>();
({ from: "2024-01-01", guests: [{ from: new Date(), guests: [] }] }) satisfies ClassInput<Stay>;
// @ts-expect-error a field is missing
({ guests: [] }) satisfies ClassInput<Stay>;
// @ts-expect-error no such field
validate(fromClass(Stay), input, { rules: [dateRange("from", "until")] });
// @ts-expect-error no such option
fromClass(Stay, { whitelisted: true });
