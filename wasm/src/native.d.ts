/**
 * The Embind module that wasm/bindings.cpp makes. Structured values cross the border as JSON text. A call that
 * fails returns "", false or null, and `failure` then says why.
 */

type Json = string;

export interface NativeObject {
  delete(): void;
}

export interface NativeRun extends NativeObject {
  advance(budget: number): string;
  takeOutput(): Json;
  takeEvents(): Json;
  provideInput(text: Uint8Array): boolean;
  endInput(): void;
  result(): Json;
}

export interface NativeExploration extends NativeObject {
  advance(budget: number): Json;
}

export type NativeEvaluation = NativeExploration;

export interface NativeConversation extends NativeObject {
  advance(budget: number): string;
  takeTurn(): Json;
  check(line: Uint8Array): Json;
  say(line: Uint8Array): Json;
  undo(): Json;
  client(): Json;
}

export interface NativeAnalysis extends NativeObject {
  summary(): Json;
  declarations(): Json;
  at(line: number, column: number): Json;
  completions(line: number, column: number): Json;
  hints(): Json;
  inferred(): Json;
  /** Line 0 stands for the whole program. */
  annotate(line: number, column: number): Json;
  readType(text: Uint8Array): Json;
  protocol(type: number): Json;
  state(type: number): Json;
  compare(left: Uint8Array, right: Uint8Array): Json;
  start(options: Uint8Array): NativeRun | null;
  explore(options: Uint8Array): NativeExploration | null;
  evaluate(expression: Uint8Array, options: Uint8Array): NativeEvaluation | null;
  talk(expression: Uint8Array, options: Uint8Array): NativeConversation | null;
}

export interface NativeNotes extends NativeObject {
  kind(block: number): string;
  edit(block: number, text: Uint8Array): boolean;
  show(block: number, hiddenLines: Uint8Array): Json;
  /** Of the block last shown. */
  takeAnalysis(): NativeAnalysis;
}

export interface NativeModule {
  /** A dialect of 0 is worked out from the text. `infer` is 0, 1, or -1 for the dialect's own way. */
  analyse(source: Uint8Array, dialect: number, infer: number): NativeAnalysis | null;
  notes(page: Uint8Array): NativeNotes | null;
  failure(): string;
  stackSave(): number;
  stackRestore(pointer: number): void;
  version(): string;
  decode(bytes: Uint8Array): Json;
  explain(code: Uint8Array): Json;
}

export default function instantiate(options: {
  wasmBinary?: ArrayBuffer | Uint8Array;
  instantiateWasm?(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  locateFile(name: string): string;
  printErr(text: string): void;
}): Promise<NativeModule>;
