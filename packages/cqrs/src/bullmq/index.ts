export { createProcessor, type ProcessorOptions } from "./processor";
export { createSender, type SenderOptions } from "./sender";
export type { EnqueueJob, Sender, SendJob, SendJobOptions } from "./sender-types";
