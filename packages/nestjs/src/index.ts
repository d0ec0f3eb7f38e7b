export { Implement } from "./contracts/implement";
export { DisconnectSignal, ResultOptions } from "./http/decorators";
export type { ResultsModuleAsyncOptions, ResultsModuleOptions } from "./module/options";
export { ResultsModule } from "./module/results-module";
