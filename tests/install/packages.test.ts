/** Installs Parley in each of its three ways into a scratch folder, and uses it there. */
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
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

async function expectPageWorks(url: string): Promise<void> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const logged: string[] = [];
    page.on("console", (message) => logged.push(message.text()));
    page.on("pageerror", (error) => logged.push(error.message));
    await page.goto(url);
    await expect.poll(() => logged).toContain("finished 42");
  } finally {
    await browser.close();
  }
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

  test("holds all that its manual links to", () => {
    const root = join(project, "node_modules/parley");
    const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];
    const targets = pages
      .filter((page) => page.endsWith(".md"))
      .flatMap((page) => {
        const prose = readFileSync(join(root, page), "utf8").replace(/```.*?```|`.*?`/gs, "");
        return [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, path = ""]) => join(dirname(page), path));
      });
    expect(targets).toContain("wasm/src/types.ts");
    expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([]);
  });

  writeFileSync(join(project, "index.html"), '<script type="module" src="./main.ts"></script>');

  describe.each(["7", "8"])("runs in a browser with Vite %s", (version) => {
    const options = { root: project, configFile: false, logLevel: "error" } as const;
    let vite: typeof import("vite");

    beforeAll(async () => {
      const tools = join(scratch, `vite${version}`);
      await run(scratch, [
        "npm",
        "install",
        "--no-audit",
        "--prefer-offline",
        "--prefix",
        tools,
        `vite@${version}`,
      ]);
      vite = createRequire(join(tools, "package.json"))("vite");
    }, BUILDING.timeout);

    test("from a build", async () => {
      await vite.build(options);
      const server = await serve({ folder: join(project, "dist") });
      await expectPageWorks(server.url).finally(server.close);
    });

    test("from the dev server", async () => {
      const server = await vite.createServer({
        ...options,
        optimizeDeps: { force: true },
        server: { port: 0 },
      });
      await server.listen();
      await expectPageWorks(server.resolvedUrls?.local[0] ?? "").finally(server.close);
    });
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
