import { smoke } from "./smoke.mjs";

export default { fetch: async () => new Response(await smoke()) };
