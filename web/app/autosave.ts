import { signal } from "@preact/signals";
import type { Program } from "../engine/messages";
import { type Draft, Drafts, newDraftId } from "../share/drafts";

const SAVE_MILLISECONDS = 300;

/** Keeps the draft that this tab is editing in storage, and names it in the tab's history. */
export class Autosave {
  readonly drafts = new Drafts();
  /** Absent while an example or a link is on show, unchanged. */
  readonly draft = signal<Draft | undefined>(undefined);
  /** Storage refused the last save. */
  readonly refused = signal(false);
  private waiting: Program | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("beforeunload", (event) => {
      this.flush();
      if (!this.drafts.allSaved) event.preventDefault();
    });
  }

  /** The draft that the current history entry stands for. */
  fromHistory(): Draft | undefined {
    const id = history.state?.draft;
    return typeof id === "string" ? this.drafts.read(id) : undefined;
  }

  /** The address of a draft has no fragment: the link that it grew from no longer describes it. */
  enterInHistory({ id }: Draft, how: "pushState" | "replaceState"): void {
    history[how]({ draft: id }, "", location.pathname + location.search);
  }

  /** Starts a draft in a history entry of its own, so that Back leads to what was there before. */
  begin(name: string, program: Program): Draft {
    this.flush();
    const draft = this.store({ id: newDraftId(), name, saved: Date.now(), program });
    this.enterInHistory(draft, "pushState");
    return draft;
  }

  /** Call `flush` before the history moves on. */
  follow(draft: Draft | undefined): void {
    this.flush();
    this.draft.value = draft;
  }

  rename(id: string, name: string): void {
    if (!this.drafts.rename(id, name)) this.refused.value = true;
    const draft = this.draft.peek();
    if (draft?.id === id) this.draft.value = { ...draft, name };
  }

  saveSoon(program: Program): void {
    this.waiting = program;
    this.timer ??= setTimeout(() => this.flush(), SAVE_MILLISECONDS);
  }

  flush(): void {
    clearTimeout(this.timer);
    const [draft, program] = [this.draft.peek(), this.waiting];
    this.timer = undefined;
    this.waiting = undefined;
    if (!draft || !program) return;

    // If another tab has written to this draft, both versions are kept.
    const stored = this.drafts.read(draft.id) ?? draft;
    const taken = stored.saved !== draft.saved;
    const saved = Math.max(Date.now(), draft.saved + 1);
    const next = this.store({ id: taken ? newDraftId() : draft.id, name: stored.name, saved, program });
    if (taken && history.state?.draft === draft.id) this.enterInHistory(next, "replaceState");
  }

  private store(draft: Draft): Draft {
    this.refused.value = !this.drafts.write(draft);
    this.draft.value = draft;
    return draft;
  }
}
