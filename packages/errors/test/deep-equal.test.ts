import fc from "fast-check";
import { DomainError } from "@resultant/errors";

const same = (a: unknown, b: unknown) =>
  new DomainError("A.B", "", { data: a }).equals(new DomainError("A.B", "", { data: b }));

class Sealed {
  #state: number;
  constructor(state: number) {
    this.#state = state;
  }
  get state() {
    return this.#state;
  }
}

class Money {
  constructor(readonly cents: number) {}
}

class Range extends Money {
  *[Symbol.iterator]() {}
}

describe("the data of two errors", () => {
  it.each<[string, (n: number) => unknown]>([
    ["numbers", (n) => n],
    ["arrays", (n) => [0, [n]]],
    ["objects", (n) => ({ a: { b: n } })],
    ["keys", (n) => ({ [n]: true })],
    ["objects with no prototype", (n) => Object.assign(Object.create(null), { n })],
    ["dates", (n) => new Date(n)],
    ["maps", (n) => new Map([["k", { n }]])],
    ["sets", (n) => new Set([n])],
    ["bytes", (n) => Uint8Array.of(n)],
    ["URLs", (n) => new URL(`https://example.com/${n}`)],
    ["patterns", (n) => new RegExp(`a{${n}}`)],
    ["exceptions", (n) => new Error(String(n))],
    ["instances", (n) => new Money(n)],
    ["iterable instances", (n) => new Range(n)],
    ["__proto__ keys", (n) => JSON.parse(`{"__proto__":{"n":${n}}}`)],
    ["constructor keys", (n) => ({ constructor: n })],
  ])("is compared by value for %s", (_, make) => {
    expect([same(make(1), make(1)), same(make(1), make(2))]).toEqual([true, false]);
  });

  it.each([
    [NaN, NaN],
    [0, -0],
    [{}, {}],
    [Object.create(null), {}],
    [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ],
  ])("is equal for %p and %p", (a, b) => {
    expect([same(a, b), same(b, a)]).toEqual([true, true]);
  });

  it.each([
    [[], {}],
    [[1], new Set([1])],
    [[1], [1, undefined]],
    [{ a: 1 }, { a: 1, b: 2 }],
    [null, {}],
    [null, undefined],
    ["1", 1],
    [new Date(1), 1],
    [() => 1, () => 1],
  ])("differs for %p and %p", (a, b) => {
    expect([same(a, b), same(b, a)]).toEqual([false, false]);
  });

  it("is equal only to itself when its state is out of sight", () => {
    const sealed = new Sealed(1);
    expect(same(sealed, sealed)).toBe(true);
    expect(same(sealed, new Sealed(2))).toBe(false);
    expect(same(new WeakMap(), new WeakMap())).toBe(false);
  });

  it.each(["DataURL", "URLPattern"])("is not compared by its text when it is a %s", (tag) => {
    const make = (n: number) => ({ [Symbol.toStringTag]: tag, n });
    expect(same(make(1), make(2))).toBe(false);
  });

  it("may hold cycles", () => {
    const ring = (n: number) => {
      const node = { n, next: {} };
      node.next = { back: node };
      return node;
    };
    expect([same(ring(1), ring(1)), same(ring(1), ring(2))]).toEqual([true, false]);
  });

  it("compares one shared object with each of its counterparts", () => {
    const shared = { n: 1 };
    expect(same([shared, shared], [{ n: 1 }, { n: 2 }])).toBe(false);
  });

  it("may nest deeper than the stack", () => {
    const nest = (leaf: unknown) => Array.from({ length: 30_000 }).reduce((inner) => [inner], leaf);
    expect([same(nest(1), nest(1)), same(nest(1), nest(2))]).toEqual([true, false]);
  });

  it("is equal for any JSON value and its copy", () => {
    fc.assert(
      fc.property(fc.json(), (text) => same(JSON.parse(text), JSON.parse(text))),
      { seed: 1 },
    );
  });
});
