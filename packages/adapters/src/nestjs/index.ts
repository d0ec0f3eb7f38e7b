export { DisconnectSignal, ResultOptions } from "./decorators";
export { ResultsModule, type ResultsModuleAsyncOptions, type ResultsModuleOptions } from "./results-module";
