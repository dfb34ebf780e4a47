import { defineConfig } from "vite";
import { notices } from "./scripts/lib/notices.ts";
import { trimMonaco } from "./web/editor/monaco/trim-plugin.ts";
import { pages } from "./web/pages/plugin.ts";

export default defineConfig({
  root: "web",
  // Relative URLs let the site live under any path of any host.
  base: "./",
  worker: { format: "es" },
  plugins: [pages(), notices(), trimMonaco()],
  build: {
    rolldownOptions: {
      checks: { pluginTimings: false },
      input: ["web/index.html", "web/embed.html"],
    },
    outDir: "../build/site",
    emptyOutDir: true,
    target: "es2022",
    // Older targets would have light-dark() rewritten, after which no element could pick its own scheme.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    // A data: URL would need a looser Content-Security-Policy.
    assetsInlineLimit: 0,
    // Monaco is one large chunk, which loads after the page is readable.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
  },
});
