// A relay between a driver and Postgres, on a socket file. It can cut or delay a connection at a chosen step.

import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getSocketFolder } from "./postgres-drivers";

/** Each step, with what the driver's message for it contains. */
export const STEPS = {
  connect: /\0user\0/,
  BEGIN: /(begin|start transaction) ?\0/i,
  "a statement": /insert into/i,
  "the check": /savepoint resultant/,
  COMMIT: /commit\0/i,
  ROLLBACK: /rollback\0/i,
};

export const ACTIONS = [
  "cut the request",
  "cut the answer",
  "delay the request",
  "delay the answer",
] as const;

export interface Fault {
  readonly step: keyof typeof STEPS;
  readonly action: (typeof ACTIONS)[number];
}

export type Relay = Awaited<ReturnType<typeof startRelay>>;

/** The start of the message with which Postgres ends its answer to each statement. */
const READY_FOR_QUERY = "Z\0\0\0\x05";

const SOCKET_FILE = ".s.PGSQL.5432";

export async function startRelay(serverUrl: string, delayMs: number) {
  const folder = mkdtempSync(path.join(tmpdir(), "resultant-relay-"));
  const clients = new Set<Socket>();
  const deliveries = new Set<Promise<unknown>>();
  let nextFault: Fault | undefined;
  let answerCount = 0;

  /** Passes on what `from` sends, in order, and then its end. `decide` can hold a chunk back, or cut the connection. */
  function forward(from: Socket, to: Socket, decide: (chunk: Buffer) => string | undefined): void {
    let queue: Promise<unknown> = Promise.resolve();
    function enqueue(deliver: () => unknown): void {
      const delivery = (queue = queue.then(deliver));
      deliveries.add(delivery);
      void delivery.then(() => deliveries.delete(delivery));
    }
    from.on("data", (chunk: Buffer) => {
      const action = decide(chunk);
      if (action?.startsWith("cut")) return void (from.destroy(), to.destroy());
      if (action) enqueue(() => sleep(delayMs));
      enqueue(() => to.write(chunk));
    });
    from.on("error", () => {}).on("close", () => enqueue(() => to.end()));
  }

  const server = createServer((client) => {
    clients.add(client.on("close", () => clients.delete(client)));
    const database = connect(path.join(getSocketFolder(serverUrl), SOCKET_FILE));
    let actionForAnswer: string | undefined;
    forward(client, database, (chunk) => {
      if (!nextFault || !STEPS[nextFault.step].test(chunk.toString("latin1"))) return undefined;
      const { action } = nextFault;
      nextFault = undefined;
      if (action.endsWith("request")) return action;
      actionForAnswer = action;
      return undefined;
    });
    forward(database, client, (chunk) => {
      answerCount += chunk.toString("latin1").split(READY_FOR_QUERY).length - 1;
      const action = actionForAnswer;
      actionForAnswer = undefined;
      return action;
    });
  });
  await once(server.listen(path.join(folder, SOCKET_FILE)), "listening");

  /** Closes every connection, and waits until the driver has seen that. */
  async function cutAll(): Promise<void> {
    await Promise.all(
      [...clients].map((client) => new Promise((resolve) => client.end().on("close", resolve))),
    );
    await sleep(5);
  }

  return {
    url: `postgresql://postgres@/postgres?host=${encodeURIComponent(folder)}&port=5432`,
    cutAll,
    /** Applies `fault` once, to the next message of its step. */
    arm: (fault: Fault) => void (nextFault = fault),
    /** Returns true if the fault has happened. If it has not, it no longer will. */
    disarm(): boolean {
      const hasHappened = !nextFault;
      nextFault = undefined;
      return hasHappened;
    },
    /** Returns how many statements the server has answered while `action` ran. */
    async countStatements(action: () => Promise<unknown>): Promise<number> {
      answerCount = 0;
      await action();
      return answerCount;
    },
    /** Waits until nothing is held back. */
    async flush() {
      while (deliveries.size) await Promise.all(deliveries);
    },
    /** Stops listening, as a server that is down. */
    async stop() {
      server.close();
      await cutAll();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
