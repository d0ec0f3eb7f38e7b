import { listenersOn, strayRejections } from "./leaks";

describe("the leak checks that other tests rely on", () => {
  it("see a rejection that nothing handles, and no other", async () => {
    const strays = await strayRejections(() => {
      void Promise.reject("stray");
      Promise.reject("handled").catch(() => undefined);
    });
    expect(strays).toEqual(["stray"]);
  });

  it("see one under fake timers", async () => {
    jest.useFakeTimers();
    const strays = await strayRejections(() => void Promise.reject("stray")).finally(jest.useRealTimers);
    expect(strays).toEqual(["stray"]);
  });

  it("see a listener", () => {
    const { signal } = new AbortController();
    signal.addEventListener("abort", () => undefined);
    expect(listenersOn(signal)).toBe(1);
  });
});
