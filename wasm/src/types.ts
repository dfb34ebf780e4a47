/** The JavaScript API of the engine. Everything here is a promise: add, but never rename or remove. */

export type Dialect = 2 | 3 | 5;
export type ChannelMode = "buffered" | "sync";

/** Both count from 1. Columns are in code points, not UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

/** The end is exclusive. */
export interface Range {
  start: Position;
  end: Position;
}

export interface Fix {
  title: string;
  edits: { range: Range; text: string }[];
}

/** Messages, labels and notes are plain text with code in `backquotes`. */
export interface Diagnostic {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  range: Range;
  labels: { range: Range; message: string }[];
  notes: string[];
  fixes: Fix[];
  /** Present if the range is not in the program, but in an expression given to `evaluate` or `talk`. */
  file?: string;
}

export interface Explanation {
  code: string;
  title: string;
  text: string;
  wrong: string;
  mended: string;
}

export interface TypeInfo {
  /** Valid for the analysis that gave it. */
  id: number;
  text: string;
  kind: string;
  linear: boolean;
  session: boolean;
}

export interface Declaration {
  name: string;
  sort: "value" | "type" | "data";
  /** Of the name. */
  range: Range;
  /** A value's type, or the declared type itself. */
  type: TypeInfo;
  /** The right-hand side of a `type` or `data`. */
  definition?: string;
  /** For one with parameters, its name applied to them, such as `Tree a`. */
  applied?: TypeInfo;
  /** It is a function whose last parameter is a channel, so `talk` takes its name. */
  talks?: true;
}

/** A type or multiplicity variable, and what it stands for at one call. */
export interface TypeBinding {
  variable: string;
  text: string;
  inferred: boolean;
}

/** The arguments that inference filled in at one place. An operator's have no place, and are left out. */
export interface InferredArguments {
  position: Position;
  callee: Range;
  /** As they would be written. Long types are cut. */
  text: string;
  /** What takes them. A `continuation` is the rest of a protocol, given to a call that is recursive. */
  of: "library" | "constructor" | "function" | "continuation";
  bindings: TypeBinding[];
}

export interface PositionInfo {
  /** The smallest expression, pattern or type at the position. */
  subject?: {
    range: Range;
    name?: string;
    type: TypeInfo;
    documentation?: string;
    /** The right-hand side, where the name is that of a `type` or `data`. */
    definition?: string;
    /** As for a `Declaration`. */
    applied?: TypeInfo;
    /** It is a function whose last parameter is a channel, so `talk` takes its name. */
    talks?: true;
    /** For a polymorphic name, its type at this use. */
    instance?: { type: TypeInfo; bindings: TypeBinding[] };
  };
  /** Where the name at the position is bound; absent for the library's names. */
  definition?: Range;
  /** The linear variables in scope that are still to be used. */
  linear: { name: string; range: Range; type: TypeInfo }[];
}

export interface Completion {
  label: string;
  sort: "variable" | "function" | "constructor" | "type" | "label" | "keyword";
  detail?: string;
}

/** What is left of a channel's protocol after the operation that ends at `position`. */
export interface Hint {
  position: Position;
  text: string;
}

/** The structure of a protocol, for a railroad diagram. In a conversation, `here` marks the next step. */
export type Diagram =
  | { shape: "skip" }
  | { shape: "action"; text: string; direction: "out" | "in"; here?: true }
  /** A part that takes no step of its own: a variable, with any arguments, or a `Void`. */
  | { shape: "variable"; text: string }
  /** Refers to the rule of that name. */
  | { shape: "call"; name: string }
  | { shape: "sequence"; parts: Diagram[] }
  | { shape: "choice"; direction: "out" | "in"; branches: { label: string; body: Diagram }[]; here?: true }
  /** Left out because the protocol is too large to draw. */
  | { shape: "elided" };

export interface Protocol {
  type: TypeInfo;
  dual: TypeInfo;
  /** The dual with its outermost name unfolded. */
  dualDefinition: string;
  /** The type itself first, then each name or `rec` that it reaches. */
  rules: { name: string; body: Diagram }[];
}

export interface ProtocolState {
  /** The parts still to be done, the current one first. Empty when the protocol has ended. */
  stack: TypeInfo[];
  /** Each action on offer, such as `!Int` or `&Leaf`, and the type after it. */
  next: { action: string; direction?: "out" | "in"; after: TypeInfo }[];
}

export type Comparison =
  | { equivalent: true }
  /** Both types can do `trace` up to its last action, which only one can do. */
  | { equivalent: false; trace: string[]; explanation: string }
  | { error: string; side?: "left" | "right" };

export interface RunOptions {
  channels?: ChannelMode;
  /** From 0 to 2^32 - 1. Without one, processes take turns. */
  seed?: number;
  /** As an exploration gives it. It takes the place of a seed. */
  schedule?: string;
  /** The whole input. Without it, a run that reads stops with the status `input`. */
  stdin?: string;
  maxSteps?: number;
  /** In bytes; 512 MiB by default. */
  maxMemory?: number;
  /** Off by default. */
  trace?: boolean;
  /** 100,000 by default. */
  maxEvents?: number;
  /** Also trace the library's console and file traffic. */
  traceLibrary?: boolean;
}

export type RunStatus = "running" | "input" | "finished" | "error" | "deadlock" | "limit";

export interface OutputChunk {
  stream: "stdout" | "stderr";
  text: string;
}

export type EventKind =
  "fork" | "new" | "send" | "receive" | "select" | "match" | "close" | "wait" | "print" | "exit";

export interface ChannelEnd {
  /** From 1, in order of creation. */
  channel: number;
  /** The first or second component of what `new` returned. */
  end: 0 | 1;
}

export interface TraceEvent extends Partial<ChannelEnd> {
  /** From 0, without gaps. */
  index: number;
  kind: EventKind;
  /** The main process is 0; the others count up in order of creation. */
  process: number;
  /** The value, label or printed text, shortened if long; for `fork`, the name of the function run. */
  value?: string;
  /** In the program's own text: for a step inside the library, the call that led there. */
  range?: Range;
  /** For `fork`: the new process. */
  child?: number;
  /** For `receive`, `match` and `wait`: the index of the event that sent the message. */
  sent?: number;
  /** For `send` and `receive`: the message is a type, and `value` is such as `@Int`. */
  isType?: true;
  /** The channel ends inside the message. */
  passes?: ChannelEnd[];
  /** What remains of this end's protocol after the event, where that is known. */
  remaining?: string;
}

export interface BlockedProcess extends ChannelEnd {
  process: number;
  name: string;
  operation: EventKind;
  range?: Range;
  /** The processes that hold the other end. */
  waitsFor: number[];
}

export interface RunResult {
  status: RunStatus;
  /** As the command line's; absent while the run goes on. */
  exitCode?: number;
  steps: number;
  /** The run-time error, deadlock or limit, and notes on processes left over. */
  diagnostics: Diagnostic[];
  blocked: BlockedProcess[];
  /** Processes that each wait for the next, the last for the first. */
  cycle: number[];
  /** How many events came after `maxEvents`. */
  droppedEvents: number;
}

export interface Run {
  /** Runs about `budget` steps (calls and channel operations); returns sooner when much output is waiting. */
  advance(budget: number): RunStatus;
  /** What was printed since the last call, the value of `main` included. */
  takeOutput(): OutputChunk[];
  /** The events recorded since the last call. */
  takeEvents(): TraceEvent[];
  /** Gives more input; `null` ends it. */
  provideInput(text: string | null): void;
  result(): RunResult;
  dispose(): void;
}

export interface ExploreOptions extends Pick<RunOptions, "channels" | "stdin" | "maxSteps" | "maxMemory"> {
  /** How many seeds to try at most. */
  runs?: number;
  /** How many states to search at most; 1,000,000 by default. More also allows more work. */
  maxStates?: number;
}

export interface ExploreProgress {
  status: "running" | "found" | "exhausted";
  tried: number;
  runs: number;
  /** How many of those tried were cut short at the step limit. */
  unfinished: number;
  states: number;
  /** Once the status is not `running`. */
  verdict?: "proved" | "deadlock" | "error" | "unknown";
  /** Once found, one of these two is there: a run with it fails in the same way. */
  seed?: number;
  schedule?: string;
  result?: RunResult;
  /** What ended the search without a verdict. `run` is a fixed limit, on calls or processes. */
  limit?: "states" | "work" | "memory" | "run";
  /** Of a proof: no two processes ever competed, so one run was enough. */
  oneRun?: boolean;
  /** Of a proof: it holds only for the input given. */
  readsInput?: boolean;
}

/** For an evaluation or a conversation. `stdin` is all the input there is. */
export type EvaluateOptions = Pick<RunOptions, "channels" | "seed" | "stdin" | "maxSteps" | "maxMemory">;

export interface EvaluationProgress {
  /** `rejected`: the expression has errors. */
  status: Exclude<RunStatus, "input"> | "rejected";
  /** Unless it is rejected. */
  type?: string;
  /** Once it has finished; cut at 100,000 bytes. */
  value?: string;
  /** What it has printed since the last call. */
  output: OutputChunk[];
  diagnostics: Diagnostic[];
}

export interface Evaluation {
  advance(budget: number): EvaluationProgress;
  dispose(): void;
}

export interface TalkOptions extends EvaluateOptions, Pick<RunOptions, "trace" | "maxEvents"> {
  /** Said in turn, as far as they fit. */
  lines?: string[];
}

/** `waiting` is for your next line. `rejected`: the expression has errors, or is no function of a channel. */
export type TalkStatus = "running" | "waiting" | "done" | "rejected" | "error" | "deadlock" | "limit";

export interface TalkEntry {
  /** The first four are yours. A `refusal` is that of a line given in advance. */
  action:
    | "argument"
    | "send"
    | "select"
    | "close"
    | "receive"
    | "match"
    | "wait"
    | "print"
    | "return"
    | "refusal";
  /** The name of your end, if it happens at one. */
  end?: string;
  /** The line said, the value or label received, or what was printed. */
  text: string;
  /** Of a value. */
  type?: string;
  stream?: OutputChunk["stream"];
}

/** An end that you hold, or else, with an empty name, an argument that the function still needs. */
export interface TalkEnd {
  name: string;
  /** `receive` stands for every step that the other side takes first. */
  next: "argument" | "send" | "select" | "close" | "receive";
  /** Of the value to give, or the kind of a type to send; for `receive`, the action unless it is a choice. */
  type?: string;
  takesType: boolean;
  /** The lines on offer as they stand: labels, `close`, `receive`, `new`, and names of what you hold. */
  offers: string[];
  shared: boolean;
  /** The parts of the protocol still to be done, the current one first. */
  stack: TypeInfo[];
  rules: Protocol["rules"];
}

export interface Turn {
  status: TalkStatus;
  steps: number;
  /** These two are what is new since the last turn was taken, or since `undo`. */
  entries: TalkEntry[];
  events: TraceEvent[];
  /** Those whose protocols have not ended, oldest first. */
  ends: TalkEnd[];
  /** Where the first few processes are in the program. */
  places: { name: string; range: Range; waits: boolean }[];
  /** All that has been said. As the option `lines`, they give the same conversation again. */
  lines: string[];
  diagnostics: Diagnostic[];
}

export interface Refusal {
  expected: string;
  /** What the checker says of the line. */
  reason?: string;
}

export interface Conversation {
  advance(budget: number): TalkStatus;
  takeTurn(): Turn;
  /** Why `say` would refuse a line, if it would. */
  check(line: string): Refusal | undefined;
  /** A label, an expression or one of the `offers`; after `NAME:`, for that end. Call `advance` afterwards. */
  say(line: string): Refusal | undefined;
  /** Starts again with all but the last line, and so do entries and events. Call `advance` afterwards. */
  undo(): void;
  /** A function that does what you have done, to add to the program. Absent if it would be too long. */
  client(): string | undefined;
  dispose(): void;
}

export interface Exploration {
  advance(budget: number): ExploreProgress;
  dispose(): void;
}

export interface Analysis {
  readonly dialect: Dialect;
  readonly diagnostics: Diagnostic[];
  /** No diagnostic is an error. */
  readonly ok: boolean;
  readonly hasMain: boolean;
  /** Type arguments may be left out. */
  readonly infers: boolean;
  declarations(): Declaration[];
  at(position: Position): PositionInfo;
  completions(position: Position): Completion[];
  hints(): Hint[];
  inferred(): InferredArguments[];
  /**
   * Writes in the inferred arguments of the call at a position, or with none those of the whole program.
   * Nothing if there are none, or unless `ok`.
   */
  annotate(position?: Position): Fix | undefined;
  /** Reads a type with the program's names in scope. */
  readType(text: string): TypeInfo | { error: string };
  /** These two take the id of a session type. */
  protocol(type: number): Protocol;
  state(type: number): ProtocolState;
  compare(left: string, right: string): Comparison;
  /** These two throw unless `ok`. What they return stays usable after the analysis is disposed of. */
  start(options?: RunOptions): Run;
  explore(options?: ExploreOptions): Exploration;
  /** An expression with the program's names in scope. The program itself does not run. */
  evaluate(expression: string, options?: EvaluateOptions): Evaluation;
  /** Starts a function whose last parameter is a channel, such as `stack Empty`, and gives you the other end. */
  talk(expression: string, options?: TalkOptions): Conversation;
  dispose(): void;
}

export interface ReadingOptions {
  dialect?: Dialect | undefined;
  /** Whether type arguments may be left out. By default, only in FreeST 5. */
  infer?: boolean | undefined;
}

/** A code block of a page of course notes. */
export interface NoteBlock extends ReadingOptions {
  source: string;
  /** Names the block to a reader; "block 3" by default. */
  label?: string | undefined;
  /** With `false` it is a program of its own, though later blocks may still draw on it. */
  continues?: boolean | undefined;
  /** It is then never taken for a fragment. */
  expectsError?: boolean | undefined;
}

/** A fragment is no program: a type, a lone signature, a law, or text with `...`. */
export type BlockKind = "program" | "expression" | "fragment";

export interface BlockProgram {
  kind: BlockKind;
  /** The block with all that it needs, as a program of its own. */
  source: string;
  /** The lines of that program which the reader does not see in the block, and where they come from. */
  setup: { text: string; block?: number; line?: number }[];
}

/** Its positions count the block's lines on show from 1, and go on through the lines of `block.setup`. */
export interface BlockAnalysis extends Analysis {
  readonly block: BlockProgram;
}

/** A page whose blocks may build on earlier ones. Indices count from 0. */
export interface Notes {
  /** Of the block's original text. */
  kind(index: number): BlockKind;
  /** A reader's change, which reaches the later blocks that use this one. */
  edit(index: number, source: string): void;
  /** The analysis outlives the notes. */
  analyse(index: number, options?: { hiddenLines?: number[] }): BlockAnalysis;
  dispose(): void;
}

export interface Engine {
  /** Without a dialect, the page is in the one in which most of its blocks check. */
  notes(blocks: NoteBlock[], options?: ReadingOptions): Notes;
  readonly version: string;
  analyse(source: string, options?: ReadingOptions): Analysis;
  /** Turns the bytes of a file, in any encoding that the command line reads, into text. */
  decode(bytes: Uint8Array): { text: string; warning?: string };
  explain(code: string): Explanation | undefined;
}
