import type { Shop } from "../../application/shop";
import { getUser, registerUser } from "./contracts";

export const userEndpoints = ({ send }: Shop) => [
  registerUser.implement(({ body, signal }) => send("registerUser", body, { signal }), {
    location: ({ id }) => getUser.url({ id }),
  }),
  getUser.implement(({ params }) => send("getUser", params.id)),
];
