/** Builds a small site in a folder of its own, and serves it with Parley at /parley/. */
import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import { serve, siteFolder } from "../browser/harness";

const manual = readFileSync("docs/generators.md", "utf8");
const packages = resolve("tests/generators/node_modules");

export const documented = [...manual.matchAll(/^## (.*)/gm)].map(([, name]) => name);

/** The code blocks of a generator's section in the manual. */
export function recipe(generator: string): string[] {
  const section = manual.split(/^## /m).find((text) => text.startsWith(`${generator}\n`)) ?? "";
  return [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code = ""]) => code);
}

export interface Site {
  files: Record<string, string>;
  /** Writes the site to `out`. */
  command: string;
  /** Where the sources have Parley's site, if the generator is to copy it. */
  parleyAt?: string;
}

/** Gives the site's address. */
export async function publish({ files, command, parleyAt }: Site): Promise<string> {
  const cwd = mkdtempSync(join(tmpdir(), "parley-generator-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const inFolder = (path: string) => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    return join(cwd, path);
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(inFolder(path), text);
  for (const name of readdirSync(packages))
    symlinkSync(join(packages, name), inFolder(`node_modules/${name}`));
  symlinkSync(resolve("."), inFolder("node_modules/parley"));
  if (parleyAt) symlinkSync(siteFolder, inFolder(parleyAt));
  const server = await serve({
    folder: join(cwd, "out"),
    intercept: ({ url }, response) => url === "/favicon.ico" && Boolean(response.writeHead(204).end()),
  });
  onTestFinished(() => server.close());
  const env = {
    ...process.env,
    PATH: `${join(packages, ".bin")}:${process.env.PATH}`,
    NODE_ENV: "production",
    SITE_URL: server.url,
  };
  await promisify(execFile)("bash", ["-ec", command], { cwd, env });
  if (!parleyAt) symlinkSync(siteFolder, inFolder("out/parley"));

  return server.url;
}
