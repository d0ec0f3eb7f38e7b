// Inputs that never end. Each counts in `meter.consumed` how much of it was taken.

/** A body of spaces that is made only as it is read, in chunks of `size` bytes. */
export const endlessBody = (meter, size) =>
  new ReadableStream(
    {
      pull(controller) {
        meter.consumed += size;
        controller.enqueue(new Uint8Array(size).fill(32));
      },
    },
    { highWaterMark: 0 },
  );

/** An object with another below it, for ever. */
export const endlessNesting = (meter) => ({
  get below() {
    meter.consumed += 1;
    return endlessNesting(meter);
  },
});

/** A JSON array that repeats `item` until it is just under 1 MiB. */
export const longList = (item) => `[${Array(Math.floor(1_048_000 / (item.length + 1))).fill(item)}]`;
