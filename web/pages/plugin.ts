import { resolve } from "node:path";
import type { Plugin } from "vite";
import { readContents } from "./contents.ts";
import { layOut } from "./layout.ts";

/** Adds the pages that are written in Markdown to the site, as if their HTML lay in web/. */
export function pages(): Plugin {
  const contents = readContents();
  const byFile = new Map(contents.pages.map((page) => [resolve("web", page.address), page]));
  return {
    name: "pages",
    enforce: "pre",
    config: () => ({ build: { rolldownOptions: { input: [...byFile.keys()] } } }),
    resolveId: { filter: { id: /\.html$/ }, handler: (id) => (byFile.has(id) ? id : undefined) },
    load: {
      filter: { id: /\.html$/ },
      handler(id) {
        const page = byFile.get(id);
        return page && layOut(page, contents);
      },
    },
  };
}
