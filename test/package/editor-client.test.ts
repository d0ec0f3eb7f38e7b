// What an editor shows for contracts and for the methods of a client.

import { writeFileSync } from "node:fs";
import path from "node:path";
import { openEditor } from "./editor";
import { INSTALL_TIMEOUT, run, scratchFolder, tarball } from "./install";

const FILES = {
  "contracts.ts": `
    import { defineErrors } from "resultant";
    import { defineEndpoint } from "resultant/http";
    import { z } from "zod";

    export const OrderErrors = defineErrors("Order", {
      NotFound: { category: "notFound", description: (d: { id: string }) => d.id },
      Locked: { category: "conflict", description: "The order is locked" },
      StoreDown: { category: "unavailable", description: (d: { host: string }) => d.host },
    });

    /** Changes the items of an open order. */
    export const /*contract*/updateOrder = defineEndpoint({
      method: "PUT",
      path: "/orders/:id",
      body: z.object({ sku: z.string(), count: z.number() }),
      output: z.object({ total: z.number(), changedAt: z.date() }),
      errors: [OrderErrors],
    });

    /** @deprecated Use updateOrder. */
    export const changeOrder = defineEndpoint({ method: "POST", path: "/change", errors: [] });
  `,
  "server.ts": `
    import { Result } from "resultant";
    import * as contracts from "./contracts";

    contracts./*handler*/updateOrder.implement(({ /*params*/params }) =>
      Result.success({ total: params.id.length, changedAt: new Date() }));
    contracts./*oldHandler*/changeOrder.implement(() => Result.success());
  `,
  "page.ts": `
    import { createClient } from "resultant/client";
    import * as contracts from "./contracts";

    const client = createClient(contracts, { baseUrl: "/api" });
    const /*result*/result = await client./*call*/updateOrder({ params: { id: "7" }, body: { sku: "pen", count: 1 } });
    client./*oldCall*/changeOrder();

    const renamed = createClient(
      {
        /** @deprecated Use the other client. */
        /*key*/change: contracts.changeOrder,
      },
      { baseUrl: "/api" },
    );
    renamed./*callByKey*/change();
  `,
};

const project = scratchFolder();
let editor: ReturnType<typeof openEditor>;

beforeAll(() => {
  writeFileSync(path.join(project, "package.json"), "{}");
  run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", tarball(), "zod@4");
  editor = openEditor(project, FILES);
}, INSTALL_TIMEOUT);

const hoverOnOneLine = (marker: string) => editor.hover(marker).replace(/\s+/g, " ");

test("the project compiles", () => {
  expect(Object.keys(FILES).flatMap(editor.errors)).toEqual([]);
});

test.each(["call", "handler"])("a %s leads to its contract, and shows its doc comment", (marker) => {
  expect(editor.definitions(marker)).toEqual(["contract"]);
  expect(editor.docComment(marker)).toBe("Changes the items of an open order.");
});

test.each(["contract", "call", "handler"])(
  "references and rename find all three places from the %s",
  (marker) => {
    expect(editor.references(marker)).toEqual(["call", "contract", "handler"]);
    expect(editor.renamedPlaces(marker)).toEqual(["call", "contract", "handler"]);
  },
);

test("only the uses of a deprecated contract are struck through", () => {
  const uses = ["call", "handler", "oldCall", "oldHandler"];
  expect(uses.filter(editor.isDeprecated)).toEqual(["oldCall", "oldHandler"]);
});

test("a method of a client that is made from an object belongs to its key in that object", () => {
  expect(editor.definitions("callByKey")).toEqual(["key"]);
  expect(editor.renamedPlaces("callByKey")).toEqual(["callByKey", "key"]);
  expect(editor.isDeprecated("callByKey")).toBe(true);
});

describe("a hover", () => {
  const value = "{ total: number; changedAt: string; }";
  const codes = [
    'DomainError<"Order.NotFound", { id: string; }>',
    'DomainError<"Order.Locked", undefined>',
    'DomainError<"Order.StoreDown", { host: string; } | undefined>',
  ];

  test("on a client's method shows the input, the value and the codes, with nothing left out", () => {
    const hover = hoverOnOneLine("call");
    for (const part of [
      "params: { id: string | number; }",
      "body: { sku: string; count: number; }",
      value,
      ...codes,
    ])
      expect(hover).toContain(part);
    expect(hover).not.toMatch(/\.\.\.|Zod|category/);
  });

  test("on a call's result shows the value and the codes", () => {
    const hover = hoverOnOneLine("result");
    for (const part of [value, ...codes]) expect(hover).toContain(part);
    expect(hover).not.toMatch(/\.\.\.|Zod|category/);
  });

  test("on a handler's path parameters shows their names", () => {
    expect(hoverOnOneLine("params")).toBe("(parameter) params: { id: string; }");
  });
});
