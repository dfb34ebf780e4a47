import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const read = (...path: string[]) => readFileSync(join(...path), "utf8").trim();

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(read(folder, "package.json"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|thirdpartynotices)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is in the site, but has no licence file to go with it.`);
  return [`${name} ${version}`, ...files.map((file) => read(folder, file))].join("\n\n");
}

/** Writes NOTICES.txt: Parley's licence, and those of the libraries that the site holds. */
export function notices(): Plugin {
  return {
    name: "notices",
    generateBundle(_, bundle) {
      const assets = Object.values(bundle).flatMap((file) =>
        file.type === "asset" ? file.originalFileNames : [],
      );
      const files = [...this.getModuleIds(), ...assets];
      const folders = files.flatMap((file) => /.*\b(node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
      const parts = [
        `Parley\n\n${read("LICENSE")}`,
        read("wasm/NOTICES.txt"),
        ...[...new Set(folders)].sort().map(noticeOf),
      ];
      const source = `${parts.join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
      this.emitFile({ type: "asset", fileName: "NOTICES.txt", source });
    },
  };
}
