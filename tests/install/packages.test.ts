/** Installs Parley in each of its three ways into a scratch folder, and uses it there. */
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";
import { afterAll, describe, expect, test } from "vitest";
import { launchBrowser, serve } from "../browser/harness";

const checkout = resolve(import.meta.dirname, "../..");
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "parley-install-")));
const BUILDING = { timeout: 1_200_000 };

afterAll(() => rmSync(scratch, { recursive: true }));

/** The environment of a user's shell, without what the test runner has put there. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|NODE_PATH|VITEST)/.test(name)),
);

async function run(cwd: string, [command = "", ...parameters]: string[], env = {}): Promise<string> {
  const options = { cwd, env: { ...shell, ...env }, maxBuffer: 2 ** 26 };
  return (await promisify(execFile)(command, parameters, options)).stdout;
}

function newProject(name: string): string {
  const project = join(scratch, name);
  cpSync(join(import.meta.dirname, "consumer"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{"private": true, "type": "module"}');
  writeFileSync(join(project, "wrong.fst"), "main : Int\nmain = True\n");
  return project;
}

/** A PATH on which there is no compiler. */
function onlyNode(): { PATH: string } {
  const folder = join(scratch, "bin");
  mkdirSync(folder);
  for (const name of ["node", "npm", "sh"]) {
    const found = process.env.PATH?.split(delimiter).find((each) => existsSync(join(each, name)));
    symlinkSync(join(found ?? "", name), join(folder, name));
  }
  return { PATH: folder };
}

async function expectCommandWorks(project: string, parley: string, env = {}): Promise<void> {
  await run(project, [parley, "check", "answer.fst"], env);
  expect(await run(project, [parley, "run", "answer.fst"], env)).toBe("42\n");
  await expect(run(project, [parley, "check", "wrong.fst"], env)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("wrong.fst:2:8"),
  });
}

async function expectPackageWorks(project: string, env = {}): Promise<void> {
  await expectCommandWorks(project, join(project, "node_modules/.bin/parley"), env);
  const tsc = join(checkout, "node_modules/.bin/tsc");
  await run(project, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "main.ts"]);
  expect(await run(project, ["node", "main.js"], env)).toBe("finished 42\n");

  const site = join(project, "node_modules/parley/build/site");
  for (const file of ["index.html", "embed.js", "embed.html", "lesson.html"]) {
    expect(existsSync(join(site, file)), file).toBe(true);
  }
  const notices = readFileSync(join(site, "NOTICES.txt"), "utf8");
  for (const name of ["monaco-editor", "preact", "{fmt}", "Emscripten", "Open Font License"])
    expect(notices).toContain(name);
}

describe("from npm pack", () => {
  const project = newProject("packed");

  test("needs no compiler", BUILDING, async () => {
    const archive = (await run(checkout, ["npm", "pack", "--silent", "--pack-destination", project])).trim();
    const env = onlyNode();
    await run(project, ["npm", "install", "--offline", "--no-audit", `./${archive}`], env);
    await expectPackageWorks(project, env);
  });

  test("has the markdown-it plugin", async () => {
    const script = 'import plugin from "parley/markdown-it"; console.log(plugin.name)';
    expect(await run(project, ["node", "--input-type=module", "--eval", script])).toBe("parleySnippets\n");
  });

  test("runs in a browser, through a bundler", async () => {
    writeFileSync(join(project, "index.html"), '<script type="module" src="./main.ts"></script>');
    await build({ root: project, configFile: false, logLevel: "error" });
    const [server, browser] = await Promise.all([serve({ folder: join(project, "dist") }), launchBrowser()]);
    try {
      const page = await browser.newPage();
      const logged: string[] = [];
      page.on("console", (message) => logged.push(message.text()));
      await page.goto(server.url);
      await expect.poll(() => logged).toContain("finished 42");
    } finally {
      await Promise.all([browser.close(), server.close()]);
    }
  });
});

test("from a git URL, the last commit builds itself", BUILDING, async () => {
  const project = newProject("cloned");
  await run(project, ["npm", "install", "--no-audit", "--prefer-offline", `git+file://${checkout}`]);
  await expectPackageWorks(project);
});

test("cmake --install gives the command, and a library that find_package finds", BUILDING, async () => {
  const project = newProject("native");
  const prefix = join(scratch, "prefix");
  await run(checkout, ["cmake", "--install", "build/native", "--prefix", prefix]);
  await expectCommandWorks(project, join(prefix, "bin/parley"));
  await run(project, ["cmake", "-G", "Ninja", "-B", "build", `-DCMAKE_PREFIX_PATH=${prefix}`]);
  await run(project, ["cmake", "--build", "build"]);
  expect(await run(project, ["build/consumer"])).toBe("42\n");
});
