import crypto from "node:crypto";
import { readFileSync } from "node:fs";
import pino from "pino";
import { createClient } from "resultant/client";
import { faultsIn, faultsOf } from "../../../packages/endpoints/test/openapi/conforms";
import { createShop } from "../application/shop";
import { Money } from "../domain/money";
import { Product } from "../domain/product";
import { createApp } from "../http/app";
import * as contracts from "../http/contracts";
import { openDatabase, sqlStore } from "../infrastructure/database";
import { CARDS, PaymentSimulator } from "../infrastructure/payment-simulator";
import { scryptPasswords } from "../infrastructure/scrypt-passwords";
import type { Database } from "../infrastructure/sql";
import { keepingCookie } from "../keeping-cookie";
import { ownSchema } from "./schema";

const logger = pino({ level: "silent" });
const payments = new PaymentSimulator();
const schema = ownSchema();
let database: Database;
let app: ReturnType<typeof createApp>;
let document;
let last: Response;

/** Every response of every test here must also be as the OpenAPI document describes it. */
async function checkedFetch(request: Request) {
  const { pathname } = new URL(request.url);
  const path = Object.keys(document.paths).find((each) =>
    new RegExp(`^${each.replace(/{\w+}/g, "[^/]+")}$`).test(pathname),
  )!;
  last = await app.fetch(request);
  faults.push(...(await faultsOf(last, document, request.method.toLowerCase(), path)));
  return last.clone();
}
const faults: unknown[] = [];
const newClient = () =>
  createClient(contracts, { baseUrl: "http://localhost", fetch: keepingCookie(checkedFetch) });
const [client, stranger] = [newClient(), newClient()];
const password = "a long café password";

async function signIn(email: string, as = newClient()) {
  await as.signIn({ body: { email, password } }).throwIfFailure();
  return as;
}

const order = (card: string, items = [{ sku: "MUG", quantity: 2 }]) =>
  client.placeOrder({ body: { items, card } });
const state = async () => ({
  stock: (await database.query("select sku, stock from products order by sku")).rows,
  orders: (await database.query("select id, status from orders order by id")).rows,
  charges: [...payments.charges.keys()],
});
const stockOf = async (sku: string) => (await state()).stock.find((row) => row.sku === sku).stock;

beforeAll(async () => {
  database = await openDatabase(process.env.DATABASE_URL, schema.name);
  app = createApp(createShop(sqlStore(database), { payments, passwords: scryptPasswords }, logger), logger);
  document = await (await app.request("/openapi.json")).json();
  for (const name of ["a", "z"])
    await stranger.registerUser({ body: { name, email: `${name}@example.com`, password } }).throwIfFailure();
  await signIn("a@example.com", client);
});
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(() => database.close().then(schema.drop));

test("a real validator accepts its OpenAPI document", async () => {
  expect(await faultsIn(document)).toEqual([]);
});

describe("registering", () => {
  test("gives 201 and the new user", async () => {
    const created = await client
      .registerUser({ body: { name: " B ", email: "B@Example.com", password } })
      .throwIfFailure();
    expect([created.status.code, created.value]).toEqual([
      201,
      { id: expect.any(String), name: "B", email: "b@example.com" },
    ]);
  });

  test("reports every field at once, in the reader's language", async () => {
    const { errors } = await client.registerUser(
      { body: { name: "", email: "b", password: "short" } },
      { headers: { "accept-language": "de-AT" } },
    );
    expect(errors.map(({ code, path, description }) => [code, path, description])).toEqual([
      ["User.NameRequired", ["name"], "Geben Sie einen Namen ein"],
      ["User.EmailInvalid", ["email"], expect.stringMatching(/^Geben Sie eine E-Mail-Adresse ein/)],
      ["User.PasswordTooShort", ["password"], expect.stringMatching(/^Verwenden Sie/)],
    ]);
  });

  test("turns a unique violation into 409", async () => {
    const { error } = await client.registerUser({ body: { name: "A", email: "A@example.com", password } });
    expect([last.status, error.code, error.path]).toEqual([409, "User.EmailExists", ["email"]]);
  });

  test("refuses text that Postgres cannot store", async () => {
    expect(
      (await client.registerUser({ body: { name: "A\0", email: "c@example.com", password } })).status.code,
    ).toBe(400);
    expect((await client.getOrder({ params: { id: "\0" } })).status.code).toBe(400);
  });
});

describe("signing in", () => {
  const token = () => /^session=([^;]*)/.exec(last.headers.get("set-cookie")!)![1];

  test("sets a cookie that scripts cannot read, until signing out ends its session and no other", async () => {
    const other = await signIn(" A@Example.com");
    expect(last.headers.get("set-cookie")).toMatch(
      /^session=[\w-]{43}; Max-Age=604800; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
    );
    const headers = { cookie: `session=${token()}` };
    expect(await other.getMe().getValueOrDefault()).toEqual({
      id: expect.any(String),
      name: "a",
      email: "a@example.com",
    });

    await other.signOut().throwIfFailure();
    expect(last.headers.get("set-cookie")).toMatch(/^session=; Max-Age=0;/);
    expect([(await stranger.getMe({}, { headers })).error.code, (await client.getMe()).isSuccess]).toEqual([
      "Auth.Required",
      true,
    ]);
  });

  test("does the same work and gives the same answer for an unknown email as for a wrong password", async () => {
    const scrypt = jest.spyOn(crypto, "scrypt");
    async function attempt(email: string) {
      scrypt.mockClear();
      // Both attempts send the same id, because a new one would make the responses differ.
      const headers = { "x-request-id": "attempt" };
      const { error } = await stranger.signIn({ body: { email, password: "not the password" } }, { headers });
      return [error.code, [...last.headers], await last.text(), scrypt.mock.calls.length];
    }
    const known = await attempt("a@example.com");
    expect(known).toEqual(["Auth.BadCredentials", expect.anything(), expect.anything(), 1]);
    expect(await attempt("nobody@example.com")).toEqual(known);
    scrypt.mockRestore();
  });

  test("takes a password however its letters are composed", async () => {
    const body = { email: "z@example.com", password: password.normalize("NFD") };
    expect((await newClient().signIn({ body })).status.code).toBe(201);
  });

  test("stores neither the password nor the token, and a session expires", async () => {
    const other = await signIn("z@example.com");
    const { rows } = await database.query("select * from users join sessions on id = user_id");
    expect(JSON.stringify(rows)).not.toMatch(new RegExp(`${token()}|${password}`));
    // Two users with one password.
    expect(new Set(rows.map((row) => row.password_hash)).size).toBe(2);

    await database.query(
      "update sessions set expires_at = now() where user_id in (select id from users where name = 'z')",
    );
    expect((await other.getMe()).error.code).toBe("Auth.Required");
  });

  test("is needed for all but registering and looking at products", async () => {
    const open: string[] = [];
    for (const [name, { definition }] of Object.entries(contracts)) {
      await stranger[name]({ params: { id: "7", sku: "MUG" } });
      if (last.status !== 401) open.push(name);
      expect(definition.security).toEqual(last.status === 401 ? [{ session: [] }] : []);
    }
    expect(open.sort()).toEqual(["getPhoto", "listProducts", "registerUser", "signIn"]);
  });
});

test("products are listed by the page with their total, without the fields that the contract leaves out", async () => {
  expect(await stranger.listProducts({ query: { page: 2, size: 2 } }).getValueOrDefault()).toEqual({
    body: [{ sku: "PEN", name: "Pen", priceCents: 250, stock: 100 }],
    headers: { "X-Total-Count": 3 },
  });
});

describe("a photo", () => {
  const png = readFileSync(`${__dirname}/../mug.png`);
  const upload = (sku: string, ...parts: BlobPart[]) =>
    client.setPhoto({
      params: { sku },
      body: { photo: new File(parts, "photo.png", { type: "image/png" }) },
    });

  test("is listed, comes back as the type that its bytes say, and can be replaced", async () => {
    for (const [bytes, type] of [
      [png, "image/png"],
      [Buffer.from([0xff, 0xd8, 0xff, 0xe0]), "image/jpeg"],
    ] as const) {
      await upload("MUG", bytes).throwIfFailure();
      const { value } = await stranger.getPhoto({ params: { sku: "MUG" } }).throwIfFailure();
      expect([value.type, bytes.equals(Buffer.from(await value.arrayBuffer()))]).toEqual([type, true]);
      expect(last.headers.get("x-content-type-options")).toBe("nosniff");
    }
    const { value } = await stranger.listProducts({ query: {} }).throwIfFailure();
    expect(value.body.map(({ photoUrl }) => photoUrl)).toEqual([undefined, "/products/MUG/photo", undefined]);
  });

  test.each([
    ["that is no image", "PEN", ["<p>Hello"], { code: "Product.PhotoInvalid" }],
    ["that is too large", "PEN", [png, new Uint8Array(5 * 2 ** 20)], { data: { status: 413 } }],
    ["of an unknown product", "TIE", [png], { code: "Product.NotFound" }],
  ])("%s is refused", async (_, sku, parts, error) => {
    expect((await upload(sku, ...parts)).error).toMatchObject(error);
    expect((await client.getPhoto({ params: { sku } })).error.code).toBe("Product.NoPhoto");
  });
});

describe("ordering", () => {
  test("takes the stock, charges the total and gives an invoice", async () => {
    const before = await stockOf("MUG");
    const { value } = await order(CARDS.good, [
      { sku: "PEN", quantity: 1 },
      { sku: "MUG", quantity: 2 },
    ]).throwIfFailure();
    expect(value).toMatchObject({
      status: "placed",
      totalCents: 2650,
      placedAt: expect.stringMatching(/^\d{4}-/),
    });
    expect([await stockOf("MUG"), payments.charges.get(value.id)!.cents]).toEqual([before - 2, 2650]);

    const invoice = await client.getInvoice({ params: value }).throwIfFailure();
    expect(await invoice.value.text()).toMatch(/2 x MUG at EUR 12.00\n1 x PEN at EUR 2.50\nTotal: EUR 26.50/);
    expect(last.headers.get("content-disposition")).toBe(`attachment; filename="invoice-${value.id}.txt"`);
  });

  test.each([
    ["a bad card", "0000", 400, "Payment.BadCard", 1],
    ["insufficient funds", CARDS.noFunds, 402, "Payment.InsufficientFunds", 1],
    ["a gateway that stays down", CARDS.gatewayDown, 503, "Payment.GatewayDown", 3],
  ])("%s leaves stock and orders untouched", async (_, card, status, code, tries) => {
    const before = await state();
    const { error } = await order(card);
    expect([last.status, error.code, [...payments.attempts.values()].at(-1)]).toEqual([status, code, tries]);
    expect(await state()).toEqual(before);
  });

  test("a gateway that comes back is paid at the second try", async () => {
    const { value } = await order(CARDS.downOnce).throwIfFailure();
    expect(payments.attempts.get(value.id)).toBe(2);
  });

  test.each([
    [[], "Order.Empty", undefined],
    [
      [
        { sku: "MUG", quantity: 1 },
        { sku: "TIE", quantity: 1 },
      ],
      "Product.NotFound",
      { sku: "TIE" },
    ],
    [
      [
        { sku: "LAMP", quantity: 1 },
        { sku: "LAMP", quantity: 1 },
      ],
      "Product.OutOfStock",
      { sku: "LAMP", available: 0 },
    ],
  ])("the items %j fail, and the earlier ones are put back", async (items, code, data) => {
    const before = await state();
    expect((await order(CARDS.good, items)).error).toMatchObject({ code, data });
    expect(await state()).toEqual(before);
  });

  test("twenty concurrent orders for the last item give exactly one success", async () => {
    const results = await Promise.all(
      Array.from({ length: 20 }, () => order(CARDS.downOnce, [{ sku: "LAMP", quantity: 1 }])),
    );
    expect(results.map(({ status }) => status.code).sort()).toEqual([201, ...Array(19).fill(409)]);
    expect(await stockOf("LAMP")).toBe(0);
  });
});

test("a product refuses a quantity that would add to its stock, whoever asks", () => {
  const mug = new Product("MUG", "Mug", Money.zero, 1);
  expect([-1, 0, 0.5, 1].map((quantity) => mug.take(quantity).error.code)).toEqual([
    ...Array(3).fill("Product.QuantityInvalid"),
    "Error.None",
  ]);
});

test("cancelling puts the stock back and refunds, once", async () => {
  const before = await stockOf("MUG");
  const params = (await order(CARDS.good).throwIfFailure()).value;
  expect(await client.cancelOrder({ params }).getValueOrDefault()).toMatchObject({ status: "cancelled" });
  expect((await client.cancelOrder({ params })).error.code).toBe("Order.AlreadyCancelled");
  expect([await stockOf("MUG"), payments.charges.has(params.id)]).toEqual([before, false]);
  expect((await client.cancelOrder({ params: { id: "7" } })).error).toMatchObject({
    code: "Order.NotFound",
    data: { id: "7" },
  });
});

test("another user's order cannot be seen or cancelled, and is answered as one that does not exist", async () => {
  const params = (await order(CARDS.good).throwIfFailure()).value;
  const other = await signIn("z@example.com");
  const before = await state();
  for (const call of [other.getOrder, other.getInvoice, other.cancelOrder])
    expect((await call({ params })).error.code).toBe("Order.NotFound");
  expect([await state(), await client.getOrder({ params }).getValueOrDefault()]).toEqual([before, params]);
});

describe("importing", () => {
  const row = (sku: string, priceCents = 100) => ({ sku, name: "New", priceCents, stock: 1 });

  test("keeps each good row whatever the others do, and gives 207", async () => {
    const { status, value } = await client
      .importProducts({ body: [row("X1"), row("MUG"), null, row("X2", -1), row("X3")] })
      .throwIfFailure();
    expect([status.code, value.succeeded.map(({ index }) => index)]).toEqual([207, [0, 4]]);
    expect(value.failed).toMatchObject([
      { index: 1, problem: { status: 409, code: "Product.SkuExists" } },
      { index: 2, problem: { status: 400, code: "Validation.Error" } },
      { index: 3, problem: { errors: [{ code: "Money.Invalid", pointer: "#/priceCents" }] } },
    ]);
    expect((await state()).stock.map(({ sku }) => sku).filter((sku) => sku.startsWith("X"))).toEqual([
      "X1",
      "X3",
    ]);
  });

  test("can send its progress, with one event for each row", async () => {
    const stream = await client.importWithProgress({ body: [row("Z1"), row("MUG"), row("Z2")] });
    const events: unknown[] = [];
    for await (const event of stream.value) events.push(event.value);
    expect(events).toEqual([
      { added: 1, rejected: 0, total: 3 },
      { added: 1, rejected: 1, total: 3 },
      { added: 2, rejected: 1, total: 3 },
    ]);
  });

  test("gives 200 when every row is good", async () => {
    expect((await client.importProducts({ body: [row("Y1")] })).status.code).toBe(200);
  });
});
