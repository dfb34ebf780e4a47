import { make } from "./dom";
import { Listing } from "./listing";
import type { Options } from "./options";
import styles from "./snippet.css?inline";

type Actions = Record<"run" | "explore" | "stop" | "edit" | "reset", () => void>;

let sheet: CSSStyleSheet | undefined;

/** Unlike a `<style>` element, this needs no leave from a Content-Security-Policy. */
function sharedSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
  }
  return sheet;
}

function button(name: string, onclick: (event: MouseEvent) => void, className = ""): HTMLButtonElement {
  return make("button", { type: "button", className: `snippet-button ${className}`, onclick }, name);
}

/** The elements of a snippet, in its shadow root. */
export class View {
  readonly listing = new Listing();
  /** These two are empty until the panes have been loaded. */
  readonly editor = make("div", { className: "parley snippet-editor" });
  readonly results = make("div", { className: "parley snippet-results" });
  setup = "";

  private readonly setupListing = new Listing();
  private readonly message = make("p", { className: "snippet-message", role: "status" });
  private readonly open = make(
    "a",
    { className: "snippet-button", target: "_blank", rel: "noopener" },
    "Open in playground",
  );
  private readonly buttons: Record<keyof Actions | "setup", HTMLButtonElement>;
  private readonly bar = make("div", { className: "snippet-bar" });
  private source = "";

  constructor(
    readonly root: ShadowRoot,
    options: Options,
    actions: Actions,
  ) {
    this.buttons = {
      run: button("Run", actions.run, "snippet-run"),
      explore: button("Find a deadlock", actions.explore),
      stop: button("Stop", actions.stop),
      edit: button("Edit", actions.edit),
      // The second half of a double click would undo the first.
      reset: button("Reset", ({ detail }) => detail > 1 || actions.reset()),
      setup: button("Set-up", () => this.showSetup(setup.ariaExpanded !== "true")),
    };
    const { run, explore, stop, edit, reset, setup } = this.buttons;
    const wrong = options.expectedError === undefined ? "" : "Wrong on purpose";
    // No button comes or goes, and the one whose name changes is last: none slides under the pointer.
    this.bar.append(run, options.explore ? explore : "", stop, options.readOnly ? "" : edit, setup, reset);
    edit.ariaPressed = "false";
    this.bar.append(make("span", { className: "snippet-tag" }, wrong), this.open);
    this.results.classList.toggle("read-only", options.readOnly);
    this.bar.hidden = options.ignore;
    this.setupListing.element.classList.add("setup");
    this.setBusy(false);
    this.showSetup(false);

    const mistakes = options.mistakes.map((text) => make("p", { className: "snippet-message failed" }, text));
    const code = [this.listing.element, this.editor, this.setupListing.element];
    root.adoptedStyleSheets = [sharedSheet()];
    root.append(
      make("div", { className: "snippet" }, ...code, this.bar, ...mistakes, this.message, this.results),
    );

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
    this.buttons.setup.hidden = !this.setup;
    this.setupListing.show(this.setup, source.split("\n").length + 1);
  }

  showSetup(shown: boolean): void {
    this.buttons.setup.ariaExpanded = String(shown);
    this.setupListing.element.hidden = !shown;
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

  wait(text: string): void {
    this.message.classList.remove("failed");
    this.message.replaceChildren(text);
  }

  fail(text: string, retry: () => void): void {
    this.message.classList.add("failed");
    this.message.replaceChildren(text, button("Try again", retry));
  }

  clearMessage(): void {
    this.message.replaceChildren();
  }
}
