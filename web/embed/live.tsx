/** What a snippet loads at the first Run or Edit: the playground's own editor and panes, on one workbench. */
import { computed, effect, signal, untracked } from "@preact/signals";
import { render } from "preact";
import codicons from "../../node_modules/monaco-editor/esm/vs/base/browser/ui/codicons/codicon/codicon.ttf?url";
import { Editor } from "../editor/editor";
import type { Program, Talk, Verdict } from "../engine/messages";
import { ROW_HEIGHT } from "../trace/chart";
import { Failure, Notice } from "../ui/notice";
import { Panes } from "../workbench/panes";
import { Problems } from "../workbench/problems";
import { Workbench } from "../workbench/workbench";
import type { Block } from "./block";
import { weave } from "./block-text";
import { ExerciseVerdict, faultOf } from "./exercise";
import type { Mark } from "./listing";
import type { Options } from "./options";
import { blockAt, catchUp, sortBlocks, surroundingsOf } from "./page-notes";
import { keepOnSlide } from "./slide";
import type { View } from "./view";
import "../styles/workbench.css";
import "./live.css";

/** A run that nobody asked for gets this many steps, so that a page with a loop in it stays cool. */
const UNASKED_STEPS = 20_000_000;

/** Monaco's icons. A font that a shadow root declares is not used, so the document has to have it. */
document.fonts.add(new FontFace("codicon", `url("${codicons}")`));

/** Whether a program that is wrong on purpose has turned out as its author said. */
function Expectation({ bench, code, edited }: { bench: Workbench; code: string; edited: boolean }) {
  const verdict = bench.reported.value?.verdict;
  if (!verdict) return null;
  const found = verdict.diagnostics.some(
    (each) => each.severity === "error" && (!code || each.code === code),
  );
  if (edited) return verdict.ok ? <Notice tone="check">Mended: the program has no errors now.</Notice> : null;
  if (found) return <Notice tone="check">The checker rejects this program, as expected.</Notice>;
  const wanted = code ? `the error ${code}` : "an error";
  return <Notice tone="warning">This program was expected to have {wanted}, and does not.</Notice>;
}

interface Listener {
  onChange(program: Program): void;
  /** The core has found that the block is no program. */
  onFragment(): void;
}

function goToBlock({ element, view }: Block): void {
  element.scrollIntoView({ block: "center" });
  (view.editor.querySelector("textarea") ?? view.listing.element).focus({ preventScroll: true });
}

export class Live {
  private readonly view: View;
  private readonly options: Options;
  /** The reader has followed a message into an exercise's checks. */
  private readonly showsChecks = signal(false);
  private readonly bench: Workbench;
  private readonly editing = signal(false);
  private readonly effects: (() => void)[];
  private readonly themeWatcher = new MutationObserver(() => this.drawEditor());

  constructor(
    private readonly block: Block,
    listener: Listener,
  ) {
    const { view, options } = block;
    this.view = view;
    this.options = options;
    catchUp();
    const bench = new Workbench(block.program, { surroundings: (source) => surroundingsOf(block, source) });
    this.bench = bench;
    bench.pane.value = options.panes[0] ?? "output";
    view.listing.onPick = (position) => {
      bench.cursor.value = position;
    };
    this.themeWatcher.observe(view.root.host, { attributeFilter: ["data-theme"] });
    this.effects = [
      effect(() => listener.onChange(bench.program.value)),
      effect(() => this.followVerdict(listener)),
      effect(() => this.showSetup()),
      effect(() => void (this.fault() === "" && block.solve())),
      effect(() => view.setBusy(bench.busy.value)),
      effect(() => this.showOutputIfNeeded()),
      effect(() => this.markListing()),
      effect(() => this.followDestination()),
    ];
    const Results = () => this.results();
    render(<Results />, view.results);
  }

  run(maxSteps?: number): void {
    const { bench } = this;
    this.prepare();
    const pane = bench.pane.peek();
    bench.run({ maxSteps });
    // The author's first pane, or the reader's last, stays open.
    bench.pane.value = pane === "talk" ? (this.options.panes[0] ?? "output") : pane;
  }

  /** For `autorun`, and for a link that points at a step of the trace or holds a conversation. */
  runUnasked(step: number | undefined, talk: Talk | undefined): void {
    if (talk) {
      this.bench.talk(talk.function, talk.lines, { maxSteps: UNASKED_STEPS });
      return;
    }
    this.run(UNASKED_STEPS);
    const execution = this.bench.execution.peek();
    if (step === undefined || !execution) return;
    const arrived = computed(() => execution.eventCount.value > step);
    this.effects.push(
      effect(() => {
        if (arrived.value) execution.selected.value = step;
      }),
    );
    this.bench.pane.value = "trace";
  }

  talk(): void {
    this.prepare();
    this.bench.talk(this.options.talk ?? "");
  }

  explore(): void {
    this.prepare();
    this.bench.findDeadlock();
  }

  stop(): void {
    this.bench.stop();
  }

  edit(): void {
    this.prepare();
    this.editing.value = true;
    this.view.setEditing(true);
    this.drawEditor();
    this.view.editor.querySelector("textarea")?.focus({ preventScroll: true });
  }

  /** The address of the playground with all that the block needs. */
  async link(): Promise<string | undefined> {
    catchUp();
    const checked = await this.bench.checker.current();
    return checked && this.linkTo(checked.verdict);
  }

  dispose(): void {
    const { view } = this;
    this.themeWatcher.disconnect();
    for (const dispose of this.effects) dispose();
    render(null, view.editor);
    render(null, view.results);
    this.bench.dispose();
    view.listing.mark(undefined);
    view.hasLiveSetup = false;
    view.showSetup(false);
    view.setupListing.leadsTo = undefined;
    view.setupListing.mark(undefined);
    view.setBusy(false);
    view.setEditing(false);
  }

  private prepare(): void {
    catchUp();
    keepOnSlide(this.block.element, this.view.frame);
  }

  private linkTo({ block, dialect, infers }: Verdict): Promise<string | undefined> {
    const program = this.bench.program.peek();
    // An earlier block that this one draws on may be what asks for inference.
    const infer = infers === (dialect === 5) ? undefined : infers;
    return this.block.link({ ...program, source: block?.source ?? program.source, dialect, infer }, true);
  }

  private followVerdict(listener: Listener): void {
    const { block, bench } = this;
    const checked = bench.checker.checked.value;
    if (!block.options.continues || !bench.isCurrent(checked)) return;
    // Before the browser paints its errors.
    if (checked.verdict.block?.kind === "fragment" && block.mayBeFragment)
      queueMicrotask(listener.onFragment);
    void this.linkTo(checked.verdict);
    // A failure of the engine is shown through the checker.
    sortBlocks(block.element).catch(() => {});
  }

  /** The lines of the set-up, and the number of the first. */
  private setup() {
    const reported = this.bench.reported.value;
    const source = reported?.program.source ?? "";
    const own = reported?.program.surroundings?.index;
    const lines = reported?.verdict.block?.setup ?? [];
    const { firstCheck } = weave(this.block.text, source);
    const checks = lines.findIndex(({ block, line = 0 }) => block === own && line >= firstCheck);
    const first = source.split("\n").length + 1;
    const lenderOf = (number: number) => {
      const block = lines[number - first]?.block;
      return block === own ? undefined : blockAt(block);
    };
    return { lines, first, lenderOf, checks: checks < 0 ? lines.length : checks };
  }

  private showSetup(): void {
    if (!this.bench.reported.value?.verdict.block) return;
    const { lines, first, lenderOf, checks } = this.setup();
    const { setupListing } = this.view;
    this.view.hasLiveSetup = true;
    setupListing.leadsTo = (number) => {
      const lender = lines[number - first]?.line === undefined ? lenderOf(number) : undefined;
      return lender && (() => goToBlock(lender));
    };
    const shown = lines.slice(0, this.showsChecks.value ? undefined : checks).map(({ text }) => text);
    setupListing.show(shown.join("\n") || "-- This block needs nothing from earlier ones.", first);
  }

  /** Of an exercise's last run, while that is of the text on show. */
  private fault(): string | undefined {
    const { bench, block } = this;
    const isAttempt = block.options.exercise && bench.runIsCurrent.value;
    return isAttempt ? faultOf(bench.execution.value, block.text.output) : undefined;
  }

  /** The earlier block in which the first error lies. */
  private culprit(): Block | undefined {
    const error = this.bench.reported.value?.verdict.diagnostics.find(({ severity }) => severity === "error");
    return error && this.setup().lenderOf(error.range.start.line);
  }

  private results() {
    const culprit = this.culprit();
    const { bench, options } = this;
    const execution = bench.execution.value;
    const search = bench.search.value;
    const job = execution ?? search;
    const failed = bench.checker.failure.value !== undefined || job?.phase.value === "failed";
    const rejected = job?.phase.value === "rejected";
    const hasRun = job !== undefined && !rejected;
    // A search reports in the Output pane.
    const panes =
      search && !options.panes.includes("output") ? ["output" as const, ...options.panes] : options.panes;
    // Until the verdict is in, it is not known whether there will be anything for the panes to show.
    const known = bench.reported.value !== undefined;
    return (
      <>
        {options.expectedError !== undefined && (
          <Expectation
            bench={bench}
            code={options.expectedError}
            edited={bench.source.value !== this.block.text.visible}
          />
        )}
        <ExerciseVerdict fault={this.fault()} />
        {culprit && (
          <Notice
            tone="warning"
            actions={
              <button type="button" onClick={() => goToBlock(culprit)}>
                Show that block
              </button>
            }
          >
            There is an error in an earlier block that this one builds on.
          </Notice>
        )}
        {failed ? (
          <Failure message={bench.checker.failure.value ?? job?.failure ?? ""} onRetry={() => this.retry()} />
        ) : (
          <Problems bench={bench} />
        )}
        {!known && !failed && (
          <p class="snippet-message" role="status">
            Loading…
          </p>
        )}
        {(hasRun || bench.conversation.value) && known && !failed && (
          <div
            class="snippet-panes"
            data-pane={bench.pane.value}
            style={{ "--chart-height": `${(execution?.eventCount.value ?? 0) * ROW_HEIGHT}px` }}
          >
            <Panes bench={bench} panes={hasRun ? panes : []} />
          </div>
        )}
      </>
    );
  }

  private retry(): void {
    if (this.bench.execution.peek()) this.run();
    else if (this.bench.search.peek()) this.explore();
    else this.bench.checker.retry();
  }

  private drawEditor(): void {
    if (!this.editing.peek()) return;
    const dark = this.view.root.host.getAttribute("data-theme") === "dark";
    render(<Editor bench={this.bench} dark={dark} grow autoFocus />, this.view.editor);
  }

  /** Only the Output pane takes input and says why a run failed. */
  private showOutputIfNeeded(): void {
    const execution = this.bench.execution.value;
    const phase = execution?.phase.value;
    const failed = phase === "done" && execution?.result.peek()?.status === "error";
    const pointedAt = execution?.selected.peek() !== undefined;
    if ((phase === "input" || failed) && !pointedAt) this.bench.pane.value = "output";
  }

  private markListing(): void {
    const { bench } = this;
    const cursor = bench.cursor.value;
    const diagnostics = bench.reported.value?.verdict.diagnostics ?? [];
    const marks: Mark[] = [
      ...diagnostics.map(({ range, severity }) => ({ range, kind: severity })),
      ...bench.marks.value.map(({ range, role }) => ({ range, kind: role })),
    ];
    if (cursor)
      marks.push({ range: { start: cursor, end: { ...cursor, column: cursor.column + 1 } }, kind: "cursor" });
    if (!this.editing.value) this.view.listing.mark(marks);
    this.view.setupListing.mark(marks);
  }

  /** The reader has chosen a line number in a message or a pane. */
  private followDestination(): void {
    const start = this.bench.destination.value?.range.start;
    if (!start) return;
    const { first, checks } = untracked(() => this.setup());
    if (start.line >= first + checks) {
      this.showsChecks.value = true;
      untracked(() => this.showSetup());
    }
    if (start.line >= first) this.view.showSetup(true);
    else if (!this.editing.peek()) this.bench.cursor.value = start;
    this.view.root
      .querySelector(`.listing:not([hidden]) .line[data-number="${start.line}"]`)
      ?.scrollIntoView({ block: "nearest" });
  }
}
