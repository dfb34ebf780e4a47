import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const read = (...path: string[]) => readFileSync(join(...path), "utf8").trim();

/** Monaco's own notices leave these out. */
const INSIDE_MONACO = `Inside monaco-editor:

DOMPurify, copyright Cure53 and other contributors, under the Apache License 2.0
(https://www.apache.org/licenses/LICENSE-2.0) or the Mozilla Public License 2.0.

The Codicons font, copyright Microsoft Corporation, under Creative Commons Attribution 4.0
(https://creativecommons.org/licenses/by/4.0/).`;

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
        INSIDE_MONACO,
      ];
      const source = `${parts.join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
      this.emitFile({ type: "asset", fileName: "NOTICES.txt", source });
    },
  };
}
