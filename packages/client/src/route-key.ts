// This is a file of its own so that `createClient` and `toQuery` can each be bundled without the other.

/** The property in which each function of a typed client stores its route, such as `GET /api/users/:id`. */
export const ROUTE_KEY = "~route";

export interface HasRoute {
  readonly [ROUTE_KEY]?: string;
}
