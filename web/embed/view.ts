import type { BlockText } from "./block-text";
import { make } from "./dom";
import { Listing } from "./listing";
import type { Options } from "./options";
import styles from "./snippet.css?inline";

export type Actions = Record<
  "run" | "talk" | "explore" | "stop" | "edit" | "reset" | "setup" | "open",
  (event: MouseEvent) => unknown
>;

const COPIED_MILLISECONDS = 2000;

let sheet: CSSStyleSheet | undefined;

/** Unlike a `<style>` element, this needs no leave from a Content-Security-Policy. */
function sharedSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
  }
  return sheet;
}

function button(name: string, onclick: (event: MouseEvent) => unknown, className = ""): HTMLButtonElement {
  return make("button", { type: "button", className: `snippet-button ${className}`, onclick }, name);
}

function disclose(opener: HTMLElement, part: HTMLElement, shown = opener.ariaExpanded !== "true"): void {
  opener.ariaExpanded = String(shown);
  part.hidden = !shown;
}

function taskOf(task: string): HTMLElement {
  const parts = task.split(/`([^`]+)`/).map((part, index) => (index % 2 ? make("code", {}, part) : part));
  return make("p", { className: "snippet-task" }, make("b", {}, "Exercise. "), ...parts);
}

/** The elements of a snippet, in its shadow root. */
export class View {
  readonly listing = new Listing();
  readonly setupListing = new Listing();
  /** These two are empty until the panes have been loaded. */
  readonly editor = make("div", { className: "parley snippet-editor" });
  readonly results = make("div", { className: "parley snippet-results" });
  readonly bar = make("div", { className: "snippet-bar" });
  readonly frame = make("div", { className: "snippet" });
  /** Set while the core says what the set-up is. */
  hasLiveSetup = false;

  private readonly message = make("p", { className: "snippet-message", role: "status" });
  private readonly state = make("span", { className: "snippet-tag quiet" });
  private readonly tag = make("span", { className: "snippet-tag" });
  private readonly open = make(
    "a",
    { className: "snippet-button", target: "_blank", rel: "noopener" },
    "Open in playground",
  );
  private readonly buttons;
  private source = "";

  constructor(
    readonly root: ShadowRoot,
    options: Options,
    private readonly text: BlockText,
    actions: Actions,
  ) {
    const solved = new Listing();
    this.buttons = {
      run: button("Run", actions.run, "snippet-run"),
      talk: button("Talk", actions.talk),
      explore: button("Find a deadlock", actions.explore),
      stop: button("Stop", actions.stop),
      edit: button("Edit", actions.edit),
      setup: button("Set-up", (event) => {
        this.showSetup();
        actions.setup(event);
      }),
      solution: button("Solution", () => {
        solved.show(text.solution ?? "");
        disclose(solution, solved.element);
      }),
      copy: button("Copy", () => this.copy()),
      // The second half of a double click would undo the first.
      reset: button("Reset", (event) => event.detail > 1 || actions.reset(event)),
    };
    const { talk, explore, edit, setup, solution } = this.buttons;
    talk.hidden = !options.talk;
    talk.title = `Start ${options.talk}, and play the other end of its channel`;
    explore.hidden = !options.explore;
    edit.hidden = options.readOnly;
    setup.hidden = text.hidden.length === 0 && !options.continues;
    solution.hidden = text.solution === undefined;
    edit.ariaPressed = "false";
    this.open.onclick = this.open.onauxclick = actions.open;
    if (options.expectedError !== undefined) this.tag.append("Wrong on purpose");
    // No button comes or goes, and the one whose name changes is last: none slides under the pointer.
    this.bar.append(...Object.values(this.buttons), this.tag, this.state, this.open);
    this.results.classList.toggle("read-only", options.readOnly);
    this.bar.hidden = options.ignore;
    this.setupListing.element.classList.add("setup");
    solved.element.classList.add("solution");
    this.setBusy(false);
    this.showSetup(false);
    disclose(solution, solved.element, false);

    const mistakes = options.mistakes.map((said) => make("p", { className: "snippet-message failed" }, said));
    if (options.exercise) this.frame.append(taskOf(text.task ?? ""));
    this.frame.append(this.listing.element, this.editor, this.bar, this.setupListing.element, solved.element);
    this.frame.append(...mistakes, this.message, this.results);
    root.adoptedStyleSheets = [sharedSheet()];
    root.replaceChildren(this.frame);

    // Slide decks and documentation themes turn keys into page changes, unless they see a text field.
    for (const type of ["keydown", "keypress", "keyup"]) {
      for (const part of [this.editor, this.results])
        part.addEventListener(type, (event) => event.stopPropagation());
    }
    // Monaco's listener on the document cannot see into a shadow root, and would close each hover at once.
    this.editor.addEventListener("mousemove", (event) => event.stopPropagation());
  }

  showSource(source: string): void {
    this.source = source;
    if (!this.listing.element.hidden) this.listing.show(source);
    if (this.hasLiveSetup) return;
    const setup = this.text.hidden.flatMap(({ lines }) => lines).join("\n");
    this.setupListing.show(setup, source.split("\n").length + 1);
  }

  showSetup(shown?: boolean): void {
    disclose(this.buttons.setup, this.setupListing.element, shown);
  }

  showState(edited: boolean, solved: boolean): void {
    this.state.textContent = edited ? "Edited" : "";
    if (!solved) return;
    this.tag.textContent = "✓ Solved";
    this.tag.classList.add("solved");
  }

  get editing(): boolean {
    return this.buttons.edit.ariaPressed === "true";
  }

  setEditing(editing: boolean): void {
    this.listing.element.hidden = editing;
    this.buttons.edit.ariaPressed = String(editing);
    this.showSource(this.source);
  }

  setBusy(busy: boolean): void {
    if (!busy && this.root.activeElement === this.buttons.stop) this.buttons.run.focus();
    this.buttons.stop.disabled = !busy;
  }

  setUndoable(undoable: boolean): void {
    this.buttons.reset.textContent = undoable ? "Undo reset" : "Reset";
  }

  setUsable(usable: boolean): void {
    const { stop: _, ...others } = this.buttons;
    for (const each of Object.values(others)) each.disabled = !usable;
  }

  linkTo(url: string | undefined): void {
    this.open.hidden = url === undefined;
    if (url) this.open.href = url;
  }

  say(text: string): void {
    this.message.classList.remove("failed");
    this.message.textContent = text;
  }

  fail(text: string, retry: () => void): void {
    this.message.classList.add("failed");
    this.message.replaceChildren(text, button("Try again", retry));
  }

  /** The clipboard's API is missing on plain HTTP and refused in most iframes; the old command works there. */
  private async copy(): Promise<void> {
    let said = "Copied.";
    try {
      await navigator.clipboard.writeText(this.source);
    } catch {
      const area = this.bar.appendChild(make("textarea", { value: this.source, readOnly: true }));
      area.select();
      if (!document.execCommand("copy")) said = "The browser refused. Select the text to copy it.";
      area.remove();
      this.buttons.copy.focus();
    }
    this.say(said);
    setTimeout(() => this.message.textContent === "Copied." && this.say(""), COPIED_MILLISECONDS);
  }
}
