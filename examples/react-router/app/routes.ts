import { index, route, type RouteConfig } from "@react-router/dev/routes";

export default [index("join.tsx"), route("guests/:name", "guest.tsx")] satisfies RouteConfig;
