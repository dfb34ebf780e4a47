/** Times the Wasm engine in Node and in Chromium, with the same code. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type instantiate from "#engine";
import { launchBrowser, serve } from "../browser/harness";
import { outputOf } from "./measure";

export interface Job {
  source: string;
  /** With neither, the program is only checked. The output of an exploration is its verdict. */
  run?: boolean;
  explore?: boolean;
}

export interface Timing {
  /** From the module's bytes to the checker's answer. */
  firstAnswer: number;
  /** The engine's first run, during which its code is compiled and its memory first touched. */
  firstRun: number;
  secondRun: number;
  output: string;
}

/** Sent to another process as text, so it may use nothing from outside itself. */
async function time(start: typeof instantiate, wasmBinary: Uint8Array, job: Job): Promise<Timing> {
  const encoder = new TextEncoder();
  const began = performance.now();
  const module = await start({ wasmBinary, locateFile: (name) => name, printErr: () => {} });
  const analysis = module.analyse(encoder.encode(job.source), 0, -1);
  if (!analysis || !JSON.parse(analysis.summary()).ok) throw new Error("The program was rejected.");
  const firstAnswer = performance.now() - began;
  let output = "";
  const timeRun = () => {
    const before = performance.now();
    if (job.explore) {
      const exploration = analysis.explore(encoder.encode('{"stdin": ""}'));
      if (!exploration) throw new Error(module.failure());
      do output = JSON.parse(exploration.advance(20_000)).verdict;
      while (!output);
      exploration.delete();
      return performance.now() - before;
    }
    if (!job.run) return 0;
    const run = analysis.start(encoder.encode("{}"));
    if (!run) throw new Error(module.failure());
    while (run.advance(1_000_000) === "running");
    output = JSON.parse(run.takeOutput())
      .map((chunk: { text: string }) => chunk.text)
      .join("");
    run.delete();
    return performance.now() - before;
  };
  return { firstAnswer, firstRun: timeRun(), secondRun: timeRun(), output };
}

/** Each measurement has a process or a browser context of its own, so no compiled code is kept. */
export type Platform = (job: Job) => Promise<Timing>;

export const inNode: Platform = async (job) => {
  const script = `
    import { readFileSync } from "node:fs";
    import start from "${pathToFileURL(resolve("build/wasm/engine.js"))}";
    const bytes = readFileSync("build/wasm/engine.wasm");
    console.log(JSON.stringify(await (${time})(start, bytes, ${JSON.stringify(job)})));`;
  return JSON.parse(outputOf([process.execPath, "--input-type=module", "--eval", script]));
};

export async function withChromium(measure: (inChromium: Platform) => Promise<void>): Promise<void> {
  const [browser, server] = await Promise.all([launchBrowser(), serve({ folder: "build/wasm" })]);
  try {
    await measure(async (job) => {
      const page = await browser.newPage();
      await page.route(server.url, (route) => route.fulfill({ contentType: "text/html", body: "" }));
      await page.goto(server.url);
      // Opening a page starts other processes of the browser, which would share the cores with this one.
      await page.waitForTimeout(1000);
      const timing = await page.evaluate<Timing>(`(async () => {
        const start = (await import("${server.url}engine.js")).default;
        const bytes = new Uint8Array(await (await fetch("engine.wasm")).arrayBuffer());
        return (${time})(start, bytes, ${JSON.stringify(job)});
      })()`);
      await page.close();
      return timing;
    });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

export async function bestOf(tries: number, platform: Platform, job: Job): Promise<Timing> {
  const best = await platform(job);
  for (let done = 1; done < tries; done++) {
    const next = await platform(job);
    for (const key of ["firstAnswer", "firstRun", "secondRun"] as const)
      best[key] = Math.min(best[key], next[key]);
  }
  return best;
}
