import { describeError, type Program } from "../engine/messages";
import { encodeLink } from "../share/link";
import { whenParsed } from "./dom";
import { type Live, loadLive, siteUrl } from "./loader";
import { readOptions } from "./options";
import { dedent, fetchSource, type Parts, splitSetup, textOf } from "./source";
import { applyTheme, followTheme, unfollowTheme } from "./theme";
import { View } from "./view";

/** What a Reset threw away. */
interface Discarded {
  program: Program;
  editing: boolean;
}

/** `<parley-snippet>`. Until the reader asks for more, it is coloured text and a row of buttons. */
export class Snippet extends HTMLElement {
  static observedAttributes = ["theme"];

  /** Set by the iframe page, in place of the element's own text. */
  linked: { source: string; step: number | undefined } | undefined;
  #view: View | undefined;
  #options = readOptions(this);
  #original: Parts = { visible: "", setup: "" };
  /** The visible program, as the reader has left it. */
  #program: Program = { source: "" };
  #discarded: Discarded | undefined;
  #live: Live | undefined;
  /** Counts the reader's requests, so that one which waited for a download can tell that it is stale. */
  #requests = 0;

  connectedCallback(): void {
    whenParsed(() => {
      if (!this.isConnected) return;
      followTheme(this);
      if (!this.#view) void this.#start(this.#build());
    });
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      unfollowTheme(this);
      this.#rest();
    });
  }

  attributeChangedCallback(): void {
    if (this.#view) applyTheme(this);
  }

  #build(): View {
    this.#options = readOptions(this);
    this.#view = new View(this.attachShadow({ mode: "open" }), this.#options, {
      run: () => this.#withLive((live) => live.run()),
      explore: () => this.#withLive((live) => live.explore()),
      stop: () => this.#live?.stop(),
      edit: () => this.#withLive((live) => live.edit()),
      reset: () => this.#reset(),
    });
    return this.#view;
  }

  async #start(view: View): Promise<void> {
    const src = this.getAttribute("src");
    this.#show(view, this.linked?.source ?? dedent(textOf(this.querySelector("pre") ?? this)));
    if (src !== null) {
      view.setUsable(false);
      try {
        this.#show(view, await fetchSource(src));
      } catch (error) {
        view.fail(`${src} could not be loaded (${describeError(error)}).`, () => this.#start(view));
        return;
      }
      view.setUsable(true);
    }
    if (!this.#options.ignore && (this.#options.autorun || this.linked?.step !== undefined))
      this.#runWhenSeen();
  }

  #show(view: View, source: string): void {
    this.#original = splitSetup(source);
    view.setup = this.#original.setup;
    view.clearMessage();
    this.#change(this.#originalProgram());
  }

  #originalProgram(): Program {
    return { ...this.#options.settings, source: this.#original.visible };
  }

  #runWhenSeen(): void {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      if (this.#requests === 0) void this.#withLive((live) => live.runUnasked(this.linked?.step));
    });
    observer.observe(this);
  }

  #change(program: Program): void {
    this.#program = program;
    this.#view?.showSource(program.source);
    const { setup } = this.#original;
    const source = setup ? `${program.source}\n\n${setup}\n` : program.source;
    encodeLink({ ...program, source }).then(
      (fragment) => this.#program === program && this.#view?.linkTo(siteUrl(`index.html${fragment}`)),
      () => this.#view?.linkTo(undefined),
    );
  }

  async #withLive(action: (live: Live) => void): Promise<void> {
    const view = this.#view;
    if (!view) return;
    const request = ++this.#requests;
    if (!this.#live) {
      view.wait("Loading…");
      try {
        const { Live } = await loadLive(view.root);
        if (request !== this.#requests) return;
        const onChange = (program: Program) => {
          if (program.source !== this.#original.visible) this.#offerUndo(undefined);
          this.#change(program);
        };
        this.#live = new Live(view, this.#program, this.#options, onChange);
      } catch {
        view.fail("Parley could not be downloaded.", () => this.#withLive(action));
        return;
      }
      view.clearMessage();
    }
    action(this.#live);
  }

  /** Lets go of the engine and the editor, and keeps the text. */
  #rest(): void {
    this.#requests++;
    this.#live?.dispose();
    this.#live = undefined;
    this.#view?.clearMessage();
  }

  #reset(): void {
    const restored = this.#discarded;
    const changed = this.#program.source !== this.#original.visible;
    this.#offerUndo(changed ? { program: this.#program, editing: Boolean(this.#view?.editing) } : undefined);
    this.#rest();
    this.#change(restored?.program ?? this.#originalProgram());
    if (restored?.editing) void this.#withLive((live) => live.edit());
  }

  #offerUndo(discarded: Discarded | undefined): void {
    this.#discarded = discarded;
    this.#view?.setUndoable(discarded !== undefined);
  }
}

export function defineSnippet(): void {
  if (!customElements.get("parley-snippet")) customElements.define("parley-snippet", Snippet);
}
