/** Times and sizes whole processes. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const PARLEY = "build/native/parley";

const scratch = mkdtempSync(join(tmpdir(), "parley-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function scratchFile(name: string, text = ""): string {
  const path = join(scratch, name);
  writeFileSync(path, text);
  return path;
}

export function outputOf([program = "", ...words]: string[]): string {
  return execFileSync(program, words, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** The best of several runs, in milliseconds. Each must end with `status`. */
export function milliseconds(command: string[], runs = 5, status = 0): number {
  const report = scratchFile("time.json");
  const line = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  outputOf([
    "hyperfine",
    "--shell=none",
    "--ignore-failure",
    `--runs=${runs}`,
    "--export-json",
    report,
    line,
  ]);
  const [result]: [{ min: number; exit_codes: number[] }] = JSON.parse(readFileSync(report, "utf8")).results;
  if (result.exit_codes.some((code) => code !== status))
    throw new Error(`${line} did not end with ${status}.`);
  return result.min * 1000;
}

export function peakBytes(command: string[]): number {
  const report = scratchFile("memory.txt");
  outputOf(["/usr/bin/time", "--format=%M", `--output=${report}`, ...command]);
  return Number(readFileSync(report, "utf8")) * 1024;
}
