import { batch, computed, effect, signal } from "@preact/signals";
import type { Declaration, Fix, Position, Range } from "../../wasm/src/types";
import { applyEdits, asEditorText, asEngineText } from "../editor/positions";
import { type Checked, Checker, sameText } from "../engine/checker";
import { Conversation } from "../engine/conversation";
import { Execution } from "../engine/execution";
import type { Program, RunSettings, Surroundings } from "../engine/messages";
import { Search } from "../engine/search";
import { Trial } from "../engine/trial";
import { type Mark, marksOf, marksOfTurn } from "./marks";

export type Pane = "types" | "output" | "trace" | "talk";

/** Errors wait this long after a keystroke, so that a half-typed word is not scolded. */
const CALM_MILLISECONDS = 300;
const MOST_TRIALS = 50;
const MOST_PARTNERS = 100;

export interface WorkbenchOptions {
  /** The rest of a snippet's program, given its text on show. It may read signals. */
  surroundings?(source: string): Surroundings | undefined;
}

interface TalkSettings {
  /** As the engine is given it; by default the one in the editor. */
  program?: Program;
  maxSteps?: number;
}

/** The calls whose inferred arguments the editor shows: none, those of the program's functions, or all. */
export type InferredCalls = "none" | "own" | "all";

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
  readonly conversation = signal<Conversation | undefined>(undefined);
  /** The functions that can be talked to. */
  readonly partners = signal<Declaration[]>([]);
  /** The expressions tried since the last run, and the text of all so far. */
  readonly trials = signal<Trial[]>([]);
  readonly tried: string[] = [];
  readonly busy = computed(
    () =>
      [this.execution.value, this.search.value, this.trials.value.at(-1)].some((job) => job?.active) ||
      this.conversation.value?.phase.value === "running",
  );

  readonly pane = signal<Pane>("types");
  /** Absent until the reader has been in the editor. */
  readonly cursor = signal<Position | undefined>(undefined);
  readonly showHints = signal(false);
  readonly showInferred = signal<InferredCalls>("own");
  /** Each new value asks the editor to put its cursor there. */
  readonly destination = signal<{ range: Range } | undefined>(undefined);

  /** The run's positions still fit the text in the editor. */
  readonly runIsCurrent = computed(() => this.execution.value?.program.source === this.whole.value.source);
  readonly marks = computed<Mark[]>(() => {
    const conversation = this.conversation.value;
    if (conversation && this.pane.value === "talk") {
      return conversation.program.source === this.whole.value.source
        ? marksOfTurn(conversation.turn.value)
        : [];
    }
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
    this.effects = [
      effect(() => this.checker.update(this.whole.value)),
      effect(() => this.reportCalmly()),
      effect(() => this.findPartners()),
    ];
  }

  /** Replaces the program and forgets the last one's run. */
  load(program: Program): void {
    batch(() => {
      this.clearRun();
      this.endConversation();
      if (this.pane.peek() === "talk") this.pane.value = "types";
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

  /** What writes in the inferred arguments of one call, or of all. The hidden set-up is left as it is. */
  async annotation(position?: Position): Promise<Fix | undefined> {
    const checked = await this.checker.current();
    const fix = await checked?.ask("annotate", position);
    if (!fix || !this.isCurrent(checked)) return undefined;
    const lines = this.source.peek().split("\n").length;
    return { ...fix, edits: fix.edits.filter(({ range }) => range.start.line <= lines) };
  }

  async annotate(position?: Position): Promise<void> {
    const fix = await this.annotation(position);
    if (fix) this.applyFix(fix);
  }

  goTo(range: Range): void {
    this.destination.value = { range };
  }

  run(settings: RunSettings = {}): Execution {
    return batch(() => {
      this.clearRun();
      if (this.pane.peek() !== "trace") this.pane.value = "output";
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

  /** Starts a conversation with the function that an expression gives, and says `lines` to it. */
  talk(
    expression: string,
    lines: string[] = [],
    { program = this.whole.peek(), maxSteps }: TalkSettings = {},
  ): void {
    batch(() => {
      this.endConversation();
      this.conversation.value = new Conversation(program, { function: expression, lines }, maxSteps);
      this.pane.value = "talk";
    });
  }

  endConversation(): void {
    this.conversation.peek()?.stop();
    this.conversation.value = undefined;
  }

  tryExpression(expression: string): void {
    if (this.tried.at(-1) !== expression) this.tried.push(expression);
    const trials = this.trials.peek();
    trials.at(-1)?.stop();
    this.trials.value = [...trials, new Trial(this.whole.peek(), expression)].slice(-MOST_TRIALS);
  }

  stop(): void {
    this.execution.peek()?.stop();
    this.search.peek()?.stop();
    this.trials.peek().at(-1)?.stop();
    const conversation = this.conversation.peek();
    if (conversation?.phase.peek() === "running") conversation.stop();
  }

  dispose(): void {
    this.stop();
    this.endConversation();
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
    this.trials.value = [];
  }

  private findPartners(): void {
    const checked = this.checker.checked.value;
    checked?.ask("declarations").then(
      (all) => {
        const partners = all.filter(({ talks }) => talks).slice(0, MOST_PARTNERS);
        if (this.isCurrent(checked) && partners.length + this.partners.peek().length > 0)
          this.partners.value = partners;
      },
      // A question fails only when its analysis is gone.
      () => {},
    );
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
