/** The snippets of a page as the core's notes, in which a block may build on earlier ones. */
import { signal } from "@preact/signals";
import type { NoteBlock } from "../../wasm/src/types";
import { asEngineText } from "../editor/positions";
import { checking } from "../engine/connection";
import type { Surroundings } from "../engine/messages";
import { shorten } from "../ui/text";
import { type Block, blockChanges, blocks } from "./block";
import { weave } from "./block-text";

/** Later blocks are checked again when typing pauses, not at each key. */
const PAUSE_MILLISECONDS = 300;
/** Few enough that a check never waits long behind them. */
const KINDS_PER_CALL = 8;
const LONGEST_HEADING = 60;

interface Page {
  blocks: Block[];
  notes: NoteBlock[];
}

function noteOf({ text, options }: Block, label: string): NoteBlock {
  return {
    // An exercise lends its solution to later blocks, until the reader has written one.
    source: options.ignore ? "" : weave(text, text.solution ?? text.visible).source,
    label,
    dialect: options.settings.dialect,
    infer: options.settings.infer,
    continues: options.continues,
    expectsError: options.expectedError !== undefined || options.exercise,
  };
}

function readPage(): Page {
  const ordered = [...blocks.values()].sort((a, b) =>
    a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
  const headings = new Map<Element, string>();
  let heading = "";
  for (const element of document.querySelectorAll("h1, h2, h3, h4, parley-snippet")) {
    if (element.localName === "parley-snippet") headings.set(element, heading);
    else heading = (element.textContent ?? "").replace(/[\s¶#\u200B]+/g, " ").trim();
  }
  const notes = ordered.map((block, index) => {
    const title = shorten(headings.get(block.element) ?? "", LONGEST_HEADING);
    return noteOf(block, `block ${index + 1}${title && `, under “${title}”`}`);
  });
  return { blocks: ordered, notes };
}

const page = signal(readPage());
let pause: ReturnType<typeof setTimeout> | undefined;

/** Takes in the changes that are waiting for a pause. */
export function catchUp(): void {
  if (pause === undefined) return;
  clearTimeout(pause);
  pause = undefined;
  page.value = readPage();
}

blockChanges.addEventListener("change", () => {
  clearTimeout(pause);
  pause = setTimeout(catchUp, PAUSE_MILLISECONDS);
});

export function blockAt(index: number | undefined): Block | undefined {
  return index === undefined ? undefined : page.peek().blocks[index];
}

/** Nothing for a block that is all of its program. */
export function surroundingsOf(block: Block, visible: string): Surroundings | undefined {
  const { source, hiddenLines } = weave(block.text, visible);
  const index = block.options.continues ? page.value.blocks.indexOf(block) : -1;
  if (index < 0) {
    const { dialect, infer } = block.options.settings;
    const note = { source, dialect, infer, continues: false };
    return hiddenLines.length > 0 ? { blocks: [note], edits: {}, index: 0, hiddenLines } : undefined;
  }
  const edits = { [index]: source };
  for (const [place, earlier] of page.value.blocks.slice(0, index).entries()) {
    if (earlier.edited) edits[place] = weave(earlier.text, asEngineText(earlier.program.source)).source;
  }
  return { blocks: page.value.notes, edits, index, hiddenLines };
}

const sorted = new WeakSet<Block>();

/** Lets the core say which blocks are no programs. `held` stays where it is on the screen. */
export async function sortBlocks(held: Element): Promise<void> {
  const { blocks: all, notes } = page.peek();
  if (all.every((block) => sorted.has(block))) return;
  for (const block of all) sorted.add(block);
  for (let first = 0; first < all.length && held.isConnected; first += KINDS_PER_CALL) {
    const kinds = await checking.call("kinds", notes, first, Math.min(all.length, first + KINDS_PER_CALL));
    const { top } = held.getBoundingClientRect();
    for (const [offset, kind] of kinds.entries()) {
      const block = all[first + offset];
      if (block?.mayBeFragment) block.setFragment(kind === "fragment");
    }
    const moved = held.getBoundingClientRect().top - top;
    if (moved) scrollBy({ top: moved, behavior: "instant" });
  }
}
