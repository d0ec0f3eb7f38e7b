export { type HonoResults, honoResults } from "./hono-results";
