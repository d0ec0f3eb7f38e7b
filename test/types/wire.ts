import {
  defineErrors,
  deserialize,
  type DomainError,
  type Jsonified,
  type Result,
  ResultStatus,
} from "resultant";
import { z } from "zod";
import { typeOf } from "./fixtures";

const OrderErrors = defineErrors("Order", {
  Closed: { description: "The order is closed" },
  Late: { category: "conflict", description: (d: { due: Date }) => `It was due on ${d.due.toISOString()}` },
  Stuck: { category: "internal", description: (d: { host: string }) => d.host },
  Secret: { expose: false, description: (d: { rule: number }) => `Rule ${d.rule}` },
  Paused: { status: 503, expose: true, description: (d: { until: string }) => d.until },
  Odd: { status: ResultStatus.Gone, description: (d: { id: string }) => d.id },
});

declare const plain: unknown;

// With no options, nothing is promised.
typeOf(deserialize(plain)).is<Result<unknown, DomainError>>();
typeOf(deserialize(plain, { schema: z.object({ id: z.string() }) })).is<
  Result<{ id: string }, DomainError>
>();

// Data arrives as JSON, and only exposed data is promised.
deserialize(plain, { errors: [OrderErrors], schema: z.number() }).matchCode(
  (value) => typeOf(value).is<number>(),
  {
    "Order.Closed": (e) => typeOf(e.data).is<undefined>(),
    "Order.Late": (e) => typeOf(e.data).is<{ due: string }>(),
    "Order.Stuck": (e) => typeOf(e.data).is<{ host: string } | undefined>(),
    "Order.Secret": (e) => typeOf(e.data).is<{ rule: number } | undefined>(),
    "Order.Paused": (e) => typeOf(e.data).is<{ until: string }>(),
    "Order.Odd": (e) => typeOf(e.data).is<{ id: string } | undefined>(),
    "Validation.Error": (e) => e.errors,
    "Remote.Error": (e) => typeOf(e.data.status).is<number>(),
    "Remote.Malformed": (e) => typeOf(e.data.reason).is<string>(),
  },
);

// Narrowing by entry promises no more than the union did.
const received = deserialize(plain, { errors: [OrderErrors.Stuck, OrderErrors.Late] });
if (received.isFailure && received.error.is(OrderErrors.Stuck))
  typeOf(received.error.data).is<{ host: string } | undefined>();
// @ts-expect-error the code was not listed
received.recoverFrom("Order.Closed", () => 1);

declare const json: Jsonified<{
  at: Date;
  tags: readonly (string | undefined)[];
  note?: string;
  pair: [Date, 1];
  run(): void;
}>;
typeOf(json).is<{ at: string; tags: (string | null)[]; note?: string; pair: [string, 1] }>();
