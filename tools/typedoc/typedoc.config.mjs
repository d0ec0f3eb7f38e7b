// Reads the built declarations, so the reference shows what users get and no internal member.

import { entryPoints } from "./entry-points.mjs";

export default {
  name: "Resultant",
  entryPoints: entryPoints.map(({ file }) => file),
  plugin: ["./user-view.mjs"],
  readme: "front-page.md",
  out: "../../.cache/site-public/api",
  navigationLinks: { Manual: "/" },
  sortEntryPoints: false,
  navigation: { includeFolders: false },
  headings: { readme: false },
  useFirstParagraphOfCommentAsSummary: true,
  disableSources: true,
  excludeExternals: true,
  excludeProtected: true,
  // The type machinery in signatures is private on purpose. The front page says how to read it.
  validation: { notExported: false },
  treatWarningsAsErrors: true,
};
