import { describeError, type Program, type Talk } from "../engine/messages";
import { Block } from "./block";
import { whenParsed } from "./dom";
import { type Live, loadLive } from "./loader";
import { dedent, fetchSource, textOf } from "./source";
import { applyThemes, followTheme, unfollowTheme } from "./theme";
import type { Actions } from "./view";

/** What a Reset threw away. */
interface Discarded {
  program: Program;
  editing: boolean;
}

/** `<parley-snippet>`. Until the reader asks for more, it is coloured text and a row of buttons. */
export class Snippet extends HTMLElement {
  static observedAttributes = ["theme"];

  /** Set by the iframe page, in place of the element's own text. */
  linked: { source: string; step: number | undefined; talk: Talk | undefined } | undefined;
  #block: Block | undefined;
  #discarded: Discarded | undefined;
  #live: Live | undefined;
  /** Counts the reader's requests, so that one which waited for a download can tell that it is stale. */
  #requests = 0;

  readonly #actions: Actions = {
    run: () => this.#withLive((live) => live.run()),
    talk: () => this.#withLive((live) => live.talk()),
    explore: () => this.#withLive((live) => live.explore()),
    stop: () => this.#live?.stop(),
    edit: () => this.#withLive((live) => live.edit()),
    reset: () => this.#reset(),
    // Only the core knows what a block takes from earlier ones.
    setup: () => this.#block?.options.continues && !this.#live && this.#withLive(() => {}),
    open: (event) => this.#open(event),
  };

  /** Another tab has changed this block. A reader who is at work on it here keeps what is here. */
  readonly #onStorage = ({ key }: StorageEvent) => {
    if (key !== this.#block?.key || this.#block.view.editing) return;
    this.#rest();
    this.#block.recall();
  };

  connectedCallback(): void {
    whenParsed(() => {
      if (!this.isConnected) return;
      followTheme(this);
      addEventListener("storage", this.#onStorage);
      if (this.#block) this.#block.join();
      else void this.#start();
    });
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      unfollowTheme(this);
      removeEventListener("storage", this.#onStorage);
      this.#rest();
      this.#block?.leave();
    });
  }

  attributeChangedCallback(): void {
    if (this.dataset.theme) applyThemes([this]);
  }

  async #start(): Promise<void> {
    const src = this.getAttribute("src");
    let block = this.#show(this.linked?.source ?? dedent(textOf(this.querySelector("pre") ?? this)));
    if (src !== null) {
      block.view.setUsable(false);
      try {
        block = this.#show(await fetchSource(src));
      } catch (error) {
        block.view.fail(`${src} could not be loaded (${describeError(error)}).`, () => this.#start());
        return;
      }
    }
    if (
      !block.view.bar.hidden &&
      (block.options.autorun || this.linked?.talk || this.linked?.step !== undefined)
    )
      this.#runWhenSeen();
  }

  #show(source: string): Block {
    this.#block = new Block(this, source, this.#actions, this.linked !== undefined);
    if (this.isConnected) this.#block.join();
    return this.#block;
  }

  #runWhenSeen(): void {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      if (this.#requests === 0)
        void this.#withLive((live) => live.runUnasked(this.linked?.step, this.linked?.talk));
    });
    observer.observe(this);
  }

  async #withLive(action: (live: Live) => unknown): Promise<void> {
    const block = this.#block;
    if (!block) return;
    const { view } = block;
    const request = ++this.#requests;
    if (!this.#live) {
      view.say("Loading…");
      try {
        const { Live } = await loadLive(view.root);
        if (request !== this.#requests) return;
        this.#live = new Live(block, {
          onChange: (program) => {
            block.change(program);
            if (block.edited) this.#offerUndo(undefined);
          },
          onFragment: () => {
            this.#rest();
            block.setFragment(true);
            view.say("This block is not a whole program, so there is nothing to run.");
          },
        });
      } catch {
        view.fail("Parley could not be downloaded.", () => this.#withLive(action));
        return;
      }
      view.say("");
    }
    await action(this.#live);
  }

  /** A browser opens a tab only at the click itself, so the tab waits for the program. */
  async #open(event: MouseEvent): Promise<void> {
    if (this.#block?.linkIsWhole || !this.#block?.options.continues || event.button > 1) return;
    event.preventDefault();
    const tab = open();
    if (tab) tab.opener = null;
    let url: string | undefined;
    await this.#withLive(async (live) => {
      url = await live.link();
    });
    if (url) tab?.location.replace(url);
    else tab?.close();
  }

  /** Lets go of the engine and the editor, and keeps the text. */
  #rest(): void {
    this.#requests++;
    this.#live?.dispose();
    this.#live = undefined;
    this.#block?.view.say("");
  }

  #reset(): void {
    const block = this.#block;
    if (!block) return;
    const restored = this.#discarded;
    this.#offerUndo(block.edited ? { program: block.program, editing: block.view.editing } : undefined);
    this.#rest();
    block.change(restored?.program ?? block.original);
    if (restored?.editing) void this.#withLive((live) => live.edit());
  }

  #offerUndo(discarded: Discarded | undefined): void {
    this.#discarded = discarded;
    this.#block?.view.setUndoable(discarded !== undefined);
  }
}

export function defineSnippet(): void {
  if (!customElements.get("parley-snippet")) customElements.define("parley-snippet", Snippet);
}
