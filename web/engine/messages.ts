/** What a page and an engine worker say to each other. */
import type {
  Analysis,
  BlockKind,
  BlockProgram,
  ChannelMode,
  Dialect,
  Engine,
  EvaluationProgress,
  ExploreProgress,
  NoteBlock,
  OutputChunk,
  Refusal,
  RunResult,
  TraceEvent,
  Turn,
} from "../../wasm/src/types";

/** For a snippet whose program is more than its text on show. */
export interface Surroundings {
  /** As their author wrote them. */
  blocks: NoteBlock[];
  /** The reader's texts, by index. */
  edits: Record<number, string>;
  index: number;
  hiddenLines: number[];
}

/** All that decides what a run does. */
export interface Program {
  source: string;
  dialect?: Dialect | undefined;
  /** Whether type arguments may be left out. By default, only in FreeST 5. */
  infer?: boolean | undefined;
  channels?: ChannelMode | undefined;
  seed?: number | undefined;
  /** From a search. It takes the place of the seed, and `stdin` is then all the input. */
  schedule?: string | undefined;
  /** Input given in advance. A program that reads past it waits for more. */
  stdin?: string | undefined;
  /** Also trace the library's console and file traffic. This changes the indices of events. */
  traceLibrary?: boolean | undefined;
  surroundings?: Surroundings | undefined;
}

export type Verdict = Pick<Analysis, "dialect" | "diagnostics" | "ok" | "hasMain" | "infers"> & {
  block?: BlockProgram | undefined;
};
/** A conversation: the expression that gives its function, and the lines said to that. */
export interface Talk {
  function: string;
  lines: string[];
}

export type Queries = Pick<
  Analysis,
  | "declarations"
  | "at"
  | "completions"
  | "hints"
  | "inferred"
  | "annotate"
  | "readType"
  | "protocol"
  | "state"
  | "compare"
>;

export interface RunSettings {
  maxSteps?: number | undefined;
  /** The program's `stdin` is all the input there is, as it is in a search for a deadlock. */
  inputEnds?: boolean | undefined;
}

/** Analyses and jobs are known by handles that the page chooses. */
export interface Calls extends Pick<Engine, "decode" | "explain"> {
  check(handle: number, program: Program): Verdict & { milliseconds: number };
  kinds(blocks: NoteBlock[], first: number, end: number): BlockKind[];
  query(handle: number, name: keyof Queries, parameters: unknown[]): unknown;
  /** These four start a job if the program is accepted. */
  run(handle: number, program: Program, settings: RunSettings): Verdict;
  explore(handle: number, program: Program, maxStates?: number): Verdict;
  evaluate(handle: number, program: Program, expression: string): Verdict;
  talk(handle: number, program: Program, talk: Talk, maxSteps?: number): Verdict;
  checkLine(handle: number, line: string): Refusal | undefined;
  say(handle: number, line: string): Refusal | undefined;
  client(handle: number): string | undefined;
  provideInput(handle: number, text: string | null): void;
  release(handle: number): void;
}

/** The output that did not fit under the cap. */
export interface Overflow {
  /** How many characters lie between the kept output and `tail`. */
  omitted: number;
  tail: string;
}

export type Report =
  | { type: "events"; events: TraceEvent[] }
  | { type: "progress"; output: OutputChunk[]; overflow: Overflow | undefined; result: RunResult }
  | { type: "exploration"; progress: ExploreProgress }
  | { type: "evaluation"; progress: EvaluationProgress }
  | { type: "turn"; turn: Turn };

export type ToWorker =
  | { type: "load"; wasm: ArrayBuffer }
  | { type: "call"; id: number; name: keyof Calls; parameters: unknown[] };

export type FromWorker =
  | { type: "listening" }
  | { type: "loaded" }
  | { type: "answer"; id: number; value: unknown }
  | { type: "refusal"; id: number; message: string }
  | { type: "report"; handle: number; report: Report }
  | { type: "crash"; message: string };

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
