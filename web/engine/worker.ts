/** The worker's entry point: holds the engine and answers the page's calls. */
import { createEngine } from "../../wasm/src/index";
import type { Analysis, Engine } from "../../wasm/src/types";
import { conversationJob, evaluationJob, explorationJob, type Job, runJob, Turns } from "./jobs";
import {
  type Calls,
  describeError,
  type FromWorker,
  type Program,
  type Report,
  type ToWorker,
  type Verdict,
} from "./messages";
import { NoteAnalyses } from "./note-analyses";

type Callable = (...parameters: unknown[]) => unknown;

const TALK_EVENTS = 5000;

function post(message: FromWorker): void {
  self.postMessage(message);
}

function crash(error: unknown): void {
  post({ type: "crash", message: describeError(error) });
}

function verdictOf({ dialect, diagnostics, ok, hasMain, infers, block }: Verdict): Verdict {
  return { dialect, diagnostics, ok, hasMain, infers, block };
}

function serve(engine: Engine): Calls {
  const analyses = new Map<number, Analysis>();
  const jobs = new Map<number, Job>();
  const turns = new Turns(crash);
  const blocks = new NoteAnalyses(engine);
  const analyse = ({ source, dialect, infer, surroundings }: Program) =>
    surroundings ? blocks.analyse(surroundings) : engine.analyse(source, { dialect, infer });

  function startJob(
    handle: number,
    program: Program,
    create: (analysis: Analysis, send: (report: Report) => void) => Job,
  ): Verdict {
    const analysis = analyse(program);
    try {
      if (analysis.ok) {
        const job = create(analysis, (report) => post({ type: "report", handle, report }));
        jobs.set(handle, job);
        turns.resume(job);
      }
      return verdictOf(analysis);
    } finally {
      analysis.dispose();
    }
  }

  return {
    decode: (bytes) => engine.decode(bytes),
    explain: (code) => engine.explain(code),
    check(handle, program) {
      const start = performance.now();
      const analysis = analyse(program);
      analyses.set(handle, analysis);
      return { ...verdictOf(analysis), milliseconds: performance.now() - start };
    },
    kinds: (...parameters) => blocks.kinds(...parameters),
    query(handle, name, parameters) {
      const analysis = analyses.get(handle);
      if (!analysis) throw new Error("The program has changed.");
      return (analysis[name] as Callable)(...parameters);
    },
    run: (handle, program, { maxSteps, inputEnds }) =>
      startJob(handle, program, (analysis, send) => {
        const { channels, seed, schedule, stdin, traceLibrary } = program;
        const run = analysis.start({ channels, seed, schedule, trace: true, traceLibrary, maxSteps });
        if (stdin) run.provideInput(stdin);
        if (inputEnds || schedule) run.provideInput(null);
        return runJob(run, send);
      }),
    explore: (handle, program, maxStates) =>
      startJob(handle, program, (analysis, send) => {
        const { channels, stdin = "" } = program;
        return explorationJob(analysis.explore({ channels, stdin, maxStates }), send);
      }),
    evaluate: (handle, program, expression) =>
      startJob(handle, program, (analysis, send) => {
        const { channels, seed, stdin } = program;
        return evaluationJob(analysis.evaluate(expression, { channels, seed, stdin }), send);
      }),
    talk: (handle, program, talk, maxSteps) =>
      startJob(handle, program, (analysis, send) => {
        const { channels, seed, stdin } = program;
        const options = {
          channels,
          seed,
          stdin,
          maxSteps,
          trace: true,
          maxEvents: TALK_EVENTS,
          lines: talk.lines,
        };
        return conversationJob(analysis.talk(talk.function, options), send);
      }),
    checkLine: (handle, line) => jobs.get(handle)?.conversation?.check(line),
    say(handle, line) {
      const job = jobs.get(handle);
      const refusal = job?.conversation?.say(line);
      if (job && !refusal) turns.resume(job);
      return refusal;
    },
    client: (handle) => jobs.get(handle)?.conversation?.client(),
    provideInput(handle, text) {
      const job = jobs.get(handle);
      if (!job?.provideInput) return;
      job.provideInput(text);
      turns.resume(job);
    },
    release(handle) {
      analyses.get(handle)?.dispose();
      analyses.delete(handle);
      const job = jobs.get(handle);
      if (!job) return;
      jobs.delete(handle);
      turns.remove(job);
      job.dispose();
    },
  };
}

/** After a trap or a stack overflow the module's memory cannot be trusted. */
function isFatal(error: unknown): boolean {
  return (
    !(error instanceof Error) || error instanceof WebAssembly.RuntimeError || error instanceof RangeError
  );
}

let calls: Calls;

self.onmessage = async ({ data: message }: MessageEvent<ToWorker>) => {
  try {
    if (message.type === "load") {
      calls = serve(await createEngine({ wasmBinary: message.wasm }));
      post({ type: "loaded" });
    } else {
      const value = (calls[message.name] as Callable)(...message.parameters);
      post({ type: "answer", id: message.id, value });
    }
  } catch (error) {
    if (message.type === "load" || isFatal(error)) crash(error);
    else post({ type: "refusal", id: message.id, message: describeError(error) });
  }
};

post({ type: "listening" });
