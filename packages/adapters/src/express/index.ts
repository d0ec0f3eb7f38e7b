export { disconnectSignal, type ExpressResults, expressResults } from "./express-results";
