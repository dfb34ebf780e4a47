import type { NativeAnalysis, NativeConversation, NativeExploration, NativeObject, NativeRun } from "#engine";
import type { Border } from "./border.js";
import { checkOptions, wholeNumber } from "./options.js";
import type { Analysis, Conversation, Fix, Position, Run, RunStatus, TalkStatus } from "./types.js";

const encoder = new TextEncoder();

/** Embind's own encoder is slower, and mangles a lone surrogate together with the character after it. */
export function encode(text: string): Uint8Array {
  if (typeof text !== "string") throw new TypeError(`Expected a string, but got ${typeof text}.`);
  return encoder.encode(text);
}

/** Owns an object in the module's memory, which the garbage collector does not see. */
export class Handle<Native extends NativeObject> {
  #native: Native | undefined;
  readonly #what: string;

  constructor(native: Native, what: string) {
    this.#native = native;
    this.#what = what;
  }

  get(): Native {
    if (!this.#native) throw new Error(`This ${this.#what} has been disposed of.`);
    return this.#native;
  }

  dispose = (): void => {
    this.#native?.delete();
    this.#native = undefined;
  };
}

const maxUint32 = 2 ** 32 - 1;

function steps(budget: number): number {
  if (!(budget > 0)) throw new RangeError("`budget` must be a positive number.");
  return Math.min(Math.ceil(budget), Number.MAX_SAFE_INTEGER);
}

function coordinates({ line, column }: Position): [number, number] {
  return [wholeNumber("line", line, 1, maxUint32), wholeNumber("column", column, 1, maxUint32)];
}

function wrapRun(border: Border, native: NativeRun): Run {
  const run = new Handle(native, "run");
  return {
    advance: (budget) => border.value(() => run.get().advance(steps(budget))) as RunStatus,
    takeOutput: () => border.json(() => run.get().takeOutput()),
    takeEvents: () => border.json(() => run.get().takeEvents()),
    provideInput: (text) => {
      if (text === null) run.get().endInput();
      else border.value(() => run.get().provideInput(encode(text)));
    },
    result: () => border.json(() => run.get().result()),
    dispose: run.dispose,
  };
}

/** An exploration or an evaluation. */
function wrapJob<Progress>(border: Border, native: NativeExploration, what: string) {
  const job = new Handle(native, what);
  return {
    advance: (budget: number) => border.json<Progress>(() => job.get().advance(steps(budget))),
    dispose: job.dispose,
  };
}

function wrapConversation(border: Border, native: NativeConversation): Conversation {
  const conversation = new Handle(native, "conversation");
  const optional = <Value>(call: () => string) => border.json<Value | null>(call) ?? undefined;
  return {
    advance: (budget) => border.value(() => conversation.get().advance(steps(budget))) as TalkStatus,
    takeTurn: () => border.json(() => conversation.get().takeTurn()),
    check: (line) => optional(() => conversation.get().check(encode(line))),
    say: (line) => optional(() => conversation.get().say(encode(line))),
    undo: () => void border.value(() => conversation.get().undo()),
    client: () => optional(() => conversation.get().client()),
    dispose: conversation.dispose,
  };
}

/** `forRuns` has what the core wants of every run of this program. */
export function wrapAnalysis(border: Border, native: NativeAnalysis, forRuns = {}): Analysis {
  const analysis = new Handle(native, "analysis");
  const summary: Pick<Analysis, "dialect" | "diagnostics" | "ok" | "hasMain" | "infers"> = border.json(() =>
    native.summary(),
  );
  const runnable = () => {
    if (!summary.ok) throw new Error("A program that has errors cannot run.");
    return analysis.get();
  };
  const typeId = (type: number) => wholeNumber("type", type, 0, maxUint32);
  return {
    ...summary,
    declarations: () => border.json(() => analysis.get().declarations()),
    at: (position) => border.json(() => analysis.get().at(...coordinates(position))),
    completions: (position) => border.json(() => analysis.get().completions(...coordinates(position))),
    hints: () => border.json(() => analysis.get().hints()),
    inferred: () => border.json(() => analysis.get().inferred()),
    annotate(position) {
      const [line, column] = position ? coordinates(position) : [0, 0];
      return border.json<Fix | null>(() => analysis.get().annotate(line, column)) ?? undefined;
    },
    readType: (text) => border.json(() => analysis.get().readType(encode(text))),
    protocol: (type) => border.json(() => analysis.get().protocol(typeId(type))),
    state: (type) => border.json(() => analysis.get().state(typeId(type))),
    compare: (left, right) => border.json(() => analysis.get().compare(encode(left), encode(right))),
    start: (options = {}) =>
      wrapRun(
        border,
        border.value(() => runnable().start(encode(checkOptions({ ...options, ...forRuns })))),
      ),
    explore: (options = {}) =>
      wrapJob(
        border,
        border.value(() => runnable().explore(encode(checkOptions(options)))),
        "exploration",
      ),
    evaluate: (expression, options = {}) =>
      wrapJob(
        border,
        border.value(() => runnable().evaluate(encode(expression), encode(checkOptions(options)))),
        "evaluation",
      ),
    talk: (expression, options = {}) =>
      wrapConversation(
        border,
        border.value(() => runnable().talk(encode(expression), encode(checkOptions(options)))),
      ),
    dispose: analysis.dispose,
  };
}
