import { defineConfig } from "vite";
import site from "../../vite.config.ts";
import { trimMonaco } from "../editor/monaco/trim-plugin.ts";

/** Adds the snippet to the site. It is a build of its own because its styles must stay out of the host's page. */
export default defineConfig({
  ...site,
  plugins: [trimMonaco()],
  build: {
    ...site.build,
    emptyOutDir: false,
    copyPublicDir: false,
    // One style sheet, which Vite leaves alone and each snippet links from its shadow root.
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: {
      ...site.build?.rolldownOptions,
      input: { embed: "web/embed/embed.ts", frame: "web/embed/frame.ts" },
      preserveEntrySignatures: "allow-extension",
      output: {
        entryFileNames: "[name].js",
        assetFileNames: ({ names }) =>
          names.includes("style.css") ? "assets/snippet.css" : "assets/[name]-[hash][extname]",
      },
    },
  },
});
