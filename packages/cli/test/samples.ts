import { defineErrors, type ErrorEntry } from "@resultant/errors";
import { z } from "zod";
import { compareByCode, toDeclaredError } from "../src/snapshot/declared-error";

export const OrderErrors = defineErrors("Order", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No order has id ${d.id}` },
  Closed: { category: "conflict", title: "Too late", numericCode: 4001, description: "Déjà fermée 🔒" },
  Ledger: {
    category: "unavailable",
    description: (d: { host: string }) => `The ledger on ${d.host} is down`,
    example: { host: "db1.internal" },
  },
});

export const LimitErrors = defineErrors("Limit", {
  Busy: { category: "unavailable", description: "Busy", retryAfter: 30 },
  Spent: {
    category: "rateLimited",
    schema: z.object({ seconds: z.number() }),
    description: (d) => `Wait ${d.seconds}`,
    retryAfter: (d) => d.seconds * 2,
  },
  Store: { category: "internal", schema: z.object({ shard: z.string() }), description: "The store is full" },
});

export const declare = (...catalogs: Record<string, ErrorEntry>[]) =>
  catalogs
    .flatMap((catalog) => Object.values(catalog))
    .map((entry) => toDeclaredError(entry, () => undefined))
    .sort(compareByCode);

export const HOSTILE =
  "<script>alert(1)</script> <img src=x> &amp; | `a` *b* _c_ ~~d~~ [e](f) ![g](h) \\| $i$ www.example.com https://example.com";
