import { readFileSync } from "node:fs";
import path from "node:path";
import { tsc, withProject } from "./compiler";

test("what a sender infers can be declared through entry points alone", () => {
  const compilerOptions = { rootDir: ".", declaration: true, emitDeclarationOnly: true };
  const files = {
    "tsconfig.json": JSON.stringify({ extends: "../../tsconfig.base.json", compilerOptions }),
    "main.ts": `
      import type { Queue, QueueEvents } from "bullmq";
      import { Result } from "resultant";
      import { createProcessor, createSender } from "resultant/bullmq";
      import { createDispatcher } from "resultant/cqrs";
      declare const queue: Queue, events: QueueEvents;
      const dispatcher = createDispatcher({ handlers: { now: { handle: () => Result.success([new Date()]) } } });
      export const processor = createProcessor(dispatcher);
      export const { send, enqueue } = createSender<typeof dispatcher>(queue, events);
      export const [sent, queued] = [await send("now"), await enqueue("now")];
    `,
  };
  const declared = withProject(
    files,
    (folder) => tsc(folder) || readFileSync(path.join(folder, "main.d.ts"), "utf8"),
  );
  expect(declared).toContain("Remote.Unreachable");
  expect(declared).not.toContain("shared-");
});
