import { deserialize, Result, serialize } from "@resultant/domain-abstractions";
import { defineErrors, type DomainError, listErrors } from "@resultant/errors";
import fc from "fast-check";
import { createClient } from "../../../client/src";
import { defineEndpoint, toFetchHandler } from "../../../endpoints/src";
import { findChanges, findUncomparedCodes } from "../../src/snapshot/changes";
import { serializeSnapshot } from "../../src/snapshot/snapshot";
import { declare } from "../samples";
import { entryChanges, type GeneratedEntry } from "./generated-changes";

/** An entry that is absent has been renamed, so the server sends another code in its place. */
const toCatalog = ({ kind, definition }: GeneratedEntry) =>
  defineErrors("Stock", { [kind === "absent" ? "Renamed" : "Short"]: definition });

type Catalog = ReturnType<typeof toCatalog>;

const toContract = (catalog: Catalog) => defineEndpoint({ method: "GET", path: "/", errors: [catalog] });

function createErrors({ definition, data }: GeneratedEntry, catalog: Catalog): DomainError[] {
  const [entry] = Object.values(catalog);
  if (typeof entry !== "function") return [entry];
  return data.samples.filter((sample) => sample !== undefined || definition.schema).map(entry);
}

/** Returns what `createClient` and `deserialize` make of an error, when they have the old catalog. */
async function receive(error: DomainError, oldCatalog: Catalog, newCatalog: Catalog): Promise<DomainError[]> {
  const failure = Result.failure(error);
  const server = toFetchHandler([toContract(newCatalog).implement(() => failure)], {
    onError: () => undefined,
  });
  const client = createClient(
    { call: toContract(oldCatalog) },
    { baseUrl: "http://localhost", fetch: (url, init) => server(new Request(url, init)) },
  );
  const stored = JSON.parse(JSON.stringify(serialize(failure)));
  return [(await client.call()).error, deserialize(stored, { errors: [oldCatalog] }).error];
}

test("catalog diff fails exactly when a client with the old catalog cannot read an error", async () => {
  const counts = { breaking: 0, compatible: 0, uncompared: 0 };
  const property = fc.asyncProperty(entryChanges, async ([before, after]) => {
    const [oldCatalog, newCatalog] = [toCatalog(before), toCatalog(after)];
    const snapshot = JSON.parse(serializeSnapshot(declare(oldCatalog))).errors;
    const entries = declare(newCatalog);
    const changes = findChanges(snapshot, entries);
    const isBreaking = changes.some((change) => change.isBreaking);

    const [expected] = listErrors([oldCatalog]);
    const errors = createErrors(after, newCatalog);
    const received = await Promise.all(errors.map((error) => receive(error, oldCatalog, newCatalog)));
    const isUnreadable = received
      .flat()
      .some(({ code, status }) => code !== expected.code || status.code !== expected.status.code);

    // Without a schema there is no verdict on the data, and the command warns instead.
    if (!isBreaking && findUncomparedCodes(snapshot, entries).length) {
      expect([before.kind, after.kind]).toContain("factory");
      counts.uncompared++;
      return;
    }
    const change = { from: before.data.text, to: after.data.text, changes };
    expect({ ...change, isBreaking }).toEqual({ ...change, isBreaking: isUnreadable });
    counts[isBreaking ? "breaking" : "compatible"]++;
  });
  await fc.assert(property, { seed: 20261220, numRuns: 300, endOnFailure: true });

  expect(counts.breaking).toBeGreaterThan(60);
  expect(counts.compatible).toBeGreaterThan(60);
  expect(counts.uncompared).toBeGreaterThan(0);
});
