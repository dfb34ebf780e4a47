import { batch, effect, signal, untracked } from "@preact/signals";
import type { Execution } from "../engine/execution";
import type { Program } from "../engine/messages";
import { type Example, findExample, OPENING_EXAMPLE } from "../examples/examples";
import type { Draft } from "../share/drafts";
import { decodeLink, type Link, type Shared } from "../share/link";
import type { Tone } from "../ui/notice";
import { figure, shorten } from "../ui/text";
import { Workbench } from "../workbench/workbench";
import { Autosave } from "./autosave";

/** A link to an event or a conversation runs its program without being asked, but no further than this. */
const LINK_STEPS = 20_000_000;

export interface Message {
  tone: Tone;
  text: string;
  /** The draft to offer a way back to. */
  draft?: Draft | undefined;
}

/** Decides what the page shows, from its address and history: a draft, an example or a link. */
export class Playground {
  readonly bench = new Workbench(OPENING_EXAMPLE.program);
  readonly autosave = new Autosave();
  /** The example on show, or that the draft on show was begun from in this visit. */
  readonly example = signal<Example | undefined>(undefined);
  readonly message = signal<Message | undefined>(undefined);
  /** The page opened with no link to show and no draft to go back to. */
  readonly firstVisit = signal(false);
  /** The program as it was last loaded or handed to `autosave`. */
  private known = this.bench.program.peek();
  private navigations = 0;

  static async open(): Promise<Playground> {
    const playground = new Playground();
    await playground.followAddress();
    effect(() => {
      const program = playground.bench.program.value;
      untracked(() => playground.noteChange(program));
    });
    addEventListener("popstate", () => void playground.followAddress());
    return playground;
  }

  get name(): string {
    return this.autosave.draft.value?.name ?? this.example.value?.title ?? "Shared program";
  }

  /** An example as it came, which is known to be harmless to run. */
  get showsExample(): boolean {
    return this.example.value !== undefined && this.autosave.draft.value === undefined;
  }

  openExample(example: Example): void {
    this.autosave.flush();
    history.pushState(null, "", `#example=${example.name}`);
    this.showExample(example, this.autosave.draft.peek() ?? this.message.peek()?.draft);
  }

  openDraft({ id }: Draft): void {
    this.autosave.flush();
    const draft = this.autosave.drafts.read(id);
    if (!draft) return;
    this.autosave.enterInHistory(draft, "pushState");
    this.show(draft.program, { draft });
  }

  startDraft(name: string, program: Program): void {
    this.show(program, { draft: this.autosave.begin(name, program) });
  }

  private async followAddress(): Promise<void> {
    const navigation = ++this.navigations;
    this.autosave.flush();
    const link = await decodeLink(location.hash);
    if (navigation !== this.navigations) return;

    const [latest] = this.autosave.drafts.list();
    const example = link.kind === "example" ? findExample(link.name) : undefined;
    if (example) this.showExample(example, latest);
    else if (link.kind === "program") this.showShared(link.shared, latest);
    else this.showOwn(link, latest);
  }

  private showExample(example: Example, draft: Draft | undefined): void {
    this.show(example.program, { example });
    if (draft) this.message.value = { tone: "note", text: "This is an example. Your draft is kept.", draft };
  }

  private showShared({ step, talk, ...program }: Shared, draft: Draft | undefined): void {
    this.show(program, {});
    if (draft)
      this.message.value = { tone: "note", text: "This program came in a link. Your draft is kept.", draft };
    if (talk) this.bench.talk(talk.function, talk.lines, { maxSteps: LINK_STEPS });
    if (talk || step === undefined) return;
    this.bench.pane.value = "trace";
    this.selectOnArrival(this.bench.run({ maxSteps: LINK_STEPS }), step);
  }

  /** With no program in the address: this entry's draft, or the latest, or the opening example. */
  private showOwn(link: Link, latest: Draft | undefined): void {
    const draft = history.state?.opening ? undefined : (this.autosave.fromHistory() ?? latest);
    this.show((draft ?? OPENING_EXAMPLE).program, draft ? { draft } : { example: OPENING_EXAMPLE });
    // Back must lead to the same text again, whatever is saved in between.
    history.replaceState(draft ? { draft: draft.id } : { opening: true }, "");
    if (!latest && link.kind === "none") this.firstVisit.value = true;

    const instead = `Below is ${draft ? "your own draft" : "an example"} instead.`;
    if (link.kind === "broken") {
      this.message.value = { tone: "error", text: `${link.message} ${instead}` };
    } else if (link.kind === "example") {
      this.message.value = {
        tone: "error",
        text: `There is no example called “${shorten(link.name, 40)}”. ${instead}`,
      };
    } else if (latest && !draft) {
      this.message.value = { tone: "note", text: "This is an example. Your draft is kept.", draft: latest };
    }
  }

  private show(program: Program, { draft, example }: { draft?: Draft; example?: Example }): void {
    batch(() => {
      this.autosave.follow(draft);
      this.bench.load(program);
      this.known = this.bench.program.peek();
      this.example.value = example;
      this.message.value = undefined;
    });
  }

  private selectOnArrival(execution: Execution, step: number): void {
    let settled = false;
    effect(() => {
      if (settled) return;
      const arrived = execution.eventCount.value > step;
      const ended = execution.phase.value === "done";
      settled = arrived || ended;
      if (arrived) execution.selected.value = step;
      else if (ended) {
        const text = `This link points at event ${figure(step + 1)}, which the run did not reach.`;
        this.message.value = { tone: "warning", text };
      }
    });
  }

  /** The first edit of an example or a link makes it a draft. Trying another seed or mode does not. */
  private noteChange(program: Program): void {
    const before = this.known;
    if (program === before) return;
    this.known = program;
    if (this.autosave.draft.peek()) {
      this.autosave.saveSoon(program);
    } else if (program.source !== before.source || program.stdin !== before.stdin) {
      this.autosave.begin(this.name, program);
    }
  }
}
