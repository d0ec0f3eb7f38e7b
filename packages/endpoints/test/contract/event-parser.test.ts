import fc from "fast-check";
import { EventParser } from "../../src/contract/event-parser";

const encode = (text: string) => new TextEncoder().encode(text);

function parse(chunks: Uint8Array[], maxSize = Infinity) {
  const parser = new EventParser(() => maxSize);
  const events = chunks.flatMap((chunk) => [...parser.parse(chunk)]);
  const oversized = events.findIndex(({ data }) => data === undefined);
  return oversized < 0 ? events : events.slice(0, oversized + 1);
}

const splitAt = (bytes: Uint8Array, cuts: number[]) =>
  [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length].flatMap(
    (end, index, all) => (index ? [bytes.subarray(all[index - 1], end)] : []),
  );

/** The steps of "Interpreting an event stream" in the HTML standard, applied to the whole text at once. */
function parseWhole(bytes: Uint8Array) {
  const events: { type: string; data: string }[] = [];
  let [type, data] = ["", ""];
  const completeLines = new TextDecoder()
    .decode(bytes)
    .split(/\r\n|\n|\r/)
    .slice(0, -1);
  for (const line of completeLines) {
    if (line === "") {
      if (data !== "") events.push({ type: type || "message", data: data.slice(0, -1) });
      [type, data] = ["", ""];
      continue;
    }
    const colon = line.indexOf(":");
    const field = colon < 0 ? line : line.slice(0, colon);
    const value = colon < 0 ? "" : line.slice(colon + 1).replace(/^ /, "");
    if (field === "event") type = value;
    if (field === "data") data += `${value}\n`;
  }
  return events;
}

const PIECES = [
  "data",
  "data:",
  "data: ",
  "event:",
  "event: end",
  "id: 1",
  ":",
  " ",
  "x",
  "ü",
  "😀",
  "\uFEFF",
  "\u2028",
];
const streams = fc
  .array(
    fc.oneof(
      fc.constantFrom(...PIECES).map(encode),
      fc.constantFrom("\n", "\r", "\r\n", "\n\n", "\ndata: ").map(encode),
      fc.constantFrom(...PIECES.map(encode), Uint8Array.of(0xff), Uint8Array.of(0xf0, 0x9f)),
    ),
    { maxLength: 60, size: "max" },
  )
  .map((pieces) => Uint8Array.from(pieces.flatMap((piece) => [...piece])));
const cuts = fc.array(fc.nat(), { maxLength: 40, size: "max" });

test("any stream gives the events that the standard describes, wherever its chunks end", () => {
  let eventCount = 0;
  fc.assert(
    fc.property(streams, cuts, (bytes, at) => {
      const expected = parseWhole(bytes);
      eventCount += expected.length;
      expect(parse(splitAt(bytes, at))).toEqual(expected);
    }),
    { seed: 5, numRuns: 1000 },
  );
  expect(eventCount).toBeGreaterThan(500);
});

test("whether an event is too large does not depend on where the chunks end", () => {
  fc.assert(
    fc.property(streams, cuts, fc.nat(30), (bytes, at, maxSize) => {
      expect(parse(splitAt(bytes, at), maxSize)).toEqual(parse([bytes], maxSize));
    }),
    { seed: 5, numRuns: 500 },
  );
});

test.each([
  ["joins data lines", "data: a\ndata: b\n\n", [{ type: "message", data: "a\nb" }]],
  ["removes only one space", "data:  a\n\n", [{ type: "message", data: " a" }]],
  [
    "drops the first byte-order mark only",
    "\uFEFFdata: a\n\n\uFEFFdata: b\n\n",
    [{ type: "message", data: "a" }],
  ],
  [
    "ignores an event without data, and forgets its type",
    "event: x\n\ndata\n\n",
    [{ type: "message", data: "" }],
  ],
  ["ignores an event that is not finished", "event: end\ndata: null\n", []],
])("it %s", (_, text, events) => {
  expect(parse([encode(text)])).toEqual(events);
});

test("the limit counts the bytes of each event, even before its line has ended", () => {
  const event = { type: "message", data: "üü" };
  expect(parse([encode("data: üü\n\ndata: üü\n\n")], 10)).toEqual([event, event]);
  expect(parse([encode("data: üü\n\ndata: üüx")], 10)).toEqual([event, { type: "" }]);
});
