import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export interface FoundBlock {
  line: number;
  outcome: string;
  options: Record<string, string>;
  source: string;
}

/** The blocks that one call of `parley check` finds in each of these Markdown texts. */
export function blocksFound(documents: string[], ...flags: string[]): FoundBlock[][] {
  const cwd = mkdtempSync(join(tmpdir(), "parley-notes-"));
  try {
    const names = documents.map((text, index) => {
      writeFileSync(join(cwd, `${index}.md`), text);
      return `${index}.md`;
    });
    const { stdout } = spawnSync(resolve("build/native/parley"), ["check", "--json", ...flags, ...names], {
      cwd,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    return stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line).blocks);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
