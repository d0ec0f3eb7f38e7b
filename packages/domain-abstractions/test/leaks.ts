import { getEventListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";

// Jest gives tests a copy of `process`, on which Node never emits anything.
const realProcess: NodeJS.Process = runInThisContext("process");

/** Runs `act`, and gives the reasons of the rejections that nothing handled. */
export async function strayRejections(act: () => unknown) {
  const strays: unknown[] = [];
  const others = realProcess.listeners("unhandledRejection");
  const record = (reason: unknown) => strays.push(reason);
  realProcess.removeAllListeners("unhandledRejection").on("unhandledRejection", record);
  try {
    await act();
    await turn();
  } finally {
    realProcess.off("unhandledRejection", record);
    for (const listener of others) realProcess.on("unhandledRejection", listener);
  }
  return strays;
}

export const listenersOn = (signal: AbortSignal) => getEventListeners(signal, "abort").length;

/** Lets every pending promise callback run. It works under fake timers too. */
export const turn = () => setImmediate();
