/** What `act` throws. It fails the test if `act` returns. */
export function thrownBy(act: () => unknown): unknown {
  try {
    act();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("Nothing was thrown");
}

/** The class and whole message of what `act` throws, as `"TypeError: …"`. */
export const complaint = (act: () => unknown) => String(thrownBy(act));
