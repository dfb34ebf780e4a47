/** Inside the worker: analyses of blocks. The page's notes are kept, since the core reads each block only once. */
import type { BlockAnalysis, BlockKind, Engine, NoteBlock, Notes } from "../../wasm/src/types";
import type { Surroundings } from "./messages";

interface Reading {
  key: string;
  notes: Notes;
  /** As the core has them now. */
  texts: string[];
}

export class NoteAnalyses {
  private kept: Reading | undefined;

  constructor(private readonly engine: Engine) {}

  analyse({ blocks, edits, index, hiddenLines }: Surroundings): BlockAnalysis {
    return this.withNotes(blocks, ({ notes, texts }) => {
      for (const [place, { source }] of blocks.slice(0, index + 1).entries()) {
        const text = edits[place] ?? source;
        if (text !== texts[place]) notes.edit(place, text);
        texts[place] = text;
      }
      return notes.analyse(index, { hiddenLines });
    });
  }

  kinds(blocks: NoteBlock[], first: number, end: number): BlockKind[] {
    return this.withNotes(blocks, ({ notes }) =>
      blocks.slice(first, end).map((_, offset) => notes.kind(first + offset)),
    );
  }

  private withNotes<Answer>(blocks: NoteBlock[], use: (reading: Reading) => Answer): Answer {
    const key = JSON.stringify(blocks);
    if (this.kept?.key === key) return use(this.kept);
    const reading = { key, notes: this.engine.notes(blocks), texts: blocks.map(({ source }) => source) };
    // A block on its own must not push out the page.
    const spare = blocks.length > 1 ? this.kept : reading;
    if (blocks.length > 1) this.kept = reading;
    try {
      return use(reading);
    } finally {
      spare?.notes.dispose();
    }
  }
}
