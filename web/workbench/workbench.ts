import { batch, computed, effect, signal } from "@preact/signals";
import type { Fix, Position, Range } from "../../wasm/src/types";
import { applyEdits, asEditorText, asEngineText } from "../editor/positions";
import { type Checked, Checker, sameText } from "../engine/checker";
import { Execution } from "../engine/execution";
import type { Program, RunSettings, Surroundings } from "../engine/messages";
import { Search } from "../engine/search";
import { type Mark, marksOf } from "./marks";

export type Pane = "types" | "output" | "trace";

/** Errors wait this long after a keystroke, so that a half-typed word is not scolded. */
const CALM_MILLISECONDS = 300;

export interface WorkbenchOptions {
  /** The rest of a snippet's program, given its text on show. It may read signals. */
  surroundings?(source: string): Surroundings | undefined;
}

/** One program with all that is known about it. The editor and the panes are views of this. */
export class Workbench {
  /** What the reader sees and sets. */
  readonly program = signal<Program>({ source: "" });
  readonly source = computed(() => this.program.value.source);
  /** What the engine is given: `program` with its surroundings. */
  readonly whole = computed<Program>(() => {
    const source = asEngineText(this.source.value);
    return { ...this.program.value, source, surroundings: this.options.surroundings?.(source) };
  });

  readonly checker = new Checker();
  /** The analysis whose diagnostics are on show. */
  readonly reported = signal<Checked | undefined>(undefined);
  /** The one chosen, or else the one detected. */
  readonly dialect = computed(() => this.program.value.dialect ?? this.reported.value?.verdict.dialect);
  readonly execution = signal<Execution | undefined>(undefined);
  readonly search = signal<Search | undefined>(undefined);
  readonly busy = computed(() => Boolean(this.execution.value?.active || this.search.value?.active));

  readonly pane = signal<Pane>("types");
  /** Absent until the reader has been in the editor. */
  readonly cursor = signal<Position | undefined>(undefined);
  readonly showHints = signal(false);
  /** Each new value asks the editor to put its cursor there. */
  readonly destination = signal<{ range: Range } | undefined>(undefined);

  /** The run's positions still fit the text in the editor. */
  readonly runIsCurrent = computed(() => this.execution.value?.program.source === this.whole.value.source);
  readonly marks = computed<Mark[]>(() => {
    const execution = this.execution.value;
    return execution && this.runIsCurrent.value ? marksOf(execution, this.pane.value === "trace") : [];
  });

  private readonly effects: (() => void)[];
  private lastEdit = Number.NEGATIVE_INFINITY;

  /** Loads the engine and starts checking. */
  constructor(
    program: Program,
    private readonly options: WorkbenchOptions = {},
  ) {
    this.load(program);
    this.effects = [effect(() => this.checker.update(this.whole.value)), effect(() => this.reportCalmly())];
  }

  /** Replaces the program and forgets the last one's run. */
  load(program: Program): void {
    batch(() => {
      this.clearRun();
      this.program.value = { ...program, source: asEditorText(program.source) };
      this.reported.value = this.isCurrent(this.checker.checked.peek())
        ? this.checker.checked.peek()
        : undefined;
      this.cursor.value = undefined;
    });
  }

  set(change: Partial<Program>): void {
    this.program.value = { ...this.program.peek(), ...change };
  }

  /** For what the reader types. */
  edit(source: string): void {
    this.lastEdit = performance.now();
    this.set({ source });
  }

  isCurrent(checked: Checked | undefined): checked is Checked {
    return checked !== undefined && sameText(checked.program, this.whole.value);
  }

  applyFix(fix: Fix): void {
    this.set({ source: applyEdits(this.source.peek(), fix.edits) });
  }

  goTo(range: Range): void {
    this.destination.value = { range };
  }

  run(settings: RunSettings = {}): Execution {
    return batch(() => {
      this.clearRun();
      if (this.pane.peek() === "types") this.pane.value = "output";
      return this.execute(settings);
    });
  }

  /** Replays a schedule that fails, or proves that none does. */
  findDeadlock(maxStates?: number): void {
    batch(() => {
      this.clearRun();
      this.pane.value = "output";
      const search: Search = new Search(this.whole.peek(), maxStates, ({ verdict, seed, schedule }) => {
        if (verdict === "proved") this.set({ schedule: undefined });
        if (verdict !== "deadlock" && verdict !== "error") return;
        this.set({ seed, schedule });
        // The text may have changed during the search, and what was found belongs to the old one.
        this.execution.value = new Execution({ ...search.program, seed, schedule }, { inputEnds: true });
      });
      this.search.value = search;
    });
  }

  stop(): void {
    this.execution.peek()?.stop();
    this.search.peek()?.stop();
  }

  dispose(): void {
    this.stop();
    for (const dispose of this.effects) dispose();
    this.checker.dispose();
  }

  private execute(settings: RunSettings): Execution {
    if (this.checker.failure.peek()) this.checker.retry();
    const execution = new Execution(this.whole.peek(), settings);
    this.execution.value = execution;
    return execution;
  }

  private clearRun(): void {
    this.stop();
    this.execution.value = undefined;
    this.search.value = undefined;
  }

  private reportCalmly(): (() => void) | undefined {
    const checked = this.checker.checked.value;
    const report = () => {
      this.reported.value = checked;
    };
    const wait = this.lastEdit + CALM_MILLISECONDS - performance.now();
    if (checked && !checked.verdict.ok && wait > 0) {
      const timer = setTimeout(report, wait);
      return () => clearTimeout(timer);
    }
    report();
    return undefined;
  }
}
