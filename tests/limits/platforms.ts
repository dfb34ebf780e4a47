/** The places where a program can meet a limit. Each runs it under a cap on memory and time. */
import { spawnSync } from "node:child_process";
import type { Browser } from "playwright-core";
import type instantiate from "#engine";
import type { Diagnostic } from "../../wasm/src/types";

export interface Outcome {
  status: number | null;
  output: string;
  /** The code of the first error. */
  code?: string;
  errors: string;
}

export type Platform = (source: string, maxMemory?: number) => Outcome | Promise<Outcome>;

const TIME_LIMIT = 60_000;

const command =
  ([program = "", ...prefix]: string[]): Platform =>
  (input, maxMemory) => {
    const flags = maxMemory ? [`--max-memory=${maxMemory}`] : [];
    const { status, stdout, stderr } = spawnSync(program, [...prefix, "run", "-q", ...flags, "-"], {
      input,
      encoding: "utf8",
      timeout: TIME_LIMIT,
      maxBuffer: 256 << 20,
    });
    return { status, output: stdout, code: /error\[([\w-]+)\]/.exec(stderr)?.[1], errors: stderr };
  };

// The cap on memory is in KiB. Node reserves far more address space than it uses, and Wasm has its own cap.
export const natively = command(["sh", "-c", 'ulimit -v 4000000; exec build/native/parley "$@"', "parley"]);
export const inNode = command([process.execPath, "build/wasm/parley.cjs"]);

/** Sent to the worker as text, so it may use nothing from outside itself. */
async function runInEngine(start: typeof instantiate, url: string, source: string, maxMemory?: number) {
  const encode = (text: string) => new TextEncoder().encode(text);
  const wasmBinary = await (await fetch(`${url}engine.wasm`)).arrayBuffer();
  const module = await start({ wasmBinary, locateFile: (name) => name, printErr: () => {} });
  const outcome = (status: number, output: string, diagnostics: Diagnostic[]): Outcome => {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    return { status, output, code: errors[0]?.code, errors: errors.map(({ message }) => message).join("\n") };
  };
  const analysis = module.analyse(encode(source), 0, -1);
  if (!analysis) throw new Error(module.failure());
  const { ok, diagnostics } = JSON.parse(analysis.summary());
  if (!ok) return outcome(1, "", diagnostics);
  const run = analysis.start(encode(JSON.stringify({ maxMemory })));
  if (!run) throw new Error(module.failure());
  while (run.advance(1_000_000) === "running");
  const result = JSON.parse(run.result());
  const output = JSON.parse(run.takeOutput()).map(({ text }: { text: string }) => text);
  return outcome(result.exitCode, output.join(""), result.diagnostics);
}

/** Each run has a new worker, with the engine that `url` serves. */
export async function inWorkers(browser: Browser, url: string): Promise<Platform> {
  const page = await browser.newPage();
  await page.route(url, (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(url);
  const script = `import start from "${url}engine.js";
    onmessage = ({ data }) =>
      (${runInEngine})(start, "${url}", data.source, data.maxMemory)
        .catch((error) => ({ status: null, output: "", errors: String(error) }))
        .then(postMessage);`;
  return (source, maxMemory) =>
    page.evaluate(
      ({ script, job, limit }) => {
        const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
        const worker = new Worker(address, { type: "module" });
        return new Promise<Outcome>((resolve, reject) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
          setTimeout(() => reject(new Error("The run took too long.")), limit);
          worker.postMessage(job);
        }).finally(() => worker.terminate());
      },
      { script, job: { source, maxMemory }, limit: TIME_LIMIT },
    );
}
