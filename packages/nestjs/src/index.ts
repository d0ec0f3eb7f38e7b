export { DisconnectSignal, ResultOptions } from "./module/decorators";
export { Implement } from "./module/implement";
export {
  ResultsModule,
  type ResultsModuleAsyncOptions,
  type ResultsModuleOptions,
} from "./module/results-module";
