import { throwOutOfRange } from "@resultant/errors/internal";
import { runUntilAborted } from "../result/async/cancellation";

/** The longest delay that `setTimeout` supports. For a longer one, it fires immediately. */
export const MAX_TIMER_DELAY = 2_147_483_647;

export const assertDelay = (name: string, ms: number): number =>
  typeof ms === "number" && ms >= 0 && ms <= MAX_TIMER_DELAY
    ? ms
    : throwOutOfRange(`0 to ${MAX_TIMER_DELAY} milliseconds as ${name}`, ms);

/** Waits for `ms` milliseconds, or rejects when `signal` aborts. In both cases the timer is cleared. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (): Promise<void> => new Promise((resolve) => (timer = setTimeout(resolve, ms)));
  return runUntilAborted(signal, wait).finally(() => clearTimeout(timer));
}
