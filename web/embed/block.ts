import type { Program } from "../engine/messages";
import { encodeLink } from "../share/link";
import { type BlockText, readBlockText, weave } from "./block-text";
import { looksLikeFragment } from "./fragments";
import { takeOptionLine } from "./info";
import { keep, keyOf, recall } from "./kept";
import { siteUrl } from "./loader";
import { type Options, readOptions } from "./options";
import { type Actions, View } from "./view";

/** Those of the snippets that are in the page. */
export const blocks = new Map<Element, Block>();
/** Has a `change` event whenever one of those comes, goes or is edited. */
export const blockChanges = new EventTarget();

function announce(): void {
  blockChanges.dispatchEvent(new Event("change"));
}

/** A snippet's text and options, and what the reader has made of them. */
export class Block {
  readonly options: Options;
  readonly text: BlockText;
  readonly view: View;
  /** The visible program, as the reader has left it. */
  program: Program;
  /** The link to the playground holds all that the block needs. */
  linkIsWhole = false;
  readonly key: string;
  private solved = false;
  private links = 0;

  constructor(
    readonly element: HTMLElement,
    source: string,
    actions: Actions,
    isLinked: boolean,
  ) {
    const [given, rest] = takeOptionLine(source);
    for (const [name, value] of Object.entries(given)) element.setAttribute(name, value);
    this.options = readOptions(element, isLinked);
    this.text = readBlockText(rest, this.options.exercise);
    this.view = new View(
      element.shadowRoot ?? element.attachShadow({ mode: "open" }),
      this.options,
      this.text,
      actions,
    );
    this.program = this.original;
    // Blocks with the same text are told apart by their order.
    const taken = new Set(
      [...blocks.values()].map(
        (other) => other.element !== element && other.element.isConnected && other.key,
      ),
    );
    this.key = keyOf(source);
    while (taken.has(this.key)) this.key += "+";
    this.recall();
    if (this.mayBeFragment) this.setFragment(looksLikeFragment(this.text.visible));
  }

  get original(): Program {
    return { ...this.options.settings, source: this.text.visible };
  }

  get edited(): boolean {
    return this.program.source !== this.text.visible;
  }

  get mayBeFragment(): boolean {
    const { continues, exercise, expectedError, ignore } = this.options;
    return continues && !exercise && !ignore && expectedError === undefined && !this.edited;
  }

  join(): void {
    blocks.set(this.element, this);
    announce();
  }

  leave(): void {
    blocks.delete(this.element);
    announce();
  }

  /** Takes up what an earlier visit, or another tab, has left. */
  recall(): void {
    const { source = this.text.visible, solved = false } = recall(this.key);
    this.solved = solved;
    this.show({ ...this.original, source: this.options.readOnly ? this.text.visible : source });
    announce();
  }

  change(program: Program): void {
    const isNew = program.source !== this.program.source;
    this.show(program);
    if (!isNew) return;
    keep(this.key, { source: this.edited ? program.source : undefined });
    announce();
  }

  solve(): void {
    if (this.solved) return;
    this.solved = true;
    keep(this.key, { solved: true });
    this.showState();
    this.element.dispatchEvent(new Event("parley-solved", { bubbles: true, composed: true }));
  }

  setFragment(isFragment: boolean): void {
    this.view.bar.hidden = isFragment;
  }

  async link(program: Program, isWhole: boolean): Promise<string | undefined> {
    const request = ++this.links;
    this.linkIsWhole = false;
    const url = await encodeLink(program).then(
      (fragment) => siteUrl(`index.html${fragment}`),
      () => undefined,
    );
    if (request !== this.links) return url;
    this.view.linkTo(url);
    this.linkIsWhole = isWhole;
    return url;
  }

  private show(program: Program): void {
    this.program = program;
    this.view.showSource(program.source);
    this.showState();
    const { source, hiddenLines } = weave(this.text, program.source);
    void this.link(hiddenLines.length > 0 ? { ...program, source } : program, !this.options.continues);
  }

  private showState(): void {
    this.element.toggleAttribute("solved", this.solved);
    this.view.showState(this.edited, this.solved);
  }
}
