import { testGuestApp } from "./guest-app";

testGuestApp({
  name: "react-router",
  storeFile: "app/.server/guest-store.ts",
  goHome: 'import { redirect } from "react-router"; function goHome() { throw redirect("/?moved"); }',
  forbid: 'import { data } from "react-router"; function forbid() { throw data("Not yours", 403); }',
  start: ["node_modules/.bin/react-router-serve", "build/server/index.js"],
  // React marks an element once it handles its events.
  isHydrated: "Object.keys(document.querySelector('main > *')).length",
});
